#pragma once

#include <cmath>
#include <cstddef>
#include <numbers>

namespace knarr::geometry {

struct Vec2 {
    double x = 0, y = 0;

    friend bool operator==(Vec2, Vec2) = default;
    friend Vec2 operator+(Vec2 a, Vec2 b) { return {a.x + b.x, a.y + b.y}; }
    friend Vec2 operator-(Vec2 a, Vec2 b) { return {a.x - b.x, a.y - b.y}; }
    friend Vec2 operator*(double k, Vec2 a) { return {k * a.x, k * a.y}; }
};

struct Vec3 {
    double x = 0, y = 0, z = 0;

    double& operator[](std::size_t axis) { return axis == 0 ? x : axis == 1 ? y : z; }
    double operator[](std::size_t axis) const { return axis == 0 ? x : axis == 1 ? y : z; }
    [[nodiscard]] Vec2 xy() const { return {x, y}; }

    friend bool operator==(const Vec3&, const Vec3&) = default;
    friend Vec3 operator+(const Vec3& a, const Vec3& b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
    friend Vec3 operator-(const Vec3& a, const Vec3& b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
    friend Vec3 operator-(const Vec3& a) { return {-a.x, -a.y, -a.z}; }
    friend Vec3 operator*(double k, const Vec3& a) { return {k * a.x, k * a.y, k * a.z}; }
    friend Vec3 operator/(const Vec3& a, double k) { return {a.x / k, a.y / k, a.z / k}; }
    Vec3& operator+=(const Vec3& other) { return *this = *this + other; }
    Vec3& operator-=(const Vec3& other) { return *this = *this - other; }
};

constexpr double pi = std::numbers::pi;
constexpr double radiansPerDegree = pi / 180;

inline double dot(Vec2 a, Vec2 b) {
    return a.x * b.x + a.y * b.y;
}
inline double cross(Vec2 a, Vec2 b) {
    return a.x * b.y - a.y * b.x;
}
inline double norm(Vec2 a) {
    return std::sqrt(dot(a, a));
}
inline double distance(Vec2 a, Vec2 b) {
    return norm(a - b);
}
inline Vec2 mix(Vec2 a, Vec2 b, double t) {
    return a + t * (b - a);
}

inline double dot(const Vec3& a, const Vec3& b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}
inline Vec3 cross(const Vec3& a, const Vec3& b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
inline double norm(const Vec3& a) {
    return std::sqrt(dot(a, a));
}
inline double distance(const Vec3& a, const Vec3& b) {
    return norm(a - b);
}
inline Vec3 mix(const Vec3& a, const Vec3& b, double t) {
    return a + t * (b - a);
}
inline bool isFinite(const Vec3& a) {
    return std::isfinite(a.x) && std::isfinite(a.y) && std::isfinite(a.z);
}

/// The zero vector stays zero.
inline Vec3 unit(const Vec3& a) {
    const double length = norm(a);
    return length > 0 ? (1 / length) * a : Vec3{};
}

inline Vec3 axisVector(std::size_t axis) {
    Vec3 result;
    result[axis] = 1;
    return result;
}

inline std::size_t dominantAxis(const Vec3& a) {
    const std::size_t ofXy = std::abs(a.x) >= std::abs(a.y) ? 0 : 1;
    return std::abs(a[ofXy]) >= std::abs(a.z) ? ofXy : 2;
}

/// Some unit vector at right angles to `a`; a coordinate axis if `a` is one.
inline Vec3 perpendicularTo(const Vec3& a) {
    const Vec3 result = unit(cross(a, axisVector((dominantAxis(a) + 1) % 3)));
    return result == Vec3{} ? Vec3{1, 0, 0} : result;
}

/// In radians, from 0 to pi.
inline double angleBetween(const Vec3& a, const Vec3& b) {
    return std::atan2(norm(cross(a, b)), dot(a, b));
}

/// Turns `a` counter-clockwise about the unit vector `axis`.
inline Vec3 rotated(const Vec3& a, const Vec3& axis, double radians) {
    return std::cos(radians) * a + std::sin(radians) * cross(axis, a) + (1 - std::cos(radians)) * dot(axis, a) * axis;
}

} // namespace knarr::geometry

namespace knarr {

using geometry::Vec2;
using geometry::Vec3;

} // namespace knarr
