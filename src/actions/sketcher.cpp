#include "actions/sketcher.hpp"

#include "actions/lasting_snaps.hpp"
#include "actions/sketching.hpp"
#include "construct/authoring.hpp"
#include "construct/labels.hpp"
#include "construct/planes.hpp"
#include "geometry/segment.hpp"
#include "geometry/tolerance.hpp"
#include "model/editing.hpp"
#include "model/measure.hpp"
#include "model/names.hpp"
#include "solve/solve.hpp"

#include <fmt/core.h>

namespace knarr::actions {
namespace {

using model::ConstraintType;

std::string nameOf(model::VertexId vertex) {
    return fmt::format("#{}", model::number(vertex));
}

/// Nobody measures from the edge of a letter.
bool isLettering(const model::Recipe& recipe, const solid::Surface& surface) {
    const model::Step* maker = construct::stepLabelled(recipe, surface.name);
    const model::Step* profile =
        maker != nullptr && !maker->arguments.empty() ? recipe.findStep(maker->arguments[0]) : nullptr;
    return profile != nullptr && profile->operation == "figure";
}

std::optional<std::size_t> freedomOf(model::Document document) {
    const solve::Report report = solve::solve(document);
    return report.status == solve::Status::solved ? std::optional(report.diagnosis.degreesOfFreedom) : std::nullopt;
}

} // namespace

bool holdIfFree(model::Document& document, model::Constraint constraint) {
    const std::optional<std::size_t> before = freedomOf(document);
    const model::ConstraintId id = addConstraint(document, std::move(constraint));
    const std::optional<std::size_t> after = freedomOf(document);
    if (!after || before == after) {
        document.constraints.remove(id);
    }
    return document.constraints.contains(id);
}

model::Constraint distanceFrom(NamedPlane plane, model::VertexId vertex, model::Document& document) {
    constexpr std::array<std::array<const char*, 2>, 3> stems{
        {{"from_right", "from_left"}, {"from_back", "from_front"}, {"from_top", "from_bottom"}}};
    plane = plane.plane.heightOf(document.at(vertex)) < 0 ? plane.reversed() : plane;
    const std::size_t axis = dominantAxis(plane.plane.normal);
    const bool isAxial = plane.name.text == "axis_plane";
    return {.name =
                freshName(document, isAxial ? "from_centre" : stems.at(axis).at(plane.plane.normal[axis] > 0 ? 1 : 0)),
            .type = ConstraintType::fromPlane,
            .vertices = {vertex},
            .value = valueText(plane.plane.heightOf(document.at(vertex))),
            .axis = plane.plane.normal,
            .at = plane.plane.origin,
            .plane = textOf(plane.name, document)};
}

Sketcher::Sketcher(const model::Document& drawn, const construct::Built& built, NamedPlane host, bool isDraft)
    : document(drawn), drawn_(&drawn), names_(drawn, built), host_(std::move(host)), frame_(host_.frame()),
      isDraft_(isDraft) {}

model::VertexId Sketcher::vertexAt(const Vec3& point) {
    const model::VertexId vertex = document.vertices.add({.at = point});
    if (std::abs(host_.plane.heightOf(point)) <= names_.near()) {
        holdIn(host_, vertex);
    }
    return vertex;
}

model::VertexId Sketcher::vertexAt(const Snap& snap) {
    if (const auto* known = snap.on ? std::get_if<model::VertexId>(&*snap.on) : nullptr) {
        // One of another sketch, above or below this plane, is only lined up with.
        if (distance(document.at(*known), snap.point) <= names_.near()) {
            return *known;
        }
        const model::VertexId vertex = vertexAt(snap.point);
        addConstraint(document, {.type = ConstraintType::along,
                                 .vertices = {*known, vertex},
                                 .axis = host_.plane.normal,
                                 .isAutomatic = true});
        return vertex;
    }
    const model::VertexId vertex = vertexAt(snap.point);
    std::vector<Vec3> normals(std::abs(host_.plane.heightOf(snap.point)) <= names_.near() ? 1 : 0, host_.plane.normal);
    std::vector<NamedPlane> planes = snap.planes;
    planes.insert(planes.begin(), snap.host ? 1 : 0, snap.host.value_or(host_));
    for (const NamedPlane& plane : planes) {
        Vec3 free = plane.plane.normal;
        std::ranges::for_each(normals, [&](const Vec3& held) { free -= dot(free, held) * held; });
        if (norm(free) > 1e-3) {
            normals.push_back(unit(free));
            holdIn(plane, vertex);
            // The plane that it is drawn in is no snap.
            document.constraints.atRank(document.constraints.size() - 1).isAutomatic = normals.size() > 1;
        }
    }
    if (document.recipe.steps.contains(snap.curve)) {
        const std::vector<model::VertexId> own = construct::verticesMentionedBy(document.recipe.steps[snap.curve]);
        hold(ConstraintType::equalLengths, {own[0], vertex, own[0], own[1]});
    }
    if (snap.on && std::holds_alternative<model::EdgeId>(*snap.on)) {
        holdOnTarget(document, *drawn_, vertex, snap);
    }
    return vertex;
}

void Sketcher::line(model::VertexId from, model::VertexId to) {
    if (from == to) {
        return;
    }
    connect(document, from, to);
    strokes.push_back({document.at(from), document.at(to)});
    for (const Vec3& axis : {frame_.u, frame_.v(), frame_.normal}) {
        if (norm(cross(document.at(to) - document.at(from), axis)) <= names_.near() / 100) {
            addConstraint(document, {.type = ConstraintType::along,
                                     .vertices = {from, to},
                                     .axis = axis[dominantAxis(axis)] < 0 ? Vec3{} - axis : axis + Vec3{},
                                     .isAutomatic = true});
        }
    }
}

void Sketcher::traceArc(const Vec3& centre, const Vec3& from, double sweep) {
    constexpr int pieces = 48;
    const auto at = [&](int piece) { return centre + rotated(from - centre, frame_.normal, sweep * piece / pieces); };
    for (int piece = 0; piece < pieces; ++piece) {
        strokes.push_back({at(piece), at(piece + 1)});
    }
}

void Sketcher::circle(model::VertexId centre, double radius, const std::string& diameter) {
    const model::VertexId rim = vertexAt(document.at(centre) + radius * frame_.u);
    addConstraint(document, {.type = ConstraintType::along, .vertices = {centre, rim}, .axis = frame_.u + Vec3{}});
    addConstraint(document, {.name = freshName(document, "diameter"),
                             .type = ConstraintType::diameter,
                             .vertices = {centre, rim},
                             .value = diameter.empty() ? valueText(2 * radius) : diameter});
    construct::addStep(document, "circle", "circle_about", {textOf(host_.name, document), nameOf(centre), nameOf(rim)});
    traceArc(document.at(centre), document.at(rim), 2 * geometry::pi);
}

void Sketcher::arc(model::VertexId centre, model::VertexId from, model::VertexId to, bool isRound) {
    if (isRound) {
        hold(ConstraintType::equalLengths, {centre, from, centre, to});
    }
    construct::addStep(document, "arc", "arc_about",
                       {textOf(host_.name, document), nameOf(centre), nameOf(from), nameOf(to)});
    const Vec3 a = document.at(from) - document.at(centre);
    const Vec3 b = document.at(to) - document.at(centre);
    traceArc(document.at(centre), document.at(from),
             std::atan2(-dot(cross(a, b), frame_.normal), -dot(a, b)) + geometry::pi);
}

void Sketcher::hold(ConstraintType type, std::vector<model::VertexId> vertices) {
    addConstraint(document, {.type = type, .vertices = std::move(vertices)});
}

void Sketcher::holdIn(const NamedPlane& plane, model::VertexId vertex) {
    const std::string name = textOf(plane.name, document);
    addConstraint(document, {.type = ConstraintType::inPlane,
                             .vertices = {vertex},
                             .axis = plane.plane.normal,
                             .at = plane.plane.origin,
                             .plane = name});
}

void Sketcher::dimension(ConstraintType type, std::vector<model::VertexId> vertices, std::string_view stem,
                         const std::string& formula) {
    model::Constraint constraint{.name = freshName(document, stem), .type = type, .vertices = std::move(vertices)};
    constraint.value = formula.empty() ? valueText(measure(document, constraint)) : formula;
    constraint.isAutomatic = formula.empty();
    if (!isDraft_) {
        holdIfFree(document, std::move(constraint));
    }
}

void Sketcher::measureFromEdges(std::span<const model::VertexId> vertices, double step) {
    if (isDraft_) {
        return;
    }
    struct Candidate {
        double gap = 0;
        model::VertexId vertex{};
        SolidNames::Border border;
        std::optional<NamedPlane> plane;
    };
    std::vector<SolidNames::Border> borders = names_.bordersIn(host_.plane);
    const bool isSection = borders.empty();
    borders = isSection ? names_.sectionBy(host_.plane, SolidNames::Reach::projected) : borders;
    std::vector<Candidate> candidates;
    std::vector<Reference> seen;
    for (const SolidNames::Border& border : borders) {
        if (isLettering(drawn_->recipe, names_.built().surfaceOf(border.neighbour))) {
            continue;
        }
        const std::optional<NamedPlane> wall = isSection ? std::nullopt : names_.wallBeyond(host_, border);
        const std::optional<NamedCylinder> round = wall ? std::nullopt : names_.cylinderAlong(host_, border);
        if (round ? model::includes(seen, round->name) : !wall && !isSection && names_.isCurved(border.neighbour)) {
            continue;
        }
        for (const model::VertexId vertex : vertices) {
            if (!round) {
                // In a section, the inside of a shell would move with the thickness of its wall.
                const bool isInside = isSection && !names_.built().surfaceOf(border.neighbour).parents.empty();
                // And a slope, such as that of a roof, would take the feature along when it turns.
                const Vec3 way = unit(border.to - border.from);
                const bool isSlope = std::abs(way[dominantAxis(way)]) < 1 - 1e-9;
                candidates.push_back({geometry::distanceToSegment(document.at(vertex), border.from, border.to) +
                                          (isInside  ? 1
                                           : isSlope ? 0.5
                                                     : 0) *
                                              sizeOf(names_.built().solid),
                                      vertex, border, wall});
            }
            // The axis of a round face serves only where no straight edge does.
            for (const double degrees : round ? std::vector{0.0, 90.0} : std::vector<double>{}) {
                candidates.push_back({sizeOf(names_.built().solid) +
                                          norm(round->surface.radialTo(document.at(vertex))) -
                                          round->surface.radius / 100,
                                      vertex, border, round->planeFacing(degrees, false)});
            }
        }
        seen.insert(seen.end(), round ? 1 : 0, round ? round->name : Reference{});
    }
    std::ranges::stable_sort(candidates, {}, &Candidate::gap);
    std::map<model::VertexId, std::vector<Vec3>> tried;
    for (const Candidate& candidate : candidates) {
        std::vector<Vec3>& normals = tried[candidate.vertex];
        if (normals.size() == 2) {
            continue;
        }
        const NamedPlane plane = candidate.plane ? *candidate.plane : names_.planeAlong(host_, candidate.border);
        if (!normals.empty() && norm(cross(normals[0], plane.plane.normal)) < 0.5) {
            continue;
        }
        normals.push_back(plane.plane.normal);
        model::Document held = document;
        model::Constraint constraint = distanceFrom(plane, candidate.vertex, held);
        const double exact = measure(held, constraint);
        constraint.value = valueText(step > 0 && exact > step ? step * std::round(exact / step) : exact);
        if (exact <= names_.near()) {
            constraint = {.type = ConstraintType::inPlane,
                          .vertices = constraint.vertices,
                          .axis = constraint.axis,
                          .at = constraint.at,
                          .plane = constraint.plane};
        }
        constraint.isAutomatic = true;
        if (holdIfFree(held, std::move(constraint))) {
            document = std::move(held);
        }
    }
}

} // namespace knarr::actions
