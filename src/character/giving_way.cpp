#include "character/giving_way.hpp"

#include "geometry/plane.hpp"
#include "model/measure.hpp"
#include "model/names.hpp"
#include "model/topology.hpp"
#include "model/validity.hpp"
#include "solve/solve.hpp"
#include "solve/system_builder.hpp"

namespace knarr::character {
namespace {

using model::Constraint;
using model::ConstraintId;

/// Again and again, since the equations of one constraint are simpler while another holds.
Gone dropUnmetAutomatic(model::Document& document) {
    Gone gone;
    for (std::size_t before = model::none; before != gone.size();) {
        before = gone.size();
        std::vector<ConstraintId> unmet = unmetIn(document);
        std::erase_if(unmet,
                      [&](ConstraintId id) { return id == ConstraintId{} || !document.constraints[id].isAutomatic; });
        std::ranges::for_each(unmet, [&](ConstraintId id) { gone.push_back(document.constraints[id]); });
        removeConstraints(document, unmet);
    }
    return gone;
}

/// A vertex that has left its edge may still be halfway along it, and the edge's ends still in line.
void keepWhatStillHolds(model::Document& document, const Gone& gone) {
    const ConstraintId firstNew = document.constraints.nextId();
    for (const Constraint& first : gone) {
        const std::vector<model::VertexId>& v = first.vertices;
        if (first.type == model::ConstraintType::midpoint) {
            addConstraint(document, {.type = model::ConstraintType::even,
                                     .vertices = {v[1], v[0], v[0], v[2]},
                                     .axis = unit(document.at(v[2]) - document.at(v[1])),
                                     .isAutomatic = true});
        }
        for (const Constraint& second : first.type == model::ConstraintType::along ? gone : Gone{}) {
            std::vector<model::VertexId> ends;
            std::ranges::copy_if(v, std::back_inserter(ends),
                                 [&](auto end) { return !model::includes(second.vertices, end); });
            std::ranges::copy_if(second.vertices, std::back_inserter(ends),
                                 [&](auto end) { return !model::includes(v, end); });
            if (second.id > first.id && second.type == first.type && second.axis == first.axis && ends.size() == 2) {
                addConstraint(document,
                              {.type = first.type, .vertices = ends, .axis = first.axis, .isAutomatic = true});
            }
        }
    }
    document.constraints.removeIf([&](const Constraint& each) { return each.id >= firstNew && flawOf(each); });
    dropUnmetAutomatic(document);
}

/// With a new dimension a little off what it measures, which shows whether it could change at all.
model::Document withNudgedValues(model::Document document, std::span<const ConstraintId> added) {
    for (const ConstraintId id : added) {
        if (Constraint& own = document.constraints[id];
            added.size() == 1 && isDimension(own) && own.relation == model::Relation::equal) {
            const double now = measure(document, own);
            own.value = model::exactText(std::abs(now) < 1e-9 ? 1e-3 * sizeOf(document) : 0.99 * now);
        }
    }
    return document;
}

/// An equality before an axis; then the one that is most about the same vertices, and the one farthest from the ground.
std::optional<ConstraintId> weakestOf(const model::Document& document, std::vector<ConstraintId> conflict,
                                      std::span<const ConstraintId> added) {
    const bool hasOtherDimension = std::ranges::any_of(conflict, [&](ConstraintId id) {
        return isDimension(document.constraints[id]) && !document.constraints[id].isAutomatic &&
               !model::includes(added, id);
    });
    const auto isAlong = [&](ConstraintId id) { return document.constraints[id].type == model::ConstraintType::along; };
    std::erase_if(conflict, [&](ConstraintId id) {
        const Constraint& own = document.constraints[id];
        return !own.isAutomatic || model::includes(added, id) || (hasOtherDimension && isAlong(id));
    });
    if (conflict.empty()) {
        return std::nullopt;
    }
    return std::ranges::max(conflict, {}, [&](ConstraintId id) {
        const std::vector<model::VertexId>& own = document.constraints[id].vertices;
        const auto shared = std::ranges::count_if(own, [&](model::VertexId vertex) {
            return model::includes(document.constraints[added[0]].vertices, vertex);
        });
        return std::tuple{!isAlong(id), shared, geometry::centroidOf(positionsOf(document, own)).z, id};
    });
}

/// The automatic equalities and slopes that lie wholly within the solids at these vertices.
std::vector<ConstraintId> characterAt(const model::Document& document, std::span<const model::VertexId> vertices) {
    using Type = model::ConstraintType;
    const model::Topology topology(document);
    const std::vector<model::VertexId> solid = topology.connectedTo(vertices);
    const auto isOfSolid = [&](model::VertexId vertex) { return std::ranges::binary_search(solid, vertex); };
    std::vector<ConstraintId> ids;
    for (const Constraint& each : document.constraints) {
        if (each.isAutomatic && model::includes(std::array{Type::flush, Type::even, Type::equalLengths}, each.type) &&
            std::ranges::all_of(each.vertices, isOfSolid) && !topology.facesAt(each.vertices[0]).empty()) {
            ids.push_back(each.id);
        }
    }
    return ids;
}

Gone take(model::Document& document, std::span<const ConstraintId> ids) {
    Gone gone;
    std::ranges::for_each(ids, [&](ConstraintId id) { gone.push_back(document.constraints[id]); });
    removeConstraints(document, ids);
    return gone;
}

/// Between faces that keep their slopes, an edge can take another direction only by vanishing, which is no solution.
std::optional<model::Document> solvedWhole(const model::Document& document, std::vector<ConstraintId> ignored,
                                           const std::stop_token& stop) {
    model::Document solved = document;
    const solve::Options options{.setup = {.ignored = std::move(ignored)}, .explain = false, .stop = stop};
    const auto isKept = [&](const model::Edge& edge) {
        return lengthOf(solved, edge.id) >= 0.02 * lengthOf(document, edge.id);
    };
    return solve::solve(solved, options).status == solve::Status::solved && std::ranges::all_of(document.edges, isKept)
               ? std::optional(std::move(solved))
               : std::nullopt;
}

/// A relation may concern any number of edges, so the solid's character goes at once, and what still holds comes back.
std::optional<Gone> makeRoomForRelations(model::Document& document, std::span<const ConstraintId> added,
                                         const std::stop_token& stop) {
    const std::vector<ConstraintId> weak = characterAt(document, document.constraints[added[0]].vertices);
    if (weak.empty()) {
        return std::nullopt;
    }
    if (solvedWhole(document, {}, stop)) {
        return Gone{};
    }
    const std::optional<model::Document> eased = solvedWhole(document, weak, stop);
    if (!eased) {
        return std::nullopt;
    }
    std::vector<ConstraintId> broken;
    std::ranges::set_intersection(weak, unmetIn(*eased), std::back_inserter(broken));
    return take(document, broken);
}

} // namespace

std::vector<ConstraintId> unmetIn(const model::Document& document) {
    const solve::System system = solve::buildSystem(document, {});
    std::vector<ConstraintId> unmet;
    for (const solve::Equation& equation : system.equations) {
        if (system.error(equation, system.values) > 1e-7 * system.size) {
            unmet.push_back(equation.owner);
        }
    }
    model::makeSet(unmet);
    return unmet;
}

std::optional<Gone> easeForMove(model::Document& document, std::span<const model::VertexId> moved) {
    const auto isMoved = [&](model::VertexId vertex) { return model::includes(moved, vertex); };
    const auto isTorn = [&](const model::Component& component) {
        return std::ranges::any_of(component.vertices, isMoved) && !std::ranges::all_of(component.vertices, isMoved);
    };
    if (std::ranges::any_of(document.components, isTorn)) {
        return std::nullopt;
    }
    model::Document eased = document;
    const Gone gone = dropUnmetAutomatic(eased);
    if (!unmetIn(eased).empty() || !findDefects(eased, 1).empty()) {
        return std::nullopt;
    }
    keepWhatStillHolds(eased, gone);
    document = std::move(eased);
    return gone;
}

Gone dropBrokenCharacter(model::Document& document, const model::Document& before) {
    const auto moved = std::ranges::find_if(document.vertices, [&](const model::Vertex& vertex) {
        return before.vertices.contains(vertex.id) && before.at(vertex.id) != vertex.at;
    });
    std::vector<ConstraintId> broken =
        moved == document.vertices.end() ? std::vector<ConstraintId>{} : characterAt(document, std::array{moved->id});
    if (broken.empty()) {
        return {};
    }
    std::erase_if(broken, [now = unmetIn(document), then = unmetIn(before)](ConstraintId id) {
        return !model::includes(now, id) || model::includes(then, id);
    });
    return take(document, broken);
}

Gone makeRoomFor(model::Document& document, std::span<const ConstraintId> added, const std::stop_token& stop) {
    // Each takes a search for a conflict.
    constexpr std::size_t mostGone = 24;
    if (added.empty() || std::ranges::none_of(document.constraints, &Constraint::isAutomatic) ||
        std::ranges::any_of(added, [&](ConstraintId id) {
            return !document.constraints.contains(id) || document.constraints[id].isAutomatic;
        })) {
        return {};
    }
    if (const Constraint& first = document.constraints[added[0]]; !isDimension(first) || added.size() > 1) {
        if (std::optional<Gone> gone = makeRoomForRelations(document, added, stop)) {
            return std::move(*gone);
        }
    }
    model::Document trial = withNudgedValues(document, added);
    const auto isInConflict = [&] {
        return solve::solve(trial, {.explain = false, .stop = stop}).status != solve::Status::solved;
    };
    std::vector<ConstraintId> dropped;
    while (isInConflict()) {
        const std::vector<ConstraintId> conflict = solve::solve(trial, {.stop = stop}).conflict;
        const std::optional<ConstraintId> weakest = weakestOf(trial, conflict, added);
        if (!weakest || dropped.size() == mostGone || std::ranges::find_first_of(conflict, added) == conflict.end()) {
            return {};
        }
        removeConstraints(trial, std::array{dropped.emplace_back(*weakest)});
    }
    // Some may have gone in vain.
    trial.constraints = withNudgedValues(document, added).constraints;
    trial.parameters = document.parameters;
    const std::vector<ConstraintId> unmet = dropped.empty() ? dropped : unmetIn(trial);
    std::erase_if(dropped, [&](ConstraintId id) { return !model::includes(unmet, id); });
    return take(document, dropped);
}

} // namespace knarr::character
