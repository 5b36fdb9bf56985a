#include "exports/true_solid.hpp"

#include "construct/labels.hpp"
#include "model/topology.hpp"
#include "solid/edge_curves.hpp"

namespace knarr::exports {
namespace {

/// Its arcs, and the edges at which its faces run smoothly into each other.
void addCurvesOf(const model::Body& body, const construct::Built& built, const model::Topology& topology,
                 io::TrueShape& shape) {
    const std::vector<model::FaceId> faces = body.faces();
    const solid::Meshed mesh = built.meshOf(body);
    std::vector<model::VertexId> vertices(mesh.solid.points.size());
    for (std::size_t i = 0; i < faces.size(); ++i) {
        auto side = mesh.solid.facets[i].sides.begin();
        forEachSide(built.solid.faces[faces[i]],
                    [&](model::VertexId from, model::VertexId) { vertices[(side++)->from] = from; });
    }
    const solid::Skeleton skeleton(mesh.solid, mesh.surfaces);
    for (const solid::Skeleton::Edge& edge : skeleton.edges) {
        std::vector<model::EdgeId> facets;
        for (std::size_t i = 1; i < edge.points.size(); ++i) {
            facets.push_back(topology.edgeBetween(vertices[edge.points[i - 1]], vertices[edge.points[i]]).value());
        }
        if (edge.crease == solid::Skeleton::Crease::smooth) {
            std::ranges::copy(facets, std::back_inserter(shape.smoothEdges));
        }
        if (const solid::Curve curve = curveOf(skeleton, edge); curve.sweep != 0) {
            shape.arcs.push_back({curve.centre, curve.axis, curve.from, curve.sweep, std::move(facets)});
        }
    }
}

io::TrueShape curvesOf(const construct::Built& built) {
    io::TrueShape shape{.smoothEdges = built.smoothEdges};
    const model::Topology topology(built.solid);
    for (const model::Body& body : built.surfaces.empty() ? std::vector<model::Body>{} : bodiesOf(built.solid)) {
        if (body.isClosed() &&
            std::ranges::any_of(body.faces(), [&](model::FaceId face) { return built.isCurved(face); })) {
            addCurvesOf(body, built, topology, shape);
        }
    }
    model::makeSet(shape.smoothEdges);
    return shape;
}

void addSketchedCurves(const construct::Built& built, io::TrueShape& shape) {
    for (const model::Step& step : built.solid.recipe.steps) {
        const auto* circle = built.evaluation.objects.at(step.name)->as<construct::Circle>();
        if (circle != nullptr && circle->isTrue && !construct::standsForFace(step)) {
            shape.arcs.push_back({circle->frame.origin, circle->frame.normal, circle->at(circle->sweep < 0 ? 1 : 0),
                                  std::abs(circle->sweep)});
        }
    }
}

void addCurvedFaces(const construct::Built& built, sheet::TrueSolid& whole) {
    std::map<solid::SurfaceId, std::size_t> places;
    for (const auto& [face, id] : built.surfaceOfFace) {
        if (!whole.solid.faces.contains(face) || !built.isCurved(face)) {
            continue;
        }
        whole.curvedFaces.push_back(face);
        if (const solid::Surface surface = built.surfaceOf(face); surface.tube != 0) {
            const auto [place, isNew] = places.emplace(id, whole.tori.size());
            if (isNew) {
                whole.tori.push_back({surface.origin, surface.axis, surface.radius, std::abs(surface.tube), {}});
            }
            whole.tori[place->second].facets.push_back(face);
        }
    }
}

} // namespace

sheet::TrueSolid trueSolidOf(const model::Document& drawn, const construct::Built& built, io::Warnings& warnings) {
    sheet::TrueSolid whole{construct::realised(drawn, built, &warnings), curvesOf(built)};
    if (std::ranges::none_of(bodiesOf(whole.solid), &model::Body::isClosed)) {
        whole.solid = built.solid;
        addSketchedCurves(built, whole.shape);
    }
    addCurvedFaces(built, whole);
    return whole;
}

} // namespace knarr::exports
