#pragma once

#include "geometry/segment.hpp"

#include <span>

namespace knarr::lift {

/// A line without ends.
struct Straight {
    Vec2 through;
    Vec2 direction{1, 0}; ///< Of unit length.

    [[nodiscard]] double placeOf(Vec2 point) const { return dot(point - through, direction); }
    [[nodiscard]] double offsetOf(Vec2 point) const { return cross(direction, point - through); }
    [[nodiscard]] Vec2 at(double place) const { return through + place * direction; }
    [[nodiscard]] Vec2 footOf(Vec2 point) const { return at(placeOf(point)); }
};

[[nodiscard]] inline Straight straightThrough(Vec2 a, Vec2 b) {
    return a == b ? Straight{a} : Straight{a, (1 / distance(a, b)) * (b - a)};
}

/// In radians, from 0 to pi.
[[nodiscard]] inline double turnBetween(Vec2 a, Vec2 b) {
    return std::atan2(std::abs(cross(a, b)), dot(a, b));
}

/// By least squares of the distances. Requires a point.
[[nodiscard]] Straight fitStraight(std::span<const Vec2> points);

/// The point nearest to all the lines. It keeps to `near` where they run too much alike to tell.
[[nodiscard]] Vec2 meetingOf(std::span<const Straight> lines, Vec2 near);

} // namespace knarr::lift
