#pragma once

#include "edit/editor.hpp"

/// Dimensions, parameters and equations as the user types and reads them.
namespace knarr::edit {

/// Takes `30`, `2*width`, `depth = 30`, `<= 30`, `>= 30` or `ref` for a dimension. Throws InputError.
void applyDimensionText(const Editor& editor, model::Document& document, model::ConstraintId dimension,
                        std::string_view text);

/// The text that `applyDimensionText` would leave the dimension unchanged with.
[[nodiscard]] std::string editableText(const Editor& editor, const model::Constraint& constraint);

/// What a dimension shows in the image: `30`, `width = 30`, `(30)`, `≤ 30`.
[[nodiscard]] std::string dimensionText(const Editor& editor, const model::Document& document,
                                        const model::Constraint& dimension);

/// Asks for a new value, in place.
void editDimension(Editor& editor, model::ConstraintId dimension, std::optional<Vec2> at);
void setDimension(Editor& editor, model::ConstraintId dimension, std::string_view text);

/// Takes `name = formula`, or `name = ?` for one that the solver finds. Adds it, or changes the one of that name.
/// Its kind may go before the name: `count shelves = 3`.
void defineParameter(Editor& editor, std::string_view text);
void setParameterKind(Editor& editor, const std::string& name, model::Quantity quantity);
void removeParameter(Editor& editor, const std::string& name);

/// Takes `left = right`, or with <= or >=. Adds it, or replaces `existing`.
void defineEquation(Editor& editor, std::string_view text, model::ConstraintId existing = {});

} // namespace knarr::edit
