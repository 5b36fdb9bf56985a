#pragma once

#include "edit/editor.hpp"

namespace knarr::edit {

/// Replaces the flat sketch with its likeliest solid, and offers the other readings and the next steps. If there is
/// none, nothing changes, and a notice marks the trouble.
void liftSketch(Editor& editor, bool blind);

/// Turns the bodies of these vertices onto the axes, and the view with them.
void standOnAxes(Editor& editor, std::span<const model::VertexId> vertices);

/// Asks for the length of the selected edge, or else of the longest, and scales the bodies of the vertices to it.
void askForScale(Editor& editor, std::span<const model::VertexId> vertices);

} // namespace knarr::edit
