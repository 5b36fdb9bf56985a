#pragma once

#include "geometry/region.hpp"

#include <array>

namespace knarr::geometry {

/// Triangles that tile a polygon with holes and use every corner, wound like the first loop.
/// Corners are numbered through all the loops in order. Where loops touch or cross, some triangles may overlap or have
/// no area, but together they still have the loops as their rim.
[[nodiscard]] std::vector<std::array<std::size_t, 3>> triangulate(std::span<const Polygon> loops);

/// Counter-clockwise triangles over what lies to the left of the sides, which join distinct points and may run both
/// ways.
[[nodiscard]] std::vector<std::array<std::size_t, 3>>
triangulateWithin(std::span<const Vec2> points, std::span<const std::array<std::size_t, 2>> sides);

} // namespace knarr::geometry
