#pragma once

#include "geometry/vec.hpp"

#include <array>
#include <optional>
#include <span>

namespace knarr::geometry {

struct Plane {
    Vec3 origin;
    Vec3 normal{0, 0, 1}; ///< Of unit length.

    [[nodiscard]] double heightOf(const Vec3& point) const { return dot(normal, point - origin); }
    [[nodiscard]] Vec3 footOf(const Vec3& point) const { return point - heightOf(point) * normal; }
    /// Where a line meets the plane, unless they are parallel.
    [[nodiscard]] std::optional<Vec3> meet(const Vec3& through, const Vec3& direction) const;

    friend bool operator==(const Plane&, const Plane&) = default;
};

/// Coordinates within a plane, counter-clockwise seen from the side that its normal points to.
struct PlaneFrame {
    Vec3 origin, u, v;

    PlaneFrame() = default;
    explicit PlaneFrame(const Plane& plane)
        : origin(plane.origin), u(perpendicularTo(plane.normal)), v(cross(plane.normal, u)) {}

    [[nodiscard]] Vec2 flatten(const Vec3& point) const { return {dot(point - origin, u), dot(point - origin, v)}; }
    [[nodiscard]] Vec3 lift(Vec2 point) const { return origin + point.x * u + point.y * v; }
};

/// Normal to a polygon by the right-hand rule, and as long as its area.
[[nodiscard]] Vec3 areaVector(std::span<const Vec3> polygon);

[[nodiscard]] Vec3 centroidOf(std::span<const Vec3> points);

/// Through the mean of the corners, along the area vector; some plane through them if the area is zero.
[[nodiscard]] Plane planeOf(std::span<const Vec3> polygon);

/// Positions of three points that are far from lying on one line. Requires at least three points.
[[nodiscard]] std::array<std::size_t, 3> widestTriangle(std::span<const Vec3> points);

/// A least-squares plane that grows by one uncertain point at a time.
class PlaneFit {
public:
    /// `slack` is how far the point may be from its true place.
    void add(const Vec3& point, double slack);
    /// Fits the points added so far; of the two normals, takes the one nearer to `side`.
    void update(const Vec3& side);

    [[nodiscard]] const Plane& plane() const { return plane_; }
    /// How far the true plane may be from the fitted one at `point`.
    [[nodiscard]] double slackAt(const Vec3& point) const;

private:
    [[nodiscard]] Vec3 scatter(const Vec3& direction) const;

    Plane plane_;
    double weight_ = 0;
    std::array<Vec3, 3> scatter_{};
    double spread_ = 0; ///< The product of the two larger eigenvalues of the scatter.
};

} // namespace knarr::geometry
