#include "actions/lasting_snaps.hpp"

#include "actions/offers.hpp"
#include "geometry/segment.hpp"
#include "geometry/tolerance.hpp"
#include "model/editing.hpp"
#include "model/names.hpp"
#include "solve/solve.hpp"

#include <fmt/core.h>
#include <map>

namespace knarr::actions {
namespace {

using model::ConstraintType;

const model::Constraint* alongBetween(const model::Document& document, model::VertexId a, model::VertexId b) {
    const auto found = std::ranges::find_if(document.constraints, [&](const model::Constraint& constraint) {
        return constraint.type == ConstraintType::along && model::includes(constraint.vertices, a) &&
               model::includes(constraint.vertices, b);
    });
    return found == document.constraints.end() ? nullptr : &*found;
}

void addOnce(model::Document& document, model::Constraint constraint) {
    const auto isSame = [&](const model::Constraint& other) {
        return other.type == constraint.type && std::ranges::is_permutation(other.vertices, constraint.vertices);
    };
    if (!flawOf(constraint) && std::ranges::none_of(document.constraints, isSame)) {
        constraint.isAutomatic = !isDimension(constraint);
        addConstraint(document, std::move(constraint));
    }
}

solve::Report reportUnlessHuge(model::Document document) {
    constexpr std::size_t mostVertices = 2000;
    return document.vertices.size() <= mostVertices ? solve::solve(document) : solve::Report{solve::Status::failed};
}

bool isExact(const model::Document& document, double error) {
    return std::abs(error) <= geometry::tolerance::solved * sizeOf(document);
}

void holdOnEdge(model::Document& document, const model::Edge& edge, model::VertexId vertex, bool atMiddle) {
    const auto [a, b] = edge.ends;
    if (atMiddle || alongBetween(document, a, vertex) == nullptr) {
        addOnce(document,
                {.type = atMiddle ? ConstraintType::midpoint : ConstraintType::onEdge, .vertices = {vertex, a, b}});
    }
}

} // namespace

void holdOnTarget(model::Document& document, const model::Document& before, model::VertexId vertex, const Snap& snap) {
    if (!snap.on || before.vertices.contains(vertex)) {
        return;
    }
    if (const auto* edge = std::get_if<model::EdgeId>(&*snap.on)) {
        holdOnEdge(document, before.edges[*edge], vertex, snap.kind == Snap::Kind::midpoint);
        if (snap.kind == Snap::Kind::intersection) {
            holdOnEdge(document, before.edges[snap.otherEdge], vertex, false);
        }
    } else if (const auto* face = std::get_if<model::FaceId>(&*snap.on)) {
        const model::Loop& outline = before.faces[*face].loops[0];
        const std::vector<Vec3> points = positionsOf(before, outline);
        const auto [a, b, c] = geometry::widestTriangle(points);
        if (isExact(document,
                    dot(document.at(vertex) - points[a], unit(cross(points[b] - points[a], points[c] - points[a]))))) {
            addOnce(document,
                    {.type = ConstraintType::onFace, .vertices = {vertex, outline[a], outline[b], outline[c]}});
        }
    }
}

void holdAlongGuide(model::Document& document, const model::Document& before, model::EdgeId edge, const Guide& guide) {
    const auto [a, b] = document.edges[edge].ends;
    if (!isExact(document, norm(cross(document.at(b) - document.at(a), guide.direction)))) {
        return;
    }
    if (guide.kind == Guide::Kind::axis) {
        addOnce(document, {.type = ConstraintType::along, .vertices = {a, b}, .axis = guide.direction});
    } else if (guide.kind != Guide::Kind::other && before.edges.contains(guide.reference)) {
        const auto [c, d] = before.edges[guide.reference].ends;
        addOnce(document,
                {.type = guide.kind == Guide::Kind::parallel ? ConstraintType::parallel : ConstraintType::perpendicular,
                 .vertices = {a, b, c, d}});
    }
}

void holdAlongAxes(model::Document& document, std::span<const model::EdgeId> edges) {
    for (model::Constraint& along : squareToAxes(document, edges, 1e-8)) {
        along.isAutomatic = true;
        document.constraints.add(std::move(along));
    }
    nameConstraints(document);
}

std::string valueText(double measured) {
    return model::exactText(model::plainNumber(fmt::format("{:.12g}", measured)).value_or(measured));
}

void holdLength(model::Document& document, model::VertexId from, model::VertexId to, std::string_view stem,
                const std::string& formula) {
    const auto freedom = [&] {
        const solve::Report report = reportUnlessHuge(document);
        return report.status == solve::Status::solved ? std::optional(report.diagnosis.degreesOfFreedom) : std::nullopt;
    };
    const std::optional<std::size_t> before = freedom();
    const model::ConstraintId id = document.constraints.nextId();

    const std::string value = formula.empty() ? valueText(distance(document.at(from), document.at(to))) : formula;
    addOnce(
        document,
        {.name = freshName(document, stem), .type = ConstraintType::distance, .vertices = {from, to}, .value = value});
    if (before && before == freedom()) {
        document.constraints.remove(id);
    }
}

void dropRedundantSnaps(model::Document& document, const model::Document& before) {
    // Of constraints that follow from each other the solver names the latest, so in its copy these come last.
    model::Document reordered = document;
    std::map<model::ConstraintId, model::ConstraintId> originals;
    for (const model::Constraint& constraint : document.constraints) {
        if (constraint.isAutomatic && constraint.type != ConstraintType::along && !isDimension(constraint) &&
            !before.constraints.contains(constraint.id)) {
            reordered.constraints.remove(constraint.id);
            originals[reordered.constraints.add(constraint)] = constraint.id;
        }
    }
    if (originals.empty()) {
        return;
    }
    const solve::Report report = reportUnlessHuge(std::move(reordered));
    for (const model::ConstraintId id : report.diagnosis.redundant) {
        if (const auto found = originals.find(id); found != originals.end()) {
            document.constraints.remove(found->second);
        }
    }
}

void shareDirection(model::Document& document, model::VertexId first, model::VertexId middle, model::VertexId last) {
    if (const model::Constraint* whole = alongBetween(document, first, last)) {
        const Vec3 axis = whole->axis;
        document.constraints[whole->id].vertices = {first, middle};
        addOnce(document, {.type = ConstraintType::along, .vertices = {middle, last}, .axis = axis});
    }
}

void dropNeedlessSnaps(model::Document& document) {
    document.constraints.removeIf([&](const model::Constraint& constraint) {
        return constraint.type == ConstraintType::onFace &&
               std::ranges::any_of(document.faces, [&](const model::Face& face) {
                   return std::ranges::all_of(constraint.vertices, [&](auto vertex) { return face.has(vertex); });
               });
    });
}

void healAt(model::Document& document, model::VertexId vertex) {
    std::vector<model::VertexId> ends;
    for (const model::Edge& edge : document.edges) {
        if (edge.has(vertex)) {
            ends.push_back(edge.otherEnd(vertex));
        }
    }
    if (ends.size() != 2) {
        return;
    }
    const model::Table<model::Constraint> before = document.constraints;
    const model::Constraint* first = alongBetween(document, ends[0], vertex);
    const std::optional<Vec3> axis = first != nullptr && alongBetween(document, ends[1], vertex) != nullptr
                                         ? std::optional(first->axis)
                                         : std::nullopt;
    document.constraints.removeIf([&](const model::Constraint& constraint) {
        const bool placesIt = constraint.type == ConstraintType::midpoint || constraint.type == ConstraintType::onEdge;
        return (placesIt && constraint.vertices[0] == vertex) ||
               (constraint.type == ConstraintType::along && model::includes(constraint.vertices, vertex));
    });
    if (!dissolveVertex(document, vertex)) {
        document.constraints = before;
    } else if (axis) {
        addOnce(document, {.type = ConstraintType::along, .vertices = ends, .axis = *axis});
    }
}

} // namespace knarr::actions
