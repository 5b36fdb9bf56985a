#pragma once

#include "model/recipe.hpp"

/// Lasting names. A face is called after the step that made it and the piece of the profile that swept it, as in
/// `boss1.top` and `boss1.side_5_6`. Inside the engine a step goes by its id, so that renaming it changes no name.
namespace knarr::construct {

/// `s12` for the step with id 12; within a part, its name.
[[nodiscard]] std::string labelOf(const model::Step& step);

/// The step that a label such as `s12.top` starts with; null if there is none.
[[nodiscard]] const model::Step* stepLabelled(const model::Recipe& recipe, std::string_view label);

/// How a step refers to the surface: `boss1.top` for `s12.top`. Empty if its step is gone.
[[nodiscard]] std::string referenceFor(const model::Recipe& recipe, std::string_view label);

/// Whether it is a face of a blend, a shell or a copied body, whose surface is not known before the solid is built.
[[nodiscard]] bool isKnownByNameAlone(std::string_view label);

/// Whether the step only stands for a face or an edge of the solid, so that there is nothing of its own to show.
[[nodiscard]] bool standsForFace(const model::Step& step);

/// Only its letters and digits, with `_` between the runs, so that it can be part of a name.
[[nodiscard]] std::string asWord(std::string_view label);

/// Without the `-` that reverses it and the `>` that marks a right turn.
[[nodiscard]] std::string_view withoutMarks(std::string_view argument);

} // namespace knarr::construct
