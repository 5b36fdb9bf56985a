#pragma once

#include "edit/editor.hpp"

/// Standing whole bodies on the axes, and giving them their size.
namespace knarr::edit {

/// At the origin, or beside the rest. `bodies` is sorted. Returns from where they then look as they did in the view.
Vec3 putUpright(model::Document& document, const std::vector<model::VertexId>& bodies, const model::View& view);
void lookAtUpright(Editor& editor, const Vec3& towardEye);

/// Turns the bodies of these vertices onto the axes, and the view with them.
void standOnAxes(Editor& editor, std::span<const model::VertexId> vertices);

/// Asks for the length of the selected edge, or else of the longest, and scales the bodies of the vertices to it.
void askForScale(Editor& editor, std::span<const model::VertexId> vertices);

[[nodiscard]] Notice::Choice scaleChoice(Editor& editor, const std::vector<model::VertexId>& vertices);

} // namespace knarr::edit
