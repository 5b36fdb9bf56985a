#include "geometry/plane.hpp"

#include "geometry/box.hpp"
#include "geometry/tolerance.hpp"

namespace knarr::geometry {
namespace {

template <class Score>
std::size_t bestPoint(std::span<const Vec3> points, Score score) {
    std::size_t best = 0;
    double highest = -infinity;
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (const double value = score(i); value > highest) {
            highest = value;
            best = i;
        }
    }
    return best;
}

} // namespace

std::optional<Vec3> Plane::meet(const Vec3& through, const Vec3& direction) const {
    const double climb = dot(normal, direction);
    if (std::abs(climb) <= tolerance::parallel * norm(direction)) {
        return std::nullopt;
    }
    return through - (heightOf(through) / climb) * direction;
}

Vec3 areaVector(std::span<const Vec3> polygon) {
    Vec3 twice;
    for (std::size_t i = 2; i < polygon.size(); ++i) {
        twice += cross(polygon[i - 1] - polygon[0], polygon[i] - polygon[0]);
    }
    return 0.5 * twice;
}

Vec3 centroidOf(std::span<const Vec3> points) {
    Vec3 sum;
    for (const Vec3& point : points) {
        sum += point;
    }
    return points.empty() ? sum : sum / static_cast<double>(points.size());
}

Plane planeOf(std::span<const Vec3> polygon) {
    Vec3 normal = unit(areaVector(polygon));
    if (normal == Vec3{} && polygon.size() >= 3) {
        const auto [a, b, c] = widestTriangle(polygon);
        normal = unit(cross(polygon[b] - polygon[a], polygon[c] - polygon[a]));
        normal = normal == Vec3{} ? perpendicularTo(polygon[b] - polygon[a]) : normal;
    }
    return {centroidOf(polygon), normal == Vec3{} ? Vec3{0, 0, 1} : normal};
}

std::array<std::size_t, 3> widestTriangle(std::span<const Vec3> points) {
    const std::size_t a = bestPoint(points, [&](std::size_t i) { return distance(points[i], points[0]); });
    const std::size_t b =
        bestPoint(points, [&](std::size_t i) { return i == a ? -1 : distance(points[i], points[a]); });
    const std::size_t c = bestPoint(points, [&](std::size_t i) {
        return i == a || i == b ? -1 : norm(cross(points[b] - points[a], points[i] - points[a]));
    });
    return {a, b, c};
}

void PlaneFit::add(const Vec3& point, double slack) {
    // Welford's update: sums about the running mean keep their precision far from the origin.
    const double weight = 1 / (slack * slack);
    const Vec3 offset = point - plane_.origin;
    const double share = weight / (weight_ + weight);
    for (std::size_t row = 0; row < 3; ++row) {
        scatter_[row] += (weight_ * share * offset[row]) * offset;
    }
    plane_.origin += share * offset;
    weight_ += weight;
}

void PlaneFit::update(const Vec3& side) {
    // The normal is the dominant eigenvector of the scatter's adjugate, so a few products find it.
    const std::array<Vec3, 3> adjugate{cross(scatter_[1], scatter_[2]), cross(scatter_[2], scatter_[0]),
                                       cross(scatter_[0], scatter_[1])};
    const Vec3 diagonal{adjugate[0].x, adjugate[1].y, adjugate[2].z};
    spread_ = diagonal.x + diagonal.y + diagonal.z;
    Vec3 normal = unit(adjugate[dominantAxis(diagonal)]);
    for (int round = 0; round < 2; ++round) {
        normal = unit(normal.x * adjugate[0] + normal.y * adjugate[1] + normal.z * adjugate[2]);
    }
    if (normal == Vec3{}) {
        normal = unit(side);
    }
    plane_.normal = dot(normal, side) < 0 ? -normal : normal;
}

Vec3 PlaneFit::scatter(const Vec3& direction) const {
    return {dot(scatter_[0], direction), dot(scatter_[1], direction), dot(scatter_[2], direction)};
}

double PlaneFit::slackAt(const Vec3& point) const {
    if (spread_ <= 0) {
        return infinity;
    }
    const Vec3 across = cross(plane_.normal, point - plane_.origin);
    return std::sqrt(1 / weight_ + std::abs(dot(across, scatter(across))) / spread_);
}

} // namespace knarr::geometry
