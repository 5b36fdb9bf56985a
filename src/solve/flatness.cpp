#include "solve/flatness.hpp"

#include "geometry/tolerance.hpp"

#include <utility>

namespace knarr::solve {
namespace {

/// A point, a line or a plane that grows to take in more points.
class Hull {
public:
    /// As wide as the points are, but no more than a plane.
    Hull(const System& system, const Values& at, std::span<const std::size_t> points)
        : at_(&at), origin_(pointAt(at, points.front())) {
        slack_ = geometry::tolerance::planar * std::max(norm(farthestOffset(points)), 1e-4 * system.size);
        takeFarthest(points, slack_);
    }

    [[nodiscard]] bool isPlane() const { return dimension_ == 2; }
    [[nodiscard]] bool contains(std::span<const std::size_t> points) const {
        return norm(farthestOffset(points)) <= slack_;
    }

    void takeFarthest(std::span<const std::size_t> points, double beyond) {
        while (!isPlane()) {
            const Vec3 offset = farthestOffset(points);
            if (!(norm(offset) > beyond)) {
                return;
            }
            widen(offset);
        }
    }

    void takeNearest(std::span<const std::size_t> points) {
        // A point that is almost on the line would give the plane of its rounding errors.
        constexpr double leastSine = 1e-3;
        while (!isPlane()) {
            double nearest = geometry::infinity;
            Vec3 chosen;
            for (const std::size_t point : points) {
                const double away = distance(pointAt(*at_, point), origin_);
                if (away < nearest && norm(offsetOf(point)) > std::max(slack_, leastSine * away)) {
                    nearest = away;
                    chosen = offsetOf(point);
                }
            }
            if (chosen == Vec3{}) {
                return;
            }
            widen(chosen);
        }
    }

    /// Where that is still open, the one that is nearest to a coordinate plane; the ground first.
    [[nodiscard]] geometry::Plane plane() const {
        const Vec3& line = directions_[0];
        if (isPlane()) {
            return {origin_, unit(cross(line, directions_[1]))};
        }
        const std::size_t axis = std::ranges::min({2U, 1U, 0U}, {}, [&](std::size_t k) { return std::abs(line[k]); });
        return {origin_, unit(geometry::axisVector(axis) - line[axis] * line)};
    }

private:
    void widen(const Vec3& offset) { directions_.at(dimension_++) = unit(offset); }

    [[nodiscard]] Vec3 offsetOf(std::size_t point) const {
        Vec3 offset = pointAt(*at_, point) - origin_;
        for (std::size_t i = 0; i < dimension_; ++i) {
            offset -= dot(offset, directions_[i]) * directions_[i];
        }
        return offset;
    }

    [[nodiscard]] Vec3 farthestOffset(std::span<const std::size_t> points) const {
        Vec3 farthest;
        for (const std::size_t point : points) {
            const Vec3 offset = offsetOf(point);
            farthest = dot(offset, offset) > dot(farthest, farthest) ? offset : farthest;
        }
        return farthest;
    }

    const Values* at_;
    Vec3 origin_;
    std::array<Vec3, 2> directions_{};
    std::size_t dimension_ = 0;
    double slack_ = 0;
};

/// A glance at a few equations, which spares most solids the search for their parts.
bool isPlainlySpatial(const Block& block, const Values& at) {
    constexpr std::size_t sample = 8;
    const std::vector<std::size_t> points =
        pointsReadBy(block.system(), block.equations().first(std::min(sample, block.equations().size())));
    return points.size() > 3 && !Hull(block.system(), at, points).contains(points);
}

} // namespace

std::optional<geometry::Plane> sketchPlane(const System& system, const Values& at, std::span<const std::size_t> points,
                                           const Part& part) {
    if (points.empty()) {
        return std::nullopt;
    }
    Hull hull(system, at, points);
    if (!hull.contains(points)) {
        return std::nullopt;
    }
    hull.takeNearest(part.points);
    if (!hull.isPlane()) {
        std::vector<std::size_t> everyPoint(system.vertexCount);
        for (std::size_t rank = 0; rank < everyPoint.size(); ++rank) {
            everyPoint[rank] = 3 * rank;
        }
        hull.takeNearest(everyPoint);
        // With nothing else to go by, the slightest lean counts.
        hull.takeFarthest(part.points, system.tolerance(at));
    }
    return hull.plane();
}

double FlatPart::heightAt(const Values& at) const {
    double height = 0;
    for (const std::size_t point : part.points) {
        height = std::max(height, std::abs(plane.heightOf(pointAt(at, point))));
    }
    return height;
}

void FlatPart::press(const System& system, Values& values) const {
    Vec3 foot;
    std::size_t vertex = nowhere;
    for (const std::size_t variable : part.unknowns) {
        if (variable < 3 * system.vertexCount) {
            if (std::exchange(vertex, variable / 3) != variable / 3) {
                foot = plane.footOf(pointAt(values, 3 * vertex));
            }
            values[variable] = foot[variable % 3];
        }
    }
}

std::vector<FlatPart> findFlatParts(const System& system, const Substitution& substitution, const Plan& plan,
                                    const Values& at) {
    std::vector<FlatPart> flats;
    if (system.arms.empty() ||
        std::ranges::all_of(plan.blocks, [&](const Block& block) { return isPlainlySpatial(block, at); })) {
        return flats;
    }
    for (Part& part : findParts(system, substitution)) {
        if (const auto plane = part.points.size() < 3 ? std::nullopt : sketchPlane(system, at, part.points, part)) {
            flats.push_back({std::move(part), *plane});
        }
    }
    return flats;
}

} // namespace knarr::solve
