#pragma once

#include "geometry/region.hpp"

#include <array>

namespace knarr::geometry {

/// Triangles that tile a polygon with holes and use every corner, wound like the first loop.
/// Corners are numbered through all the loops in order. Where loops cross, the parts at the crossing are left out.
[[nodiscard]] std::vector<std::array<std::size_t, 3>> triangulate(std::span<const Polygon> loops);

} // namespace knarr::geometry
