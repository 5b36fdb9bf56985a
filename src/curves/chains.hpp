#pragma once

#include "curves/pieces.hpp"

namespace knarr::curves {

/// A line or an arc in a plane across the axis, as that plane is seen straight on.
struct Flat {
    Vec2 from, to;
    std::optional<Circle> circle;
    double sweep = 0; ///< Positive if counter-clockwise.

    [[nodiscard]] Flat reversed() const { return {to, from, circle, -sweep}; }
    [[nodiscard]] Vec2 at(double share) const;
    [[nodiscard]] Vec2 headingAt(double share) const;
    [[nodiscard]] double distanceTo(Vec2 point) const;
};

/// Flats that go on from each other, and so lie in one plane.
struct Chain {
    std::vector<Flat> flats;
    bool isClosed = false;

    [[nodiscard]] std::vector<Vec2> outline() const;
};

/// The visible lines of a solid that is pushed along one axis. Moving along that only adds to y.
struct Unfolded {
    std::vector<Chain> chains;
    std::vector<std::array<Vec2, 2>> risers; ///< Along the axis: the upper end, then the lower.
};

/// Lines and arcs are carried on behind what hides them. Nothing if an arc is no circle in such a plane.
[[nodiscard]] std::optional<Unfolded> unfolded(const CurvedDrawing& drawing, const Slant& slant);

/// The slant that makes circles of the most arcs, with its way along any straight lines that nearly agree.
[[nodiscard]] Slant slantOf(const CurvedDrawing& drawing);

} // namespace knarr::curves
