#include "present/dimension_text.hpp"

#include "edit/quantities.hpp"
#include "model/expression.hpp"
#include "model/measure.hpp"
#include "model/names.hpp"
#include "present/captions.hpp"

#include <fmt/core.h>

namespace knarr::present {

using model::Relation;

std::string editableText(const edit::Editor& editor, const model::Constraint& constraint) {
    if (constraint.type == model::ConstraintType::equation) {
        return fmt::format("{} {} {}", constraint.left, symbolOf(constraint.relation), constraint.value);
    }
    const std::optional<double> number = model::plainNumber(constraint.value);
    const std::string value =
        number ? quantityText(editor, traitsOf(constraint.type).quantity, *number) : constraint.value;
    return constraint.relation == Relation::reference ? "ref"
           : constraint.relation == Relation::equal   ? value
                                                      : fmt::format("{} {}", symbolOf(constraint.relation), value);
}

std::string dimensionText(const edit::Editor& editor, const model::Document& document,
                          const model::Constraint& dimension) {
    const model::Quantity quantity = traitsOf(dimension.type).quantity;
    const std::optional<double> typed = model::plainNumber(dimension.value);
    const std::string value = (dimension.type == model::ConstraintType::diameter ? "Ø " : "") +
                              quantityText(editor, quantity, typed ? *typed : measure(document, dimension));
    const bool isPlacing = dimension.type == model::ConstraintType::fromPlane && dimension.name.starts_with("from_");
    // One that only follows a parameter goes by that name.
    const bool follows =
        dimension.relation == Relation::equal && isNumbered(dimension.name) && model::isValidName(dimension.value);
    const std::string name = follows                                    ? dimension.value + ' '
                             : hasAutomaticName(dimension) || isPlacing ? ""
                                                                        : dimension.name + ' ';
    switch (dimension.relation) {
    case Relation::reference: return '(' + name + (name.empty() ? "" : "= ") + value + ')';
    case Relation::atMost: return name + "≤ " + (typed ? value : dimension.value);
    case Relation::atLeast: return name + "≥ " + (typed ? value : dimension.value);
    case Relation::equal: break;
    }
    return (typed ? "" : "ƒ ") + name + (name.empty() ? "" : "= ") + value +
           toleranceText(editor, quantity, dimension.tolerance);
}

std::string toleranceText(const edit::Editor& editor, model::Quantity quantity, double tolerance) {
    return tolerance > 0 ? " ± " + quantityText(editor, quantity, tolerance) : "";
}

} // namespace knarr::present
