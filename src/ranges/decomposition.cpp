#include "ranges/decomposition.hpp"

#include "geometry/plane.hpp"
#include "geometry/tolerance.hpp"

#include <numeric>

namespace knarr::ranges {
namespace {

using model::ConstraintType;

/// Nothing if some constraint is neither a distance, nor an angle at a corner, nor only holds the model in its plane or
/// in its place.
std::optional<Framework> frameworkOf(const model::Document& document, const solve::System& system) {
    Framework framework{.start = ranges::positionsOf(document), .near = 10 * geometry::tolerance::planar * system.size};
    const Positions& start = framework.start;
    const std::size_t count = start.size();
    const auto lockedCount = static_cast<std::size_t>(std::ranges::count_if(document.vertices, &model::Vertex::locked));
    for (std::size_t vertex = 0; vertex < count && lockedCount > 1; ++vertex) {
        framework.locked.insert(framework.locked.end(), document.vertices.atRank(vertex).locked ? 1 : 0, vertex);
    }
    std::size_t heldInPlane = 0;
    bool mayTurn = lockedCount < 2;
    const auto [a, b, c] = count >= 3 ? geometry::widestTriangle(start) : std::array<std::size_t, 3>{0, 1, 1};
    framework.normal = unit(cross(start[b] - start[a], start[c] - start[a]));
    for (std::size_t rank = 0; rank < document.constraints.size(); ++rank) {
        const model::Constraint& constraint = document.constraints.atRank(rank);
        const std::size_t variable = system.constraintValues[rank];
        const bool given =
            constraint.relation == model::Relation::equal && variable != solve::nowhere && system.isKnown(variable);
        if (given && (constraint.type == ConstraintType::distance ||
                      (constraint.type == ConstraintType::angle && constraint.vertices.size() == 3))) {
            Framework::Dimension& dimension =
                framework.dimensions.emplace_back(Framework::Dimension{{}, variable, constraint.id});
            std::ranges::transform(constraint.vertices, std::back_inserter(dimension.vertices),
                                   [&](auto id) { return document.vertices.rank(id); });
        } else if (given && constraint.type == ConstraintType::offset && constraint.value == "0" &&
                   norm(cross(unit(constraint.axis), framework.normal)) < geometry::tolerance::parallel) {
            ++heldInPlane;
        } else if (constraint.type == ConstraintType::planar && constraint.vertices.size() == count) {
            heldInPlane = count;
        } else if (constraint.type == ConstraintType::along && mayTurn) {
            // One such only turns the whole model.
            mayTurn = false;
        } else if (constraint.relation != model::Relation::reference) {
            return std::nullopt;
        }
    }
    const bool liesFlat = std::ranges::all_of(start, [&, origin = start[a]](const Vec3& point) {
        return std::abs(dot(point - origin, framework.normal)) <= geometry::tolerance::planar * system.size;
    });
    const auto cornerCount = [](const model::Face& face) { return cornersOf(face).size(); };
    framework.isFlat =
        liesFlat &&
        (count <= 3 || heldInPlane + std::max<std::size_t>(lockedCount, 1) >= count ||
         std::ranges::any_of(document.faces, [&](const model::Face& face) { return cornerCount(face) == count; }));
    // In space, a face of more than three corners is one more constraint.
    if (!framework.isFlat && (heldInPlane > 0 || std::ranges::any_of(document.faces, [&](const model::Face& face) {
                                  return cornerCount(face) != 3;
                              }))) {
        return std::nullopt;
    }
    const std::size_t each = framework.isFlat ? 2 : 3;
    const std::size_t needed = lockedCount > 1 ? each * (count - lockedCount) - (each == 3 && lockedCount == 2 ? 1 : 0)
                                               : each * count - 3 * (each - 1);
    return framework.dimensions.size() == needed && needed > 0 ? std::optional(std::move(framework)) : std::nullopt;
}

} // namespace

std::optional<Decomposition> Decomposition::of(const model::Document& document, const solve::System& system) {
    constexpr std::size_t mostVertices = 60;
    std::vector<std::size_t> all(document.vertices.size());
    std::iota(all.begin(), all.end(), 0);
    std::optional<Framework> framework = all.size() < 2 || all.size() > mostVertices || !document.components.empty()
                                             ? std::nullopt
                                             : frameworkOf(document, system);
    std::optional<ClusterPlan> plan = framework ? planClusters(*framework, all, &system.values) : std::nullopt;
    if (!plan) {
        return std::nullopt;
    }
    Decomposition decomposition;
    decomposition.framework_ = std::move(*framework);
    decomposition.plan_ = std::move(*plan);
    return decomposition;
}

double Decomposition::construct(const solve::Values& values, std::size_t last, Positions& slots) const {
    slots = plan_.startingSlots(framework_);
    for (std::size_t i = 0; i < last; ++i) {
        if (!(plan_.steps[i].place(values, slots) >= 0)) {
            return std::nan("");
        }
    }
    return plan_.steps[last].place(values, slots);
}

Obstacle Decomposition::obstacleAt(const model::Document& document, std::size_t subProblem) const {
    Obstacle obstacle{Obstacle::Kind::unsolvable};
    for (const Locus& locus : plan_.steps[subProblem].loci) {
        obstacle.constraints.insert(obstacle.constraints.end(), locus.variable != solve::nowhere ? 1 : 0,
                                    locus.constraint);
        for (const std::size_t slot : {locus.a, locus.b, plan_.steps[subProblem].slot}) {
            obstacle.parts[0].push_back(document.vertices.atRank(slot % document.vertices.size()).id);
        }
    }
    return obstacle;
}

} // namespace knarr::ranges
