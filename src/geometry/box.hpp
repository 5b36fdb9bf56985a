#pragma once

#include "geometry/vec.hpp"

#include <algorithm>
#include <initializer_list>
#include <limits>

namespace knarr::geometry {

constexpr double infinity = std::numeric_limits<double>::infinity();

/// An axis-aligned box, empty until something is added.
struct Box {
    Vec3 low{infinity, infinity, infinity};
    Vec3 high{-infinity, -infinity, -infinity};

    void add(const Box& other) {
        low = {std::min(low.x, other.low.x), std::min(low.y, other.low.y), std::min(low.z, other.low.z)};
        high = {std::max(high.x, other.high.x), std::max(high.y, other.high.y), std::max(high.z, other.high.z)};
    }
    void add(const Vec3& point) { add(Box{point, point}); }
    void add(Vec2 point) { add(Vec3{point.x, point.y, 0}); }

    [[nodiscard]] bool empty() const { return low.x > high.x; }
    [[nodiscard]] Vec3 centre() const { return empty() ? Vec3{} : 0.5 * (low + high); }
    [[nodiscard]] double diagonal() const { return empty() ? 0 : distance(low, high); }
    [[nodiscard]] Box grown(double margin) const {
        return {low - Vec3{margin, margin, margin}, high + Vec3{margin, margin, margin}};
    }
    [[nodiscard]] bool overlaps(const Box& other) const {
        return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y && other.low.y <= high.y &&
               low.z <= other.high.z && other.low.z <= high.z;
    }
    [[nodiscard]] bool holds(const Box& other) const {
        return low.x <= other.low.x && other.high.x <= high.x && low.y <= other.low.y && other.high.y <= high.y &&
               low.z <= other.low.z && other.high.z <= high.z;
    }
    [[nodiscard]] bool meetsSegment(const Vec3& a, const Vec3& b) const {
        double enters = 0;
        double leaves = 1;
        for (std::size_t axis = 0; axis < 3; ++axis) {
            if (std::max(a[axis], b[axis]) < low[axis] || std::min(a[axis], b[axis]) > high[axis]) {
                return false;
            }
            if (const double way = b[axis] - a[axis]; way != 0) {
                enters = std::max(enters, ((way > 0 ? low : high)[axis] - a[axis]) / way);
                leaves = std::min(leaves, ((way > 0 ? high : low)[axis] - a[axis]) / way);
            }
        }
        return enters <= leaves;
    }
    /// The largest magnitude of a coordinate in it.
    [[nodiscard]] double farthest() const {
        return empty() ? 0 : std::max({-low.x, -low.y, -low.z, high.x, high.y, high.z});
    }
    /// What arithmetic on its points may be off by, which matters far from the origin.
    [[nodiscard]] double resolution() const { return 8 * std::numeric_limits<double>::epsilon() * farthest(); }
};

template <class Points>
Box boxAround(const Points& points) {
    Box box;
    for (const auto& point : points) {
        box.add(point);
    }
    return box;
}

template <class Point>
Box boxAround(std::initializer_list<Point> points) {
    return boxAround<std::initializer_list<Point>>(points);
}

} // namespace knarr::geometry
