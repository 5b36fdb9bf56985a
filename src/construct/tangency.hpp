#pragma once

#include "geometry/vec.hpp"

#include <array>
#include <optional>
#include <span>

/// Circles and lines in a plane that touch others. Solutions are numbered by the sides on which they touch, so a
/// number means the same solution however the others move.
namespace knarr::construct {

/// A circle, a point (a circle of no radius) or, with a normal, a line.
struct Site {
    Vec2 centre;
    double radius = 0;
    std::optional<Vec2> normal; ///< Of unit length.
};

/// The circle that touches three sites, or two with a given radius. Bit 0 of `pick` chooses between two roots, and
/// each further bit the side of one site. A radius of zero gives an intersection.
[[nodiscard]] std::optional<Site> circleTouching(std::span<const Site> sites, std::optional<double> radius,
                                                 std::size_t pick);

/// Where `circle`, which touches `site`, does so.
[[nodiscard]] Vec2 touchingPoint(const Site& circle, const Site& site);

/// The points at which a line touches two circles. Picks 0 and 1 are the outer lines, to the left and to the right of
/// the way from `a` to `b`; 2 and 3 cross between them.
[[nodiscard]] std::optional<std::array<Vec2, 2>> lineTouching(const Site& a, const Site& b, std::size_t pick);

} // namespace knarr::construct
