#pragma once

#include "natural/line_drawing.hpp"

namespace knarr::natural {

/// Where the two faces of a line lie, looking along it from a junction.
enum class Faces { eitherSide, bothLeft, bothRight };

/// The fewest edges, hidden ones included, of a corner whose two or three visible lines can have their faces so. The
/// lines are in the junction's order. Nothing if it would take more than one hidden edge.
[[nodiscard]] std::optional<std::size_t> fewestEdgesFor(LineDrawing::Junction::Kind kind, std::span<const Faces> lines);

} // namespace knarr::natural
