#pragma once

#include "model/document.hpp"

#include <functional>

/// Where a document has formulas, and what each place asks of its formula.
///
/// A variable is anything that has a value: `width` for a dimension, a parameter or a step, and `leg.height` for a
/// parameter or a step of the scheme `leg`.
namespace knarr::model {

struct FormulaSite {
    enum class Role { parameter, dimension, argument, side };

    Role role = Role::argument;
    std::string_view owner;             ///< What to call it for the user.
    Quantity quantity = Quantity::none; ///< What the place itself asks for.
    /// The variable that takes the formula's value, if any. Both sides of an equation or a late constraint share one.
    std::string variable;
    const Scheme* scope = nullptr;
};

/// Both visit in the same order.
void forEachFormulaSite(const Document& document,
                        const std::function<void(const FormulaSite&, const std::string&)>& visit);
void rewriteFormulas(Document& document, const std::function<void(const FormulaSite&, std::string&)>& visit);

/// What an operation takes at that place; none for an object, and for a value of any kind.
[[nodiscard]] Quantity quantityOfArgument(std::string_view operation, std::size_t place);
/// None unless the operation measures something.
[[nodiscard]] Quantity quantityMeasuredBy(std::string_view operation);

[[nodiscard]] std::string variableFor(const Scheme* scope, std::string_view name);
/// The variable that a name such as `left.top` stands for; several if only evaluating tells which part is meant.
[[nodiscard]] std::vector<std::string> variablesAt(const Recipe& recipe, const Scheme* scope, std::string_view path);

/// Whether any formula has it; see `Expression::hasShopNotation`.
[[nodiscard]] bool hasShopNotation(const Document& document);

} // namespace knarr::model
