#include "solid/edge_curves.hpp"

#include "geometry/segment.hpp"

namespace knarr::solid {
namespace {

/// Surfaces that touch do not tell Newton's method where. Where one is a torus about the other's axis, this is a third
/// that crosses both there.
std::optional<Surface> acrossTouch(const Skeleton& skeleton, const Skeleton::Edge& edge, const Vec3& near) {
    for (std::size_t side = 0; side < 2 && edge.crease == Skeleton::Crease::smooth; ++side) {
        const Surface& torus = *skeleton.faces[edge.faces.at(side)].boundary.surface;
        const Surface& other = *skeleton.faces[edge.faces.at(1 - side)].boundary.surface;
        const bool isCoaxial = other.isFlat() ? norm(cross(other.axis, torus.axis)) < 1e-6
                                              : shareAxis(torus, other, 20 * skeleton.tolerance);
        if (torus.tube != 0 && torus.radius != 0 && !other.isFree && isCoaxial) {
            const Vec3 middle = torus.origin + torus.radius * unit(torus.radialTo(near));
            const Vec3 normal = other.normalAt(middle);
            const Vec3 touch = middle - other.heightOf(middle) * normal;
            return std::abs(dot(normal, torus.axis)) > 0.7
                       ? Surface{{}, torus.origin, torus.axis, norm(torus.radialTo(touch))}
                       : Surface{{}, touch, torus.axis};
        }
    }
    return std::nullopt;
}

Vec3 pointOnAll(const Skeleton& skeleton, std::span<const Skeleton::Edge* const> edges, const Vec3& rough) {
    std::vector<Surface> helpers;
    std::vector<Level> levels;
    helpers.reserve(edges.size());
    for (const Skeleton::Edge* edge : edges) {
        if (std::optional<Surface> across = acrossTouch(skeleton, *edge, rough)) {
            levels.insert(levels.begin(), {{&helpers.emplace_back(std::move(*across))}});
        }
        std::ranges::for_each(edge->faces, [&](Index face) { levels.push_back({skeleton.faces[face].boundary}); });
    }
    std::ranges::stable_partition(levels, [](const Level& level) { return level.boundary.surface->isFlat(); });
    return meetingOf(levels, rough, 20 * skeleton.tolerance).value_or(rough);
}

class CurveFinder {
public:
    CurveFinder(const Skeleton& skeleton, const Skeleton::Edge& edge)
        : skeleton_(skeleton), edge_(edge), near_(20 * skeleton.tolerance),
          surfaces_{skeleton.faces[edge.faces[0]].boundary.surface, skeleton.faces[edge.faces[1]].boundary.surface} {
        points_.push_back(cornerAt(skeleton, edge.points.front()));
        std::for_each(edge.points.begin() + 1, edge.points.end() - 1,
                      [&](Index point) { points_.push_back(onEdge(skeleton.solid.points[point])); });
        points_.push_back(cornerAt(skeleton, edge.points.back()));
    }

    [[nodiscard]] Curve run() const {
        for (const Surface* surface : surfaces_) {
            const Vec3 centre = points_[0] - surface->radialTo(points_[0]);
            if (const std::optional<Curve> arc =
                    surface->isFlat() || surface->isFree ? std::nullopt : arcAbout(centre, surface->axis)) {
                return *arc;
            }
        }
        if (isStraight()) {
            return {points_.front(), points_.back()};
        }
        const std::vector<Vec3> samples = evenSamples();
        const Vec3 a = samples[samples.size() / 3] - points_[0];
        const Vec3 b = samples[2 * samples.size() / 3] - points_[0];
        const Vec3 normal = cross(a, b);
        const Vec3 centre = points_[0] + cross(dot(a, a) * b - dot(b, b) * a, normal) / (2 * dot(normal, normal));
        const std::optional<Curve> arc = isFinite(centre) ? arcAbout(centre, unit(normal)) : std::nullopt;
        return arc ? *arc : Curve{.from = points_.front(), .to = points_.back(), .through = samples};
    }

private:
    [[nodiscard]] Vec3 onEdge(const Vec3& rough) const { return pointOnAll(skeleton_, std::array{&edge_}, rough); }

    [[nodiscard]] bool isOnBoth(const Vec3& point) const {
        return std::ranges::all_of(surfaces_, [&](const Surface* own) { return own->distanceTo(point) <= near_; });
    }

    [[nodiscard]] bool isStraight() const {
        return (surfaces_[0]->isFlat() && surfaces_[1]->isFlat()) ||
               (isOnBoth(mix(points_.front(), points_.back(), 0.4)) &&
                std::ranges::all_of(points_, [&](const Vec3& at) {
                    return geometry::distanceToSegment(at, points_.front(), points_.back()) <= near_;
                }));
    }

    [[nodiscard]] std::optional<Curve> arcAbout(const Vec3& centre, const Vec3& axis) const {
        const Vec3 radial = points_[0] - centre;
        double sweep = 0;
        for (std::size_t i = 1; i < points_.size(); ++i) {
            const Vec3 before = points_[i - 1] - centre;
            const Vec3 own = points_[i] - centre;
            if (std::abs(norm(own) - norm(radial)) > near_ || std::abs(dot(own, axis)) > near_) {
                return std::nullopt;
            }
            sweep += std::atan2(dot(cross(before, own), axis), dot(before, own));
        }
        const bool holds = std::ranges::all_of(std::array{0.21, 0.5, 0.83}, [&](double share) {
            return isOnBoth(centre + rotated(radial, axis, share * sweep));
        });
        const bool isFree = surfaces_[0]->isFree || surfaces_[1]->isFree;
        if (!holds || std::abs(sweep) * norm(radial) <= near_ || (isFree && points_.size() < 4)) {
            return std::nullopt;
        }
        return Curve{points_.front(), points_.back(), centre, sweep < 0 ? Vec3{} - axis : axis,
                     edge_.points.front() == edge_.points.back() ? 2 * geometry::pi : std::abs(sweep)};
    }

    /// Without the ends.
    [[nodiscard]] std::vector<Vec3> evenSamples() const {
        if ((surfaces_[0]->isFree || surfaces_[1]->isFree) && points_.size() > 2) {
            return {points_.begin() + 1, points_.end() - 1};
        }
        std::vector<double> ways{0};
        for (std::size_t i = 1; i < points_.size(); ++i) {
            ways.push_back(ways.back() + distance(points_[i - 1], points_[i]));
        }
        const std::size_t count = std::clamp<std::size_t>(2 * points_.size(), 12, 240);
        std::vector<Vec3> samples;
        for (std::size_t k = 1, i = 1; k < count; ++k) {
            const double way = ways.back() * static_cast<double>(k) / static_cast<double>(count);
            while (ways[i] < way) {
                ++i;
            }
            samples.push_back(onEdge(mix(points_[i - 1], points_[i], (way - ways[i - 1]) / (ways[i] - ways[i - 1]))));
        }
        return samples;
    }

    const Skeleton& skeleton_;
    const Skeleton::Edge& edge_;
    double near_;
    std::array<const Surface*, 2> surfaces_;
    std::vector<Vec3> points_;
};

} // namespace

Vec3 cornerAt(const Skeleton& skeleton, Index point) {
    std::vector<const Skeleton::Edge*> edges;
    std::ranges::for_each(skeleton.edgesAt(point), [&](Index edge) { edges.push_back(&skeleton.edges[edge]); });
    return pointOnAll(skeleton, edges, skeleton.solid.points[point]);
}

Curve curveOf(const Skeleton& skeleton, const Skeleton::Edge& edge) {
    return CurveFinder(skeleton, edge).run();
}

} // namespace knarr::solid
