#include "actions/references.hpp"

#include "construct/authoring.hpp"
#include "construct/labels.hpp"
#include "construct/operations.hpp"
#include "construct/tracks.hpp"
#include "geometry/tolerance.hpp"
#include "model/expression.hpp"
#include "model/face_shape.hpp"
#include "model/topology.hpp"

#include <fmt/core.h>

namespace knarr::actions {

namespace {

Reference planeAt(const Vec3& at, const Vec3& normal) {
    Reference plane{"plane_at"};
    for (const double number : {at.x, at.y, at.z, normal.x, normal.y, normal.z}) {
        plane.arguments.push_back({model::exactText(number)});
    }
    return plane;
}

NamedCylinder fixedCylinder(const solid::Surface& surface) {
    return {surface, {"round_face", {planeAt(surface.origin, surface.axis), {model::exactText(surface.radius)}}}};
}

} // namespace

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
        const char* stem = text == "edge_of" ? "edge" : text.find("face") != std::string::npos ? "face" : "plane";
        text = known != document.recipe.steps.end() ? known->name : construct::addStep(document, stem, text, arguments);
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
    return {plane, planeAt(at, normal)};
}

NamedPlane planeOf(const model::Constraint& constraint) {
    return {{constraint.at, constraint.axis}, {constraint.plane}};
}

SolidNames::SolidNames(const model::Document& drawn, const construct::Built& built)
    : drawn_(&drawn), built_(&built), near_(geometry::tolerance::planar * sizeOf(built.solid)) {}

std::optional<NamedCylinder> SolidNames::named(const solid::Surface& surface) const {
    if (surface.name.empty()) {
        if (!drawn_->faces.contains(surface.drawnFace)) {
            return std::nullopt;
        }
        const geometry::Plane plane = model::planeOf(*drawn_, drawn_->faces[surface.drawnFace]);
        return NamedCylinder{{{}, plane.origin, plane.normal},
                             {planeReferenceOf(*drawn_, drawn_->faces[surface.drawnFace])}};
    }
    if (construct::isKnownByNameAlone(surface.name)) {
        const auto known = derived_.find(surface.name);
        return known != derived_.end() ? known->second
                                       : derived_.emplace(surface.name, derived(surface, surface)).first->second;
    }
    const std::string text = construct::referenceFor(drawn_->recipe, surface.name);
    return text.empty() ? std::nullopt : std::optional(NamedCylinder{surface, {text}});
}

std::optional<NamedCylinder> SolidNames::derived(const solid::Surface& made, const solid::Surface& wanted) const {
    const model::Step* step = construct::stepLabelled(drawn_->recipe, made.name);
    if (step == nullptr || made.parents.empty() || drawn_->recipe.findScheme(step->operation) != nullptr) {
        return std::nullopt;
    }
    std::vector<NamedCylinder> parents;
    for (const std::shared_ptr<const solid::Surface>& parent : made.parents) {
        // A parent faces outward, which its name need not.
        const auto own = std::ranges::find(built_->surfaces, parent->name, &solid::Surface::name);
        if (const std::optional<NamedCylinder> found =
                named(parent->name.empty() || own == built_->surfaces.end() ? *parent : *own)) {
            const bool isReversed = parent->isFlat() && dot(found->surface.axis, parent->axis) < 0;
            parents.push_back(
                {parent->isFlat() ? *parent : found->surface, isReversed ? found->name.reversed() : found->name});
        }
    }
    const std::string& size = step->arguments.at(construct::consumesParts(step->operation) ? 1 : 0);
    const auto isFlat = [](const NamedCylinder& parent) { return parent.surface.isFlat(); };
    std::vector<std::pair<const char*, std::vector<NamedCylinder>>> candidates;
    std::ranges::for_each(parents, [&](const NamedCylinder& parent) {
        candidates.push_back({"raised_face", {parent}});
    });
    if (parents.size() == 2 && std::ranges::all_of(parents, isFlat)) {
        candidates.emplace_back(wanted.isFlat() ? "bevel_face" : "blend_face", parents);
    }
    const construct::Ref value = construct::Evaluator().number(*drawn_, size);
    for (const auto& [operation, from] : value->as<double>() != nullptr ? candidates : decltype(candidates){}) {
        for (const double sense : {-1, 1}) {
            construct::Call call;
            Reference name{operation};
            for (const NamedCylinder& parent : from) {
                call.arguments.push_back(
                    std::make_shared<const construct::Object>(construct::objectFor(parent.surface)));
                name.arguments.push_back(parent.name);
            }
            call.arguments.push_back(std::make_shared<const construct::Object>(sense * *value->as<double>()));
            name.arguments.push_back({sense > 0 ? size : model::isValidName(size) ? '-' + size : "-(" + size + ')'});
            const construct::Object result = (*construct::findOperation(operation))(call);
            if (result.as<construct::Missing>() == nullptr && coincide(surfaceFor(result), wanted, near_)) {
                return NamedCylinder{surfaceFor(result), name};
            }
        }
    }
    return std::nullopt;
}

