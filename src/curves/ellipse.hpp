#pragma once

#include "geometry/vec.hpp"

#include <optional>
#include <span>

/// From drawings with ellipses to circles on faces. Lengths are fractions of the drawing's diagonal.
namespace knarr::curves {

/// How a plane is seen: shortened by `ratio` along `way`, which is the picture of its normal.
struct Slant {
    Vec2 way{0, 1};
    double ratio = 1;

    /// The plane as seen straight on, with y along `way`.
    [[nodiscard]] Vec2 unfold(Vec2 point) const { return {cross(point, way), dot(point, way) / ratio}; }
    [[nodiscard]] Vec2 fold(Vec2 point) const { return point.x * Vec2{way.y, -way.x} + point.y * ratio * way; }
    /// The normal that is toward the viewer.
    [[nodiscard]] Vec3 normal() const {
        return std::sqrt(1 - ratio * ratio) * Vec3{way.x, way.y, 0} + Vec3{0, 0, ratio};
    }
};

struct Circle {
    Vec2 centre;
    double radius = 0;
};

/// A circle in a slanted plane.
struct Ellipse {
    Vec2 centre;
    double radius = 0;
    Slant slant;

    /// To first order.
    [[nodiscard]] double distanceTo(Vec2 point) const;
    [[nodiscard]] Vec2 footOf(Vec2 point) const;
    [[nodiscard]] double worstMissOf(std::span<const Vec2> points) const;
};

/// Both by algebraic least squares.
[[nodiscard]] std::optional<Circle> fitCircle(std::span<const Vec2> points);
[[nodiscard]] std::optional<Ellipse> fitEllipse(std::span<const Vec2> points);

} // namespace knarr::curves
