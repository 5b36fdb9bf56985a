#include "actions/paper.hpp"

#include "construct/planes.hpp"
#include "drawing/segments.hpp"
#include "geometry/plane.hpp"
#include "geometry/tolerance.hpp"
#include "lift/curved.hpp"
#include "model/shaping/placement.hpp"
#include "model/topology.hpp"

namespace knarr::actions {
namespace {

/// Nothing unless the vertices lie in one plane, and not on one line.
std::optional<Vec3> paperNormalOf(const model::Document& document, std::span<const model::VertexId> vertices) {
    if (vertices.size() < 3) {
        return std::nullopt;
    }
    const std::vector<Vec3> points = positionsOf(document, vertices);
    const auto [a, b, c] = geometry::widestTriangle(points);
    const geometry::Plane plane{points[a], unit(cross(points[b] - points[a], points[c] - points[a]))};
    const double margin = geometry::tolerance::planar * geometry::boxAround(points).diagonal();
    const bool isFlat =
        std::ranges::all_of(points, [&](const Vec3& point) { return std::abs(plane.heightOf(point)) <= margin; });
    return isFlat && plane.normal != Vec3{} ? std::optional(plane.normal) : std::nullopt;
}

} // namespace

std::vector<model::EdgeId> sketchedEdgesOf(const model::Document& document, const Items& selection) {
    std::vector<model::EdgeId> edges = idsIn<model::EdgeId>(selection);
    if (edges.size() > 1) {
        return edges;
    }
    edges.clear();
    const model::Topology topology(document);
    const std::vector<model::VertexId> onPlanes = construct::sketchedVerticesOf(document);
    const bool takesAll = !document.faces.empty() && paperNormalOf(document, allVerticesOf(document));
    for (const model::Edge& edge : document.edges) {
        if (takesAll || (topology.usesOf(edge.id).empty() && !std::ranges::binary_search(onPlanes, edge.ends[0]))) {
            edges.push_back(edge.id);
        }
    }
    return edges;
}

model::View paperViewOf(const model::Document& document, std::span<const model::EdgeId> edges,
                        const scene::Camera& camera) {
    if (drawing::hasMarks(document)) {
        return {document.drawing->view.towardEye, document.drawing->view.up};
    }
    scene::Camera facing = camera;
    if (const std::optional<Vec3> normal = paperNormalOf(document, verticesOf(document, itemsOf(edges)))) {
        facing.lookFrom(dot(*normal, camera.towardEye()) < 0 ? -*normal : *normal,
                        std::abs(normal->z) > 0.999 ? Vec3{0, 1, 0} : camera.up());
    }
    return {facing.towardEye(), facing.up()};
}

void fairTracedStrokes(model::Document& document) {
    const std::vector<lift::Stroke> strokes = lift::strokesOf(document, sketchedEdgesOf(document), {});
    const double jitter = 0.006 * boundsOf(strokes).diagonal();
    document.edges = {};
    document.vertices = {};
    for (const lift::Stroke& stroke : strokes) {
        model::VertexId previous{};
        for (const Vec2 point : faired(stroke, jitter).points) {
            const model::VertexId vertex = document.vertices.add({.at = {point.x, point.y, 0}});
            if (previous != model::VertexId{}) {
                document.edges.add({.ends = {previous, vertex}});
            }
            previous = vertex;
        }
    }
}

bool isFlatSketch(const model::Document& document) {
    return document.faces.empty() && document.constraints.empty() && !document.edges.empty() &&
           (document.vertices.size() < 3 || paperNormalOf(document, allVerticesOf(document)));
}

} // namespace knarr::actions
