#include "interpret/cycles.hpp"

#include "geometry/tolerance.hpp"

namespace knarr::interpret {

geometry::Corner Cycle::cornerAt(const Wireframe& wireframe, std::size_t i) const {
    const Vec3& at = wireframe.points[vertices[i]];
    return {unit(wireframe.points[after(i)] - at), unit(wireframe.points[before(i)] - at), plane().normal};
}

geometry::Polygon Cycle::flattened(const Wireframe& wireframe, const geometry::PlaneFrame& frame) const {
    geometry::Polygon polygon;
    polygon.reserve(vertices.size());
    for (const std::size_t vertex : vertices) {
        polygon.push_back(frame.flatten(wireframe.points[vertex]));
    }
    return polygon;
}

std::uint64_t fingerprintOf(std::span<const std::size_t> edges) {
    std::uint64_t sum = 0;
    for (const std::size_t edge : edges) {
        std::uint64_t bits = (edge + 1) * 0x9E3779B97F4A7C15U;
        bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
        bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
        sum += bits ^ (bits >> 31U);
    }
    return sum;
}

CycleSet::CycleSet(const Wireframe& wireframe, double roughness)
    : wireframe_(&wireframe), roughness_(roughness), counts_(wireframe.ends.size()), onCycle_(wireframe.points.size()) {
    cycles_.reserve(wireframe.edges.size() / 2 + 8);
    known_.reserve(wireframe.edges.size());
}

std::optional<std::size_t> CycleSet::add(std::span<const std::size_t> vertices, std::span<const std::size_t> edges,
                                         Trust trust) {
    const auto [entry, isNew] = known_.try_emplace(fingerprintOf(edges), none);
    if (isNew || (entry->second == none && trust == Trust::linesOnly)) {
        Cycle cycle{{vertices.begin(), vertices.end()}, {edges.begin(), edges.end()}};
        if (!fitPlane(cycle, trust)) {
            return std::nullopt;
        }
        ruleOutBridgedSides(cycle, trust);
        if (cycle.canBeOutline || cycle.canBeHole) {
            for (const std::size_t edge : edges) {
                counts_[edge] += cycle.canBeOutline ? 1 : 0;
            }
            entry->second = cycles_.size();
            cycles_.push_back(std::move(cycle));
        }
    }
    return entry->second == none ? std::nullopt : std::optional(entry->second);
}

bool CycleSet::fitPlane(Cycle& cycle, Trust trust) const {
    const std::vector<Vec3>& points = wireframe_->points;
    const Vec3& first = points[cycle.vertices[0]];
    Vec3 area;
    for (std::size_t i = 0; i < cycle.vertices.size(); ++i) {
        cycle.fit.add(points[cycle.vertices[i]], wireframe_->slackOf(cycle.vertices[i], roughness_));
        area += cross(points[cycle.vertices[i]] - first, points[cycle.after(i)] - first);
    }
    cycle.fit.update(area);
    for (const std::size_t vertex : cycle.vertices) {
        const double height = std::abs(cycle.plane().heightOf(points[vertex]));
        if (trust == Trust::depths && height > 2 * wireframe_->slackOf(vertex, roughness_)) {
            return false;
        }
        cycle.warp = std::max(cycle.warp, height / wireframe_->reach[vertex]);
    }
    const auto isSimpleAlong = [&](const Vec3& direction) {
        const geometry::Polygon polygon = cycle.flattened(*wireframe_, geometry::PlaneFrame({first, direction}));
        return geometry::isStrictlyConvex(polygon) ||
               !geometry::Region(polygon).touchesItself(geometry::tolerance::contact * wireframe_->size);
    };
    // Rough depths can close a narrow neck that the picture shows open.
    return isSimpleAlong(cycle.plane().normal) ||
           (wireframe_->lineOfSight && roughness_ > geometry::tolerance::exactSketch &&
            isSimpleAlong(*wireframe_->lineOfSight));
}

/// An edge that lies in the cycle's plane would lie on the face, on whichever side of the cycle it is (thesis 3.4.1).
void CycleSet::ruleOutBridgedSides(Cycle& cycle, Trust trust) {
    const std::vector<Vec3>& points = wireframe_->points;
    for (const std::size_t vertex : cycle.vertices) {
        onCycle_[vertex] = true;
    }
    // In a rough sketch a knife edge can be within the roughness, so only a flatter one is held against the cycle.
    const double flat = trust == Trust::linesOnly ? -1 : std::min(2 * roughness_, geometry::tolerance::roughSketch / 2);
    for (std::size_t i = 0; i < cycle.vertices.size(); ++i) {
        for (const Wireframe::Spoke& spoke : wireframe_->spokes[cycle.vertices[i]]) {
            if (spoke.to == cycle.before(i) || spoke.to == cycle.after(i)) {
                continue;
            }
            const Vec3 along = points[spoke.to] - points[cycle.vertices[i]];
            if (onCycle_[spoke.to] || std::abs(dot(along, cycle.plane().normal)) <= flat * norm(along)) {
                (cycle.cornerAt(*wireframe_, i).spans(unit(along), 0) ? cycle.canBeOutline : cycle.canBeHole) = false;
            }
        }
    }
    for (const std::size_t vertex : cycle.vertices) {
        onCycle_[vertex] = false;
    }
}

} // namespace knarr::interpret
