#pragma once

#include "io/pages/cutting.hpp"

#include <optional>

namespace knarr::workshop {

/// A side of a patch, with the patch on its left.
struct PatchSide {
    Vec2 from, to;
    std::optional<Vec2> centre; ///< Of the arc that it is a facet of.
};

/// The rims of what patches cover together. They must not overlap, but their corners need not match. Empty if the
/// rims do not close.
[[nodiscard]] std::vector<io::Contour> rimsOf(std::span<const PatchSide> sides, double tolerance);

/// Positive if it runs counter-clockwise.
[[nodiscard]] double areaWithin(const io::Contour& contour);

} // namespace knarr::workshop
