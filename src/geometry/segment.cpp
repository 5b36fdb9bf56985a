#include "geometry/segment.hpp"

#include "geometry/tolerance.hpp"

namespace knarr::geometry {

std::optional<Fractions> crossingOf(Vec2 a, Vec2 b, Vec2 c, Vec2 d) {
    const double turn = cross(b - a, d - c);
    if (turn == 0) {
        return std::nullopt;
    }
    const Fractions at{cross(c - a, d - c) / turn, cross(c - a, b - a) / turn};
    const bool inside = at.first > 0 && at.first < 1 && at.second > 0 && at.second < 1;
    // Rounding makes collinear segments cross anywhere.
    if (!inside || std::abs(turn) <= 1e-12 * distance(a, b) * distance(c, d)) {
        return std::nullopt;
    }
    return at;
}

double distanceBetweenSegments(Vec2 a, Vec2 b, Vec2 c, Vec2 d) {
    if (crossingOf(a, b, c, d)) {
        return 0;
    }
    return std::min({distanceToSegment(a, c, d), distanceToSegment(b, c, d), distanceToSegment(c, a, b),
                     distanceToSegment(d, a, b)});
}

std::optional<Fractions> nearestOnLines(const Vec3& a, const Vec3& b, const Vec3& c, const Vec3& d) {
    const Vec3 u = b - a;
    const Vec3 v = d - c;
    const Vec3 normal = cross(u, v);
    const double squared = dot(normal, normal);
    if (squared <= tolerance::parallel * tolerance::parallel * dot(u, u) * dot(v, v)) {
        return std::nullopt;
    }
    return Fractions{dot(cross(c - a, v), normal) / squared, dot(cross(c - a, u), normal) / squared};
}

Fractions nearestOnSegments(const Vec3& a, const Vec3& b, const Vec3& c, const Vec3& d) {
    const double start = std::clamp(nearestOnLines(a, b, c, d).value_or(Fractions{}).first, 0.0, 1.0);
    const double second = fractionOnSegment(mix(a, b, start), c, d);
    return {fractionOnSegment(mix(c, d, second), a, b), second};
}

double distanceBetweenSegments(const Vec3& a, const Vec3& b, const Vec3& c, const Vec3& d) {
    const Fractions at = nearestOnSegments(a, b, c, d);
    return distance(mix(a, b, at.first), mix(c, d, at.second));
}

} // namespace knarr::geometry
