#include "leeway/anatomy.hpp"

#include "construct/operations.hpp"
#include "geometry/tolerance.hpp"
#include "model/face_shape.hpp"
#include "ranges/clearance.hpp"
#include "solid/skeleton.hpp"

namespace knarr::leeway {
namespace {

using Core = Mark::Core;

std::size_t keyOf(std::string_view name, std::size_t variant) {
    return 31 * std::hash<std::string_view>{}(name) + variant;
}

void addMarksOf(const solid::Surface& surface, const geometry::Box& bounds, std::vector<Mark>& marks) {
    const std::string name = lastingNameOf(surface);
    auto add = [&, variant = std::size_t{0}](Core core, const Vec3& origin, double radius) mutable {
        marks.push_back({keyOf(name, variant++), core, origin, surface.axis, radius, bounds});
    };
    if (surface.isFree || bounds.empty()) {
        return;
    }
    if (surface.isFlat()) {
        add(Core::plane, surface.origin, 0);
    } else if (surface.isCylinder()) {
        add(Core::line, surface.origin, surface.radius);
    } else if (surface.tube != 0 && surface.radius == 0) {
        add(Core::point, surface.origin, surface.tube);
    } else if (surface.tube != 0) {
        for (const double sign : {-1, 1}) {
            add(Core::line, surface.origin, std::max(surface.radius + sign * surface.tube, 0.0));
            add(Core::plane, surface.origin + sign * surface.tube * surface.axis, 0);
        }
    }
}

/// Straight edges and corners of flat faces, and the circles in which a cone or a torus ends on one.
void addMarksOf(const solid::Skeleton& skeleton, std::span<const std::string> names, std::vector<Mark>& marks) {
    const auto isFlat = [&](solid::Index face) { return skeleton.faces[face].boundary.surface->isFlat(); };
    std::vector<solid::Index> corners;
    for (const solid::Skeleton::Edge& edge : skeleton.edges) {
        const std::size_t key = 7 * (keyOf(names[edge.faces[0]], 9) ^ keyOf(names[edge.faces[1]], 9));
        geometry::Box bounds;
        std::ranges::for_each(edge.points, [&](solid::Index point) { bounds.add(skeleton.solid.points[point]); });
        const Vec3& from = skeleton.solid.points[edge.points.front()];
        if (std::ranges::all_of(edge.faces, isFlat)) {
            marks.push_back(
                {key, Core::line, bounds.centre(), unit(skeleton.solid.points[edge.points.back()] - from), 0, bounds});
            corners.insert(corners.end(), {edge.points.front(), edge.points.back()});
        } else if (std::ranges::any_of(edge.faces, isFlat)) {
            const solid::Index round = edge.faces[isFlat(edge.faces[0]) ? 1 : 0];
            const solid::Surface& turned = *skeleton.faces[round].boundary.surface;
            const solid::Surface& flat = *skeleton.faces[edge.otherThan(round)].boundary.surface;
            const Vec3 centre = from - turned.radialTo(from);
            if (turned.slope != 0 && norm(cross(turned.axis, flat.axis)) <= geometry::tolerance::parallel) {
                marks.push_back({key, Core::line, centre, turned.axis,
                                 turned.radius + turned.slope * dot(centre - turned.origin, turned.axis), bounds});
            }
        }
    }
    model::makeSet(corners);
    for (const solid::Index corner : corners) {
        std::size_t key = 1;
        bool isPlain = true;
        for (const solid::Index edge : skeleton.edgesAt(corner)) {
            for (const solid::Index face : skeleton.edges[edge].faces) {
                key += keyOf(names[face], 11);
                isPlain = isPlain && isFlat(face);
            }
        }
        const Vec3& at = skeleton.solid.points[corner];
        marks.insert(marks.end(), isPlain ? 1 : 0, {key, Core::point, at, {}, 0, {at, at}});
    }
}

} // namespace

std::string lastingNameOf(const solid::Surface& surface) {
    return surface.name.empty() ? '#' + std::to_string(model::number(surface.drawnFace)) : surface.name;
}

Anatomy::Anatomy(const construct::Built& built) {
    std::vector<geometry::Box> extents = built.extents;
    extents.resize(built.surfaces.size());
    for (const model::Face& face : built.solid.faces) {
        if (const auto known = built.surfaceOfFace.find(face.id); known != built.surfaceOfFace.end()) {
            extents[model::number(known->second)].add(boundsOf(built.solid, face));
        } else {
            addMarksOf(built.surfaceOf(face.id), boundsOf(built.solid, face), marks);
        }
    }
    for (std::size_t i = 0; i < extents.size(); ++i) {
        addMarksOf(built.surfaces[i], extents[i], marks);
        widestRadius = std::max(widestRadius, built.surfaces[i].radius + built.surfaces[i].tube);
    }
    // A construction, such as a tangent, may cease to exist when two circles touch, wherever they are.
    const bool hasTangency = std::ranges::any_of(built.solid.recipe.steps, [](const model::Step& step) {
        return construct::findOperation(step.operation) != nullptr &&
               construct::findOperation(step.operation)->picks > 1;
    });
    for (const auto& [name, object] : hasTangency ? built.evaluation.objects : decltype(built.evaluation.objects){}) {
        const geometry::Box everywhere = geometry::Box{{}, {}}.grown(1e12);
        if (const auto* circle = object->as<construct::Circle>()) {
            marks.push_back(
                {keyOf(name, 13), Core::line, circle->frame.origin, circle->frame.normal, circle->radius, everywhere});
        } else if (const auto* point = object->as<construct::Point>()) {
            marks.push_back({keyOf(name, 13), Core::point, point->frame.origin, {}, 0, everywhere});
        }
    }
    for (const model::Body& body : bodiesOf(built.solid)) {
        if (!body.isClosed()) {
            continue;
        }
        std::ranges::for_each(body.pieces, [&](const auto& piece) { pieces += piece.shells.size(); });
        const solid::Meshed mesh = built.meshOf(body);
        const solid::Skeleton skeleton(mesh.solid, mesh.surfaces);
        std::vector<std::string> names;
        std::ranges::transform(skeleton.faces, std::back_inserter(names),
                               [](const solid::Skeleton::Face& face) { return lastingNameOf(*face.boundary.surface); });
        for (std::size_t i = 0; i < names.size(); ++i) {
            if (const solid::Boundary& boundary = skeleton.faces[i].boundary; boundary.surface->isFlat()) {
                normals[names[i]] += boundary.sense * boundary.surface->axis;
            }
        }
        for (const solid::Skeleton::Edge& edge : skeleton.edges) {
            edges.emplace_back(std::minmax(names[edge.faces[0]], names[edge.faces[1]]));
        }
        addMarksOf(skeleton, names, marks);
        std::ranges::move(names, std::back_inserter(faces));
    }
    if (built.solid.leastWall > 0) {
        const auto nameOf = [&](model::FaceId face) {
            return lastingNameOf(built.isCurved(face) ? built.surfaces[model::number(built.surfaceOf(face).twin)]
                                                      : built.surfaceOf(face));
        };
        for (const ranges::Narrow& narrow : ranges::narrowsOf(built.solid, built.solid.leastWall, built.smoothEdges)) {
            narrows.emplace_back(std::minmax({nameOf(narrow.faces[0]), nameOf(narrow.faces[1])}));
        }
    }
    std::ranges::sort(faces);
    std::ranges::sort(edges);
    model::makeSet(narrows);
    // Those that share a key cannot be told apart in another state but by their order along it.
    std::ranges::sort(marks, {}, [](const Mark& mark) {
        return std::pair{mark.key, dot(mark.bounds.centre(), {1, 0.61, 0.37})};
    });
    for (std::size_t i = 1; i < marks.size(); ++i) {
        marks[i].key = std::max(marks[i].key, marks[i - 1].key + 1);
    }
}

std::string Anatomy::faceTurnedFrom(const Anatomy& earlier) const {
    const auto turned = std::ranges::find_if(normals, [&](const auto& own) {
        return earlier.normals.contains(own.first) &&
               dot(unit(own.second), unit(earlier.normals.at(own.first))) < -1 + 1e-9;
    });
    return turned == normals.end() ? "" : turned->first;
}

bool Anatomy::isLike(const Anatomy& start) const {
    return pieces == start.pieces && faces == start.faces && edges == start.edges &&
           std::ranges::includes(start.narrows, narrows);
}

} // namespace knarr::leeway
