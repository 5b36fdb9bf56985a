#include "actions/sketching.hpp"

#include "actions/features.hpp"
#include "actions/lasting_snaps.hpp"
#include "actions/marks.hpp"
#include "construct/authoring.hpp"
#include "drawing/segments.hpp"
#include "geometry/box_tree.hpp"
#include "geometry/disjoint_sets.hpp"
#include "geometry/segment.hpp"
#include "geometry/tolerance.hpp"
#include "model/editing.hpp"
#include "model/names.hpp"
#include "model/shaping/facing.hpp"
#include "model/topology.hpp"

namespace knarr::actions {
namespace {

double touchingDistance(const model::Document& document) {
    return geometry::tolerance::planar * sizeOf(document);
}

std::vector<model::FaceId> facesBeside(const model::Document& document, model::EdgeId edge) {
    const model::Topology topology(document);
    std::vector<model::FaceId> faces;
    std::ranges::transform(topology.usesOf(edge), std::back_inserter(faces), &model::Topology::Use::face);
    return faces;
}

/// Constraints that held an edge's direction go with the edge.
void dropDirectionsOf(model::Document& document, std::span<const model::EdgeId> edges) {
    std::vector<std::pair<model::VertexId, model::VertexId>> pairs;
    for (const model::EdgeId edge : edges) {
        pairs.emplace_back(std::minmax(document.edges[edge].ends[0], document.edges[edge].ends[1]));
    }
    model::makeSet(pairs);
    document.constraints.removeIf([&](const model::Constraint& constraint) {
        return (constraint.type == model::ConstraintType::parallel ||
                constraint.type == model::ConstraintType::perpendicular) &&
               std::ranges::binary_search(pairs, std::pair{std::min(constraint.vertices[0], constraint.vertices[1]),
                                                           std::max(constraint.vertices[0], constraint.vertices[1])});
    });
}

} // namespace

model::VertexId placeVertex(model::Document& document, const Snap& snap) {
    // By position, since an earlier split may have changed which edge is there.
    const double near = touchingDistance(document);
    if (snap.kind == Snap::Kind::endpoint && snap.on) {
        return std::get<model::VertexId>(*snap.on);
    }
    const auto there = std::ranges::find_if(
        document.vertices, [&](const model::Vertex& vertex) { return distance(vertex.at, snap.point) <= near; });
    if (there != document.vertices.end()) {
        return there->id;
    }
    std::vector<model::VertexId> made;
    for (std::size_t rank = 0, count = document.edges.size(); rank < count; ++rank) {
        const model::EdgeId edge = document.edges.atRank(rank).id;
        const double fraction =
            geometry::fractionOnSegment(snap.point, pointOn(document, edge, 0), pointOn(document, edge, 1));
        if (distance(pointOn(document, edge, fraction), snap.point) <= near) {
            const auto [first, last] = document.edges[edge].ends;
            made.push_back(splitEdge(document, edge, fraction));
            shareDirection(document, first, made.back(), last);
        }
    }
    for (std::size_t i = 1; i < made.size(); ++i) {
        mergeVertices(document, std::array{model::Merge{made[i], made[0]}});
    }
    return made.empty() ? document.vertices.add({.at = snap.point}) : made[0];
}

std::vector<model::EdgeId> drawEdge(model::Document& document, model::VertexId from, model::VertexId to) {
    const double near = touchingDistance(document);
    const Vec3 a = document.at(from);
    const Vec3 b = document.at(to);
    const auto isInside = [&](const Vec3& point, const Vec3& start, const Vec3& end) {
        return geometry::distanceToSegment(point, start, end) <= near && distance(point, start) > near &&
               distance(point, end) > near;
    };
    std::vector<Vec3> crossings;
    for (const model::Edge& edge : document.edges) {
        const Vec3& c = document.at(edge.ends[0]);
        const Vec3& d = document.at(edge.ends[1]);
        if (const auto at = geometry::nearestOnLines(c, d, a, b);
            at && isInside(mix(c, d, at->first), a, b) && isInside(mix(c, d, at->first), c, d)) {
            crossings.push_back(mix(c, d, at->first));
        }
    }
    for (const Vec3& crossing : crossings) {
        placeVertex(document, {crossing});
    }
    std::vector<std::pair<double, model::VertexId>> stops{{0, from}, {1, to}};
    for (const model::Vertex& vertex : document.vertices) {
        if (isInside(vertex.at, a, b)) {
            stops.emplace_back(geometry::fractionOnLine(vertex.at, a, b), vertex.id);
        }
    }
    std::ranges::sort(stops);
    const model::EdgeId firstNew = document.edges.nextId();
    std::vector<model::EdgeId> way;
    for (std::size_t i = 1; i < stops.size() && from != to; ++i) {
        way.push_back(connect(document, stops[i - 1].second, stops[i].second));
    }
    markNewEdges(document, firstNew);
    return way;
}

void addFacesAtOnce(model::Document& document, std::span<const model::EdgeId> edges, const Settings& settings) {
    // Marked lines say that the user is steering the search, and a face put in unasked could contradict them.
    if (settings.facesAtOnce && !drawing::hasMarks(document)) {
        const std::size_t before = document.faces.size();
        for (const model::EdgeId edge : edges) {
            addFacesAlong(document, edge);
        }
        if (document.faces.size() > before) {
            dropNeedlessSnaps(document);
            document.drawing.reset();
        }
    }
}

std::vector<model::Merge> coincidentAmong(const model::Document& document,
                                          const std::vector<model::VertexId>& vertices) {
    const double near = 10 * geometry::tolerance::planar * sizeOf(document);
    std::vector<geometry::Box> boxes;
    boxes.reserve(vertices.size());
    for (const model::VertexId vertex : vertices) {
        boxes.push_back(geometry::boxAround({document.at(vertex)}).grown(near));
    }
    const geometry::BoxTree tree(boxes);
    geometry::DisjointSets clusters(vertices.size());
    std::vector<model::Merge> merges;
    for (std::size_t i = 0; i < vertices.size(); ++i) {
        tree.forEachOverlap(boxes[i], [&](std::size_t j) { clusters.join(i, j); });
    }
    for (std::size_t i = 0; i < vertices.size(); ++i) {
        if (clusters.find(i) != i) {
            merges.push_back({vertices[i], vertices[clusters.find(i)]});
        }
    }
    return merges;
}

void erase(model::Document& document, const Items& items, const scene::Camera& camera) {
    removeFeatures(document, idsIn<model::StepId>(items));
    removeConstraints(document, idsIn<model::ConstraintId>(items));
    std::vector<model::VertexId> vertices = idsIn<model::VertexId>(items);
    std::vector<model::EdgeId> edges = idsIn<model::EdgeId>(items);
    std::vector<model::FaceId> faces = idsIn<model::FaceId>(items);
    // A feature takes its sketch with it.
    std::erase_if(vertices, [&](model::VertexId vertex) { return !document.vertices.contains(vertex); });
    std::erase_if(edges, [&](model::EdgeId edge) { return !document.edges.contains(edge); });
    model::makeSet(vertices);
    model::makeSet(faces);
    const auto isErased = [&](model::VertexId vertex) { return std::ranges::binary_search(vertices, vertex); };
    for (const model::Edge& edge : document.edges) {
        if (std::ranges::any_of(edge.ends, isErased)) {
            edges.push_back(edge.id);
        }
    }
    model::makeSet(edges);
    const std::vector<model::VertexId> ends = verticesOf(document, itemsOf(edges));
    // Among a great many, the edges go with their faces anyway.
    constexpr std::size_t mostJoins = 200;
    for (const model::EdgeId edge : edges.size() <= mostJoins ? edges : std::vector<model::EdgeId>{}) {
        const std::vector<model::FaceId> beside = facesBeside(document, edge);
        if (std::ranges::find_first_of(beside, faces) == beside.end()) {
            joinFacesAlong(document, edge);
        }
    }
    const model::Document before = edges.empty() ? model::Document{} : document;
    document.faces.removeIf([&](const model::Face& face) { return std::ranges::binary_search(faces, face.id); });
    dropDirectionsOf(document, edges);
    removeEdges(document, edges);
    removeVertices(document, vertices);
    if (document.faces.size() + faces.size() < before.faces.size() && !document.edges.empty()) {
        model::Document dashed = before;
        keepDashes(dashed, camera);
        document.drawing = dashed.drawing;
        if (document.drawing) {
            std::erase_if(document.drawing->hidden,
                          [&](const model::Stretch& stretch) { return !document.edges.contains(stretch.edge); });
        }
    }
    for (const model::VertexId end : ends) {
        if (document.vertices.contains(end)) {
            healAt(document, end);
        }
    }
}

} // namespace knarr::actions
