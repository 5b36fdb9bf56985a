#include "io/drawings/curves.hpp"

#include "geometry/box.hpp"
#include "geometry/tolerance.hpp"

#include <algorithm>
#include <array>

namespace knarr::io {
namespace {

int facetsFor(double turning) {
    return std::isfinite(turning)
               ? static_cast<int>(std::clamp(std::ceil(facetsPerTurn * std::abs(turning) / (2 * geometry::pi) - 1e-3),
                                             1.0, 1.0 * facetsPerTurn))
               : 1;
}

/// No curve turns more than its control polygon.
double turningOf(std::span<const Vec3> controls) {
    double total = 0;
    Vec3 heading;
    for (std::size_t i = 1; i < controls.size(); ++i) {
        if (const Vec3 way = controls[i] - controls[i - 1]; way != Vec3{}) {
            total += angleBetween(heading, way);
            heading = way;
        }
    }
    return total;
}

/// The derivative at each point that makes the curvature continuous. A closed curve repeats its first point.
std::vector<Vec3> slopesAt(const FitPoints& fit) {
    const std::vector<Vec3>& points = fit.points;
    const std::size_t last = points.size() - 1;
    const bool isPeriodic = fit.closed && fit.startTangent == Vec3{} && fit.endTangent == Vec3{};
    std::vector<Vec3> slopes(points.size());
    const auto chord = [&](std::size_t span) { return points[span + 1] - points[span]; };
    const auto between = [&](std::size_t before, std::size_t after) {
        const double share = norm(chord(before)) / (norm(chord(before)) + norm(chord(after)));
        return 0.5 * mix(3 * unit(chord(before)) - slopes[before], 3 * unit(chord(after)) - slopes[after + 1], share);
    };
    const auto atEnd = [&](const Vec3& tangent, std::size_t span, std::size_t neighbour) {
        return tangent != Vec3{} ? unit(tangent) : 0.5 * (3 * unit(chord(span)) - slopes[neighbour]);
    };
    // Each sweep at least halves the error, and the same sweeps serve open and closed curves.
    for (int sweep = 0; sweep < std::numeric_limits<double>::digits; ++sweep) {
        slopes[0] = isPeriodic ? between(last - 1, 0) : atEnd(fit.startTangent, 0, 1);
        slopes[last] = isPeriodic ? slopes[0] : atEnd(fit.endTangent, last - 1, last - 1);
        for (std::size_t i = 1; i < last; ++i) {
            slopes[i] = between(i - 1, i);
        }
    }
    return slopes;
}

} // namespace

std::vector<Vec3> ellipticArc(const Vec3& centre, const Vec3& u, const Vec3& v, double from, double sweep,
                              int leastFacets) {
    std::vector<Vec3> points;
    const int facets = std::max(facetsFor(sweep), leastFacets);
    for (int i = 0; i <= facets; ++i) {
        const double angle = from + sweep * i / facets;
        points.push_back(centre + std::cos(angle) * u + std::sin(angle) * v);
    }
    if (std::abs(sweep) > 2 * geometry::pi - 1e-6) {
        points.back() = points.front();
    }
    return points;
}

std::vector<Vec3> bezierCurve(std::span<const Vec3> controls, int leastFacets) {
    std::vector<Vec3> points;
    const double turning = turningOf(controls);
    const int facets = std::max(facetsFor(turning), turning > 1e-3 ? leastFacets : 1);
    for (int i = 1; i < facets; ++i) {
        std::vector<Vec3> level(controls.begin(), controls.end());
        for (; level.size() > 1; level.pop_back()) {
            for (std::size_t k = 1; k < level.size(); ++k) {
                level[k - 1] = mix(level[k - 1], level[k], 1.0 * i / facets);
            }
        }
        points.push_back(level[0]);
    }
    points.push_back(controls.back());
    return points;
}

std::vector<Vec3> splineCurve(std::span<const Vec3> controls, std::span<const double> knots,
                              std::span<const double> weights) {
    constexpr std::size_t highestDegree = 25;
    const std::size_t degree = knots.size() - controls.size() - 1;
    std::vector<Vec3> points;
    if (knots.size() < controls.size() + 2 || degree > highestDegree || !std::ranges::is_sorted(knots)) {
        return points;
    }
    for (std::size_t span = degree; span < controls.size(); ++span) {
        const int facets = facetsFor(turningOf(controls.subspan(span - degree, degree + 1)));
        for (int i = points.empty() ? 0 : 1; i <= facets && knots[span] < knots[span + 1]; ++i) {
            // De Boor's algorithm, in homogeneous coordinates.
            const double t = std::lerp(knots[span], knots[span + 1], 1.0 * i / facets);
            std::vector<std::pair<Vec3, double>> level;
            for (std::size_t k = span - degree; k <= span; ++k) {
                const double weight = weights.size() == controls.size() ? weights[k] : 1;
                level.emplace_back(weight * controls[k], weight);
            }
            for (std::size_t round = 1; round <= degree; ++round) {
                for (std::size_t k = degree; k >= round; --k) {
                    const double low = knots[span - degree + k];
                    const double share = (t - low) / (knots[span + k + 1 - round] - low);
                    level[k] = {mix(level[k - 1].first, level[k].first, share),
                                std::lerp(level[k - 1].second, level[k].second, share)};
                }
            }
            points.push_back(level.back().first / level.back().second);
        }
    }
    return points;
}

std::vector<Vec3> fittedCurve(FitPoints fit) {
    std::vector<Vec3>& points = fit.points;
    if (points.empty()) {
        return {};
    }
    const double rounding = geometry::tolerance::contact * geometry::boxAround(points).diagonal();
    const auto isSame = [&](const Vec3& a, const Vec3& b) { return distance(a, b) <= rounding; };
    points.erase(std::unique(points.begin(), points.end(), isSame), points.end());
    std::vector<Vec3> curve{points.front()};
    if (points.size() == 1) {
        return curve;
    }
    if (fit.closed) {
        points.resize(points.size() + (isSame(points.front(), points.back()) ? 0 : 1));
        points.back() = points.front();
    }
    const std::vector<Vec3> slopes = slopesAt(fit);
    for (std::size_t i = 1; i < points.size(); ++i) {
        const double third = distance(points[i - 1], points[i]) / 3;
        const std::vector<Vec3> piece = bezierCurve(
            std::array{points[i - 1], points[i - 1] + third * slopes[i - 1], points[i] - third * slopes[i], points[i]});
        curve.insert(curve.end(), piece.begin(), piece.end());
    }
    return curve;
}

} // namespace knarr::io
