#pragma once

#include "geometry/vec.hpp"

#include <span>
#include <vector>

namespace knarr::workshop {

struct Rows {
    std::vector<Vec2> corners; ///< The bottom left one of each rectangle.
    Vec2 size;
};

/// Lays rectangles side by side, the tallest first, so that the whole is as near to the proportions of `sheet` as it
/// can.
[[nodiscard]] Rows packInRows(std::span<const Vec2> sizes, double gap, Vec2 sheet);

} // namespace knarr::workshop