NamedPlane SolidNames::planeOf(model::FaceId face) const {
    const geometry::Plane plane = model::planeOf(built_->solid, built_->solid.faces[face]);
    // Rounded edges and copies of drawn bodies have no names that a step could look up.
    const std::optional<NamedCylinder> found = isCurved(face) ? std::nullopt : named(built_->surfaceOf(face));
    if (!found || found->surface.distanceTo(plane.origin) > near_) {
        return fixedPlane(plane);
    }
    const NamedPlane own{{found->surface.origin, found->surface.axis}, found->name};
    return dot(own.plane.normal, plane.normal) < 0 ? own.reversed() : own;
}

std::optional<NamedCylinder> SolidNames::cylinderOf(model::FaceId face) const {
    if (!isCurved(face) || !built_->surfaceOf(face).isCylinder()) {
        return std::nullopt;
    }
    const std::optional<NamedCylinder> found = named(built_->surfaceOf(face));
    return found ? *found : fixedCylinder(built_->surfaceOf(face));
}

Reference SolidNames::nameOf(model::FaceId face) const {
    const solid::Surface own = built_->surfaceOf(face);
    const solid::Surface& surface = isCurved(face) ? built_->surfaces[model::number(own.twin)] : own;
    const std::string text = construct::referenceFor(drawn_->recipe, surface.name);
    return text.empty() ? planeOf(face).name : Reference{text};
}

std::optional<NamedCylinder> SolidNames::cylinderAlong(const NamedPlane& host, const Border& border) const {
    const solid::Surface surface = built_->surfaceOf(border.neighbour);
    const bool isBall = surface.tube != 0 && surface.radius == 0;
    if (surface.isFlat() || surface.isFree ||
        (!isBall && norm(cross(surface.axis, host.plane.normal)) > geometry::tolerance::parallel)) {
        return std::nullopt;
    }
    if (surface.isCylinder()) {
        return cylinderOf(border.neighbour);
    }
    solid::Surface rim{{}, host.plane.footOf(surface.origin), isBall ? host.plane.normal : surface.axis};
    // Facets cut inside the circle, but on a cone or in a blend their corners are on it.
    rim.radius = std::max(norm(rim.radialTo(border.from)), norm(rim.radialTo(border.to)));
    const double along = dot(rim.origin - surface.origin, rim.axis);
    const double reach = std::sqrt(std::max(surface.tube * surface.tube - along * along, 0.0));
    const double middle = surface.radius + surface.slope * along;
    const bool isOuter = rim.radius >= middle || reach <= std::sqrt(2 * surface.tube * near_);
    rim.radius = reach <= std::sqrt(2 * surface.tube * near_) ? middle : middle + (isOuter ? reach : -reach);
    std::optional<NamedCylinder> found = derived(surface, rim);
    if (const std::optional<NamedCylinder> own = found || !isOuter || isBall ? std::nullopt : named(surface)) {
        found = NamedCylinder{rim, {"rim_face", {own->name, host.name}}};
    }
    return found ? *found : fixedCylinder(rim);
}

std::optional<NamedPlane> SolidNames::planeOfParent(const solid::Surface& parent) const {
    const auto own = std::ranges::find(built_->surfaces, parent.name, &solid::Surface::name);
    const std::optional<NamedCylinder> wall =
        named(parent.name.empty() || own == built_->surfaces.end() ? parent : *own);
    return wall ? std::optional(NamedPlane{{wall->surface.origin, wall->surface.axis}, wall->name}) : std::nullopt;
}

