#pragma once

#include "natural/front.hpp"

namespace knarr::natural {

/// The planes that the solid's faces may lie in: the sides of the box around what is seen, those of the front, and
/// those that go back from its outlines. As `Cells` takes them; empty if there are too many.
[[nodiscard]] std::vector<geometry::Plane> boundingPlanesOf(const LineDrawing& drawing, const Front& front);

} // namespace knarr::natural
