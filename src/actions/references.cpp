#include "actions/references.hpp"

#include "construct/authoring.hpp"
#include "construct/labels.hpp"
#include "construct/tracks.hpp"
#include "geometry/tolerance.hpp"
#include "model/face_shape.hpp"
#include "model/topology.hpp"

#include <fmt/core.h>

namespace knarr::actions {

NamedPlane NamedCylinder::planeFacing(double degrees, bool tangent) const {
    const construct::Frame level = construct::frameFacing({}, surface.axis);
    Vec3 radial = rotated(level.u, level.normal, degrees * geometry::radiansPerDegree);
    for (std::size_t axis = 0; axis < 3; ++axis) {
        radial[axis] = std::abs(radial[axis]) < 1e-15 ? 0 : radial[axis];
    }
    return {{surface.origin + (tangent ? surface.radius : 0) * radial, radial},
            {tangent ? "tangent_plane" : "axis_plane", {name, {model::exactText(degrees)}}}};
}

std::string textOf(const Reference& reference, model::Document& document) {
    std::string text = reference.text;
    if (!reference.arguments.empty()) {
        std::vector<std::string> arguments;
        std::ranges::transform(reference.arguments, std::back_inserter(arguments),
                               [&](const Reference& argument) { return textOf(argument, document); });
        const auto known = std::ranges::find_if(document.recipe.steps, [&](const model::Step& step) {
            return step.operation == reference.text && step.arguments == arguments;
        });
        text =
            known != document.recipe.steps.end() ? known->name : construct::addStep(document, "plane", text, arguments);
    }
    return !reference.isReversed ? text : text.starts_with('-') ? text.substr(1) : '-' + text;
}

std::string planeReferenceOf(const model::Document& document, const model::Face& face) {
    const model::Loop& loop = face.loops[0];
    const Vec3 normal = planeOf(document, face).normal;
    const construct::Frame frame = construct::frameFacing({}, normal);
    const auto first =
        static_cast<std::size_t>(std::ranges::min_element(loop, {},
                                                          [&](auto corner) {
                                                              return dot(frame.flatten(document.at(corner)), {0.9, 1});
                                                          }) -
                                 loop.begin());
    const model::VertexId next = loop[(first + 1) % loop.size()];
    const model::VertexId third = std::ranges::max(loop, {}, [&](auto corner) {
        return dot(cross(document.at(next) - document.at(loop[first]), document.at(corner) - document.at(loop[first])),
                   normal);
    });
    return fmt::format("#{}:#{}:#{}", model::number(loop[first]), model::number(next), model::number(third));
}

NamedPlane fixedPlane(const geometry::Plane& plane) {
    const auto& [at, normal] = plane;
    if (normal == Vec3{0, 0, 1} && at.z == 0) {
        return {{}, {"xy"}};
    }
    NamedPlane fixed{plane, {"plane_at"}};
    for (const double number : {at.x, at.y, at.z, normal.x, normal.y, normal.z}) {
        fixed.name.arguments.push_back({model::exactText(number)});
    }
    return fixed;
}

NamedPlane planeOf(const model::Constraint& constraint) {
    return {{constraint.at, constraint.axis}, {constraint.plane}};
}

SolidNames::SolidNames(const model::Document& drawn, const construct::Built& built)
    : drawn_(&drawn), built_(&built), near_(geometry::tolerance::planar * sizeOf(built.solid)) {}

NamedPlane SolidNames::planeOf(model::FaceId face) const {
    const geometry::Plane plane = model::planeOf(built_->solid, built_->solid.faces[face]);
    const solid::Surface surface = built_->surfaceOf(face);
    NamedPlane named{{surface.origin, surface.axis}, {construct::referenceFor(drawn_->recipe, surface.name)}};
    if (surface.name.empty() && drawn_->faces.contains(surface.drawnFace)) {
        named = {model::planeOf(*drawn_, drawn_->faces[surface.drawnFace]),
                 {planeReferenceOf(*drawn_, drawn_->faces[surface.drawnFace])}};
    }
    // Rounded edges and copies of drawn bodies have no names that a step could look up.
    if (!surface.isFlat() || named.name.text.empty() || surface.name.find(".face") != std::string::npos ||
        std::abs(named.plane.heightOf(plane.origin)) > near_) {
        return fixedPlane(plane);
    }
    return dot(named.plane.normal, plane.normal) < 0 ? named.reversed() : named;
}

std::optional<NamedCylinder> SolidNames::cylinderOf(model::FaceId face) const {
    const auto known = built_->surfaceOfFace.find(face);
    if (known == built_->surfaceOfFace.end() || built_->surfaces[model::number(known->second)].isFlat()) {
        return std::nullopt;
    }
    const solid::Surface& surface = built_->surfaces[model::number(known->second)];
    return NamedCylinder{surface, {construct::referenceFor(drawn_->recipe, surface.name)}};
}

std::vector<model::FaceId> SolidNames::facesAt(const Vec3& point) const {
    std::vector<model::FaceId> faces;
    for (const model::Face& face : built_->solid.faces) {
        if (boundsOf(built_->solid, face).grown(near_).holds({point, point})) {
            if (const model::FaceShape shape(built_->solid, face);
                std::abs(shape.plane.heightOf(point)) <= near_ && shape.covers(point, near_)) {
                faces.push_back(face.id);
            }
        }
    }
    return faces;
}

std::vector<SolidNames::Border> SolidNames::bordersIn(const geometry::Plane& plane) const {
    const model::Document& solid = built_->solid;
    const auto isInPlane = [&](model::VertexId vertex) { return std::abs(plane.heightOf(solid.at(vertex))) <= near_; };
    const auto liesFlat = [&](const model::Topology::Use& use) {
        return std::ranges::all_of(solid.faces[use.face].loops[0], isInPlane);
    };
    const model::Topology topology(solid);
    std::vector<Border> borders;
    for (const model::Edge& edge : solid.edges) {
        const std::span<const model::Topology::Use> uses = topology.usesOf(edge.id);
        if (std::ranges::all_of(edge.ends, isInPlane) && std::ranges::any_of(uses, liesFlat)) {
            if (const auto across = std::ranges::find_if_not(uses, liesFlat); across != uses.end()) {
                borders.push_back({solid.at(edge.ends[0]), solid.at(edge.ends[1]), across->face});
            }
        }
    }
    return borders;
}

std::vector<SolidNames::Border> SolidNames::sectionBy(const geometry::Plane& plane) const {
    std::vector<Border> borders;
    for (const model::Face& face : built_->solid.faces) {
        const Vec3 normal = model::planeOf(built_->solid, face).normal;
        if (cylinderOf(face.id) || std::abs(dot(normal, plane.normal)) > geometry::tolerance::parallel) {
            continue;
        }
        const std::vector<Vec3> corners = positionsOf(built_->solid, face.loops[0]);
        const auto [low, high] =
            std::ranges::minmax(corners, {}, [&](const Vec3& at) { return dot(at, cross(normal, plane.normal)); });
        borders.push_back({plane.footOf(low), plane.footOf(high), face.id});
    }
    return borders;
}

NamedPlane SolidNames::planeAlong(const NamedPlane& host, const Border& border) const {
    NamedPlane across = planeOf(border.neighbour);
    if (std::abs(dot(across.plane.normal, host.plane.normal)) <= geometry::tolerance::parallel) {
        return across;
    }
    const Vec3 outward = across.plane.normal - dot(across.plane.normal, host.plane.normal) * host.plane.normal;
    return {{border.from, unit(outward)}, {"edge_plane", {host.name, across.name}}};
}

std::optional<NamedPlane> SolidNames::planeBetween(const Vec3& a, const Vec3& b) const {
    std::vector<NamedPlane> ends;
    for (const Vec3& end : {a, b}) {
        for (const model::FaceId face : facesAt(end)) {
            if (NamedPlane named = planeOf(face);
                !cylinderOf(face) && norm(cross(named.plane.normal, unit(b - a))) <= geometry::tolerance::parallel) {
                ends.push_back(std::move(named));
                break;
            }
        }
    }
    if (ends.size() < 2) {
        return std::nullopt;
    }
    return NamedPlane{{mix(a, b, 0.5), ends[0].plane.normal}, {"mid_plane", {ends[0].name, ends[1].name}}};
}

} // namespace knarr::actions
