#pragma once

#include "model/document.hpp"

namespace knarr::model {

/// Throws InputError for a name used twice, a formula that cannot be read, an unknown name, or a cycle of definitions.
void checkNames(const Document& document);

[[nodiscard]] const Constraint* findConstraint(const Document& document, std::string_view name);
[[nodiscard]] const Parameter* findParameter(const Document& document, std::string_view name);

/// `stem` with the lowest number from `first` on that nothing is called yet.
[[nodiscard]] std::string freshName(const Document& document, std::string_view stem, std::size_t first = 1);

/// Whether it is called after its type, and not by the user.
[[nodiscard]] bool hasAutomaticName(const Constraint& constraint);

/// Names each unnamed constraint after its type and id.
void nameConstraints(Document& document);

/// Adds the constraint, naming it if it has no name.
ConstraintId addConstraint(Document& document, Constraint constraint);

/// Gives a dimension or a parameter a new formula, without solving. Throws InputError and changes nothing if it is bad.
void setValue(Document& document, std::string_view name, std::string_view formula);

/// Renames a constraint or a parameter, in formulas too. Throws InputError and changes nothing if the name is bad.
void rename(Document& document, const std::string& from, const std::string& to);

/// The names of the constraints and parameters whose formulas use `name`.
[[nodiscard]] std::vector<std::string> usersOf(const Document& document, std::string_view name);

/// Removes constraints. A dimension that a formula still uses lives on as a parameter with its last value.
void removeConstraints(Document& document, std::span<const ConstraintId> doomed);

} // namespace knarr::model