std::optional<NamedPlane> SolidNames::wallBeyond(const NamedPlane& host, const Border& border) const {
    const solid::Surface blend = built_->surfaceOf(border.neighbour);
    for (const std::shared_ptr<const solid::Surface>& parent : blend.parents) {
        if (blend.parents.size() == 2 && parent->isFlat() &&
            std::abs(dot(parent->axis, host.plane.normal)) <= geometry::tolerance::parallel) {
            if (std::optional<NamedPlane> wall = planeOfParent(*parent)) {
                return wall;
            }
        }
    }
    return std::nullopt;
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

std::vector<SolidNames::Border> SolidNames::sectionBy(const geometry::Plane& plane, Reach reach) const {
    std::vector<Border> borders;
    for (const model::Face& face : built_->solid.faces) {
        const solid::Surface surface = built_->surfaceOf(face.id);
        const bool isRound = isCurved(face.id);
        if (std::abs(dot(surface.axis, plane.normal)) > geometry::tolerance::parallel ||
            (isRound && (!surface.isCylinder() || std::abs(plane.heightOf(surface.origin)) > near_))) {
            continue;
        }
        const std::vector<Vec3> corners = positionsOf(built_->solid, face.loops[0]);
        std::vector<Vec3> points;
        for (std::size_t i = 0; i < corners.size(); ++i) {
            const Vec3& next = corners[(i + 1) % corners.size()];
            const double here = plane.heightOf(corners[i]);
            if (std::abs(here) <= near_ || (!isRound && reach == Reach::projected)) {
                points.push_back(plane.footOf(corners[i]));
            } else if (here * plane.heightOf(next) < 0) {
                points.push_back(mix(corners[i], next, here / (here - plane.heightOf(next))));
            }
        }
        for (Vec3& point : isRound ? std::span(points) : std::span<Vec3>{}) {
            point += surface.radius * unit(surface.radialTo(point)) - surface.radialTo(point);
        }
        const Vec3 way = isRound ? surface.axis : cross(surface.axis, plane.normal);
        if (points.size() > 1) {
            const auto [low, high] = std::ranges::minmax(points, {}, [&](const Vec3& at) { return dot(at, way); });
            borders.insert(borders.end(), distance(low, high) > near_ ? 1 : 0, {low, high, face.id});
        }
    }
    return borders;
}

NamedPlane SolidNames::planeAlong(const NamedPlane& host, const Border& border) const {
    // A round face that runs smoothly into the host does so in a plane through its axis; one that is cut through its
    // axis shows a tangent.
    if (const std::optional<NamedCylinder> round = cylinderOf(border.neighbour)) {
        const solid::Surface& surface = round->surface;
        for (const auto& [facing, touches] :
             {std::pair{cross(surface.axis, host.plane.normal), false}, {surface.radialTo(border.from), true}}) {
            const Vec2 way = construct::frameFacing({}, surface.axis).flatten(facing);
            const double degrees = std::round(1e9 * std::atan2(way.y, way.x) / geometry::radiansPerDegree) / 1e9;
            if (NamedPlane along = round->planeFacing(degrees + 0.0, touches);
                std::max(std::abs(along.plane.heightOf(border.from)), std::abs(along.plane.heightOf(border.to))) <=
                near_) {
                return along;
            }
        }
    }
    NamedPlane across = planeOf(border.neighbour);
    if (std::abs(dot(across.plane.normal, host.plane.normal)) <= geometry::tolerance::parallel) {
        return across;
    }
    const Vec3 outward = across.plane.normal - dot(across.plane.normal, host.plane.normal) * host.plane.normal;
    return {{border.from, unit(outward)}, {"edge_plane", {host.name, across.name}}};
}

std::optional<NamedPlane> SolidNames::wallBehind(const solid::Surface& surface, const Vec3& way) const {
    for (const std::shared_ptr<const solid::Surface>& parent : surface.parents) {
        const bool faces = parent->isFlat() && norm(cross(parent->axis, way)) <= geometry::tolerance::parallel;
        if (std::optional<NamedPlane> wall = faces ? planeOfParent(*parent) : wallBehind(*parent, way)) {
            return wall;
        }
    }
    return std::nullopt;
}

std::optional<NamedPlane> SolidNames::planeBetween(const Vec3& a, const Vec3& b, const Vec3& way) const {
    const auto wallAt = [&](const Vec3& end) {
        std::optional<NamedPlane> behind;
        for (const model::FaceId face : facesAt(end)) {
            if (NamedPlane named = planeOf(face);
                !isCurved(face) && norm(cross(named.plane.normal, way)) <= geometry::tolerance::parallel) {
                return std::optional(std::move(named));
            }
            behind = behind ? behind : wallBehind(built_->surfaceOf(face), way);
        }
        return behind;
    };
    const std::optional<NamedPlane> first = wallAt(a);
    const std::optional<NamedPlane> second = wallAt(b);
    if (!first || !second ||
        std::abs(dot(mix(first->plane.origin, second->plane.origin, 0.5) - mix(a, b, 0.5), way)) > near_) {
        return std::nullopt;
    }
    return NamedPlane{{mix(a, b, 0.5), first->plane.normal}, {"mid_plane", {first->name, second->name}}};
}

} // namespace knarr::actions
