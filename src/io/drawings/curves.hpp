#pragma once

#include "geometry/vec.hpp"

#include <span>
#include <vector>

/// Curves as the corners of their facets.
namespace knarr::io {

constexpr int facetsPerTurn = 48;

/// centre + u cos t + v sin t, with both ends.
[[nodiscard]] std::vector<Vec3> ellipticArc(const Vec3& centre, const Vec3& u, const Vec3& v, double from, double sweep,
                                            int leastFacets = 1);

/// Of any degree, without its first point. A straight one is a single facet.
[[nodiscard]] std::vector<Vec3> bezierCurve(std::span<const Vec3> controls, int leastFacets = 1);

/// Rational if there is a weight for each control point. Empty unless the knots rise and their number fits the degree.
[[nodiscard]] std::vector<Vec3> splineCurve(std::span<const Vec3> controls, std::span<const double> knots,
                                            std::span<const double> weights);

/// The points that a spline is to pass through.
struct FitPoints {
    std::vector<Vec3> points;
    bool closed = false;
    Vec3 startTangent, endTangent; ///< Zero where the curve is free.
};

/// The cubic spline through them, with knots spaced by chord length. A closed one ends on its first point.
[[nodiscard]] std::vector<Vec3> fittedCurve(FitPoints fit);

} // namespace knarr::io
