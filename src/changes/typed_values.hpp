#pragma once

#include "present/dimension_text.hpp"

/// Dimensions, parameters and equations as the user types them.
namespace knarr::changes {

/// Takes `30`, `2*width`, `depth = 30`, `<= 30`, `>= 30` or `ref` for a dimension. Throws InputError.
void applyDimensionText(const edit::Editor& editor, model::Document& document, model::ConstraintId dimension,
                        std::string_view text);

/// Asks for a new value, in place.
void editDimension(edit::Editor& editor, model::ConstraintId dimension, std::optional<Vec2> at);
void setDimension(edit::Editor& editor, model::ConstraintId dimension, std::string_view text);

/// Takes `name = formula`, or `name = ?` for one that the solver finds. Adds it, or changes the one of that name.
/// Its kind may go before the name: `count shelves = 3`.
void defineParameter(edit::Editor& editor, std::string_view text);
void setParameterKind(edit::Editor& editor, const std::string& name, model::Quantity quantity);
void removeParameter(edit::Editor& editor, const std::string& name);

/// Takes `left = right`, or with <= or >=. Adds it, or replaces `existing`.
void defineEquation(edit::Editor& editor, std::string_view text, model::ConstraintId existing = {});

} // namespace knarr::changes
