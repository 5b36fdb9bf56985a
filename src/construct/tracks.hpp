#pragma once

#include "construct/objects.hpp"

namespace knarr::construct {

/// An endless line or a whole circle in a plane, with a sense. A profile runs along one track after another.
struct Track {
    Vec2 at;                ///< A point of the line, or the centre.
    Vec2 way;               ///< Of unit length; zero for a circle.
    double radius = 0;      ///< Negative if it runs clockwise; zero for a line.
    std::vector<Vec2> ends; ///< Of the piece that it was drawn as.

    [[nodiscard]] bool isLine() const { return radius == 0; }
    [[nodiscard]] Vec2 headingAt(Vec2 point) const;
    [[nodiscard]] Vec2 footOf(Vec2 point) const;
    [[nodiscard]] Track reversed() const { return {at, -1 * way, -radius, ends}; }
    /// Moved to its left.
    [[nodiscard]] Track beside(double gap) const;
    /// The angle that a circle turns through between two of its points, with its sign. A whole turn if they are one.
    [[nodiscard]] double sweepBetween(Vec2 from, Vec2 to) const;
};

/// A line or a curve that lies in the frame's plane, or where a plane or an upright cylinder meets it. A plane runs
/// with its outside on the right.
[[nodiscard]] std::optional<Track> trackOf(const Object& object, const Frame& frame);

/// None, one where they touch to within `near`, or two.
[[nodiscard]] std::vector<Vec2> meetingsOf(const Track& a, const Track& b, double near);

/// Where a profile leaves one track for the next. Of two such places, it turns left at one and right at the other.
[[nodiscard]] std::optional<Vec2> junctionOf(const Track& from, const Track& to, bool turnsRight, double near);

} // namespace knarr::construct
