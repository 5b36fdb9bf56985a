#pragma once

#include "geometry/vec.hpp"

#include <algorithm>
#include <optional>

namespace knarr::geometry {

/// A place on each of two lines or segments, as a fraction from its first end.
struct Fractions {
    double first = 0, second = 0;
};

/// The fraction along the line ab that is nearest to `point`.
template <class Point>
double fractionOnLine(const Point& point, const Point& a, const Point& b) {
    const double squared = dot(b - a, b - a);
    return squared > 0 ? dot(point - a, b - a) / squared : 0;
}

template <class Point>
double fractionOnSegment(const Point& point, const Point& a, const Point& b) {
    return std::clamp(fractionOnLine(point, a, b), 0.0, 1.0);
}

template <class Point>
double distanceToSegment(const Point& point, const Point& a, const Point& b) {
    return distance(point, mix(a, b, fractionOnSegment(point, a, b)));
}

/// Where the segments ab and cd cross, strictly inside both.
[[nodiscard]] std::optional<Fractions> crossingOf(Vec2 a, Vec2 b, Vec2 c, Vec2 d);

[[nodiscard]] double distanceBetweenSegments(Vec2 a, Vec2 b, Vec2 c, Vec2 d);

/// The nearest points of the lines ab and cd, unless they are parallel.
[[nodiscard]] std::optional<Fractions> nearestOnLines(const Vec3& a, const Vec3& b, const Vec3& c, const Vec3& d);

[[nodiscard]] Fractions nearestOnSegments(const Vec3& a, const Vec3& b, const Vec3& c, const Vec3& d);

[[nodiscard]] double distanceBetweenSegments(const Vec3& a, const Vec3& b, const Vec3& c, const Vec3& d);

} // namespace knarr::geometry
