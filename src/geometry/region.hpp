#pragma once

#include "geometry/box_tree.hpp"

#include <span>
#include <vector>

namespace knarr::geometry {

using Polygon = std::vector<Vec2>;

/// Positive for a counter-clockwise polygon.
[[nodiscard]] double signedArea(std::span<const Vec2> polygon);

/// Whether every corner turns the same way, once round, and none is straight.
[[nodiscard]] bool isStrictlyConvex(std::span<const Vec2> polygon);

/// The part of the plane inside an odd number of closed loops. Large ones are indexed.
class Region {
public:
    Region() = default;
    explicit Region(std::span<const Polygon> loops);
    explicit Region(const Polygon& loop) : Region(std::span(&loop, 1)) {}

    [[nodiscard]] const Box& bounds() const { return bounds_; }
    [[nodiscard]] bool contains(Vec2 point) const;
    /// Whether the segment ab, which may be a point, comes within `margin` of the boundary.
    [[nodiscard]] bool boundaryIsNear(Vec2 a, Vec2 b, double margin) const;
    /// The same for a segment that starts at a corner: sides that have a or b as an end do not count.
    [[nodiscard]] bool otherSideIsNear(Vec2 a, Vec2 b, double margin) const;
    /// Whether two sides come within `margin` of each other, other than at a corner that they share.
    [[nodiscard]] bool touchesItself(double margin) const;

private:
    struct Side {
        Vec2 from, to;
        std::size_t next = 0;
    };

    template <class Visit>
    void forEachSideNear(const Box& box, Visit visit) const;

    std::vector<Side> sides_;
    Box bounds_;
    BoxTree tree_;
};

} // namespace knarr::geometry
