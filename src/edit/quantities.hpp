#pragma once

#include "edit/editor.hpp"

/// Numbers as the user reads and types them, in the display unit.
namespace knarr::edit {

[[nodiscard]] model::Unit displayUnitOf(const Editor& editor);

/// A length of the document, without its unit.
[[nodiscard]] std::string lengthText(const Editor& editor, double length);
[[nodiscard]] std::string lengthWithUnit(const Editor& editor, double length);
[[nodiscard]] std::string quantityText(const Editor& editor, model::Quantity quantity, double value);

/// A round length of about a pixel, in the document's unit: dragged values are multiples of it.
[[nodiscard]] double roundStep(const Editor& editor);

/// What was typed, as a formula of the document: a bare length is taken in the display unit.
/// Throws InputError if it is no formula.
[[nodiscard]] std::string typedFormula(const Editor& editor, std::string_view text, model::Quantity quantity);

/// The present value of what was typed, which may use the document's names. Throws InputError.
[[nodiscard]] double typedValue(const Editor& editor, std::string_view text, model::Quantity quantity);

/// Several values, separated by semicolons, by a comma and a space, or by spaces alone. Throws InputError.
[[nodiscard]] std::vector<std::string> typedList(std::string_view text, std::size_t count);

} // namespace knarr::edit
