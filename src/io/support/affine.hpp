#pragma once

#include "geometry/vec.hpp"

namespace knarr::io {

/// Where the axes and the origin go.
struct Affine {
    Vec3 x{1, 0, 0}, y{0, 1, 0}, z{0, 0, 1}, origin;

    [[nodiscard]] Vec3 turn(const Vec3& way) const { return way.x * x + way.y * y + way.z * z; }
    [[nodiscard]] Vec3 operator()(const Vec3& point) const { return origin + turn(point); }
    [[nodiscard]] bool mirrors() const { return dot(cross(x, y), z) < 0; }

    [[nodiscard]] static Affine shift(const Vec3& by) { return {.origin = by}; }
    [[nodiscard]] static Affine scale(const Vec3& by) { return {{by.x, 0, 0}, {0, by.y, 0}, {0, 0, by.z}}; }
    /// Counter-clockwise about z. Right angles are exact.
    [[nodiscard]] static Affine rotation(double degrees) {
        const auto clean = [](double value) { return std::abs(value) < 1e-15 ? 0 : value; };
        const double cosine = clean(std::cos(degrees * geometry::radiansPerDegree));
        const double sine = clean(std::sin(degrees * geometry::radiansPerDegree));
        return {{cosine, sine, 0}, {-sine, cosine, 0}};
    }

    /// First `b`, then `a`.
    friend Affine operator*(const Affine& a, const Affine& b) {
        return {a.turn(b.x), a.turn(b.y), a.turn(b.z), a(b.origin)};
    }
};

} // namespace knarr::io
