#include "io/curves.hpp"

#include <algorithm>

namespace knarr::io {
namespace {

using geometry::Vec3;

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

} // namespace

std::vector<Vec3> ellipticArc(const Vec3& centre, const Vec3& u, const Vec3& v, double from, double sweep) {
    std::vector<Vec3> points;
    const int facets = facetsFor(sweep);
    for (int i = 0; i <= facets; ++i) {
        const double angle = from + sweep * i / facets;
        points.push_back(centre + std::cos(angle) * u + std::sin(angle) * v);
    }
    if (std::abs(sweep) > 2 * geometry::pi - 1e-6) {
        points.back() = points.front();
    }
    return points;
}

std::vector<Vec3> bezierCurve(std::span<const Vec3> controls) {
    std::vector<Vec3> points;
    const int facets = facetsFor(turningOf(controls));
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

} // namespace knarr::io
