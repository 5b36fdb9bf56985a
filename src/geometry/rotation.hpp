#pragma once

#include "geometry/vec.hpp"

namespace knarr::geometry {

/// A unit quaternion.
struct Rotation {
    double w = 1;
    Vec3 v;

    [[nodiscard]] static Rotation about(const Vec3& axis, double radians) {
        return {std::cos(radians / 2), std::sin(radians / 2) * unit(axis)};
    }
    [[nodiscard]] Vec3 operator()(const Vec3& point) const { return point + 2 * cross(v, cross(v, point) + w * point); }
    [[nodiscard]] Rotation inverse() const { return {w, -v}; }

    /// First `b`, then `a`.
    friend Rotation operator*(const Rotation& a, const Rotation& b) {
        return {a.w * b.w - dot(a.v, b.v), a.w * b.v + b.w * a.v + cross(a.v, b.v)};
    }
    friend bool operator==(const Rotation&, const Rotation&) = default;
};

} // namespace knarr::geometry
