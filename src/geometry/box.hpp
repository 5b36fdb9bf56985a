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
