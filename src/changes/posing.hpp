#pragma once

#include "edit/editor.hpp"

/// Standing whole bodies on the axes, and giving them their size.
namespace knarr::changes {

/// At the origin, or beside the rest. `bodies` is sorted. Returns from where they then look as they did in the view.
Vec3 putUpright(model::Document& document, const std::vector<model::VertexId>& bodies, const model::View& view);
void lookAtUpright(edit::Editor& editor, const Vec3& towardEye);

/// Turns the bodies of these vertices onto the axes, and the view with them.
void standOnAxes(edit::Editor& editor, std::span<const model::VertexId> vertices);

/// Asks for the length of the selected edge, or else of the longest, and scales the bodies of the vertices to it.
void askForScale(edit::Editor& editor, std::span<const model::VertexId> vertices);

[[nodiscard]] edit::Notice::Choice scaleChoice(edit::Editor& editor, const std::vector<model::VertexId>& vertices);

} // namespace knarr::changes
