#include "model/validity.hpp"

#include "geometry/tolerance.hpp"
#include "model/face_shape.hpp"
#include "model/intersections.hpp"
#include "model/mass.hpp"

#include <fmt/core.h>

namespace knarr::model {
namespace {

bool holesAreMisplaced(const Document& document, const Face& face, const FaceShape& shape) {
    // Just left of each hole's first side must be the face, whatever holes lie inside one another.
    for (std::size_t i = 1; i < face.loops.size(); ++i) {
        const Vec3& a = document.at(face.loops[i][0]);
        const Vec3& b = document.at(face.loops[i][1]);
        const bool clockwise = dot(geometry::areaVector(positionsOf(document, face.loops[i])), shape.plane.normal) < 0;
        const double aside = geometry::tolerance::contact;
        if (!shape.covers(mix(a, b, 0.5) + (clockwise ? aside : -aside) * cross(shape.plane.normal, b - a))) {
            return true;
        }
    }
    return false;
}

bool isMisoriented(std::span<const Topology::Use> uses) {
    const auto forward = static_cast<std::size_t>(std::ranges::count(uses, true, &Topology::Use::forward));
    return uses.size() % 2 == 0 && 2 * forward != uses.size();
}

} // namespace

std::vector<Defect> findDefectsAt(const Document& document, const Topology& topology, std::span<const FaceId> faces,
                                  std::size_t limit) {
    const double size = sizeOf(document);
    std::vector<Defect> defects;
    FaceShapes shapes(document);
    for (std::size_t i = 0; i < faces.size() && defects.size() < limit; ++i) {
        const Face& face = document.faces[faces[i]];
        const FaceShape& shape = shapes[face.id];
        double warp = 0;
        forEachSide(face, [&](VertexId from, VertexId) {
            warp = std::max(warp, std::abs(shape.plane.heightOf(document.at(from))));
        });
        if (warp > geometry::tolerance::planar * size) {
            defects.push_back({DefectKind::warpedFace, {}, {face.id}});
        } else if (shape.region.touchesItself(geometry::tolerance::contact * size) ||
                   holesAreMisplaced(document, face, shape)) {
            defects.push_back({DefectKind::faceTouchesItself, {}, {face.id}});
        }
    }
    for (Defect& defect : findIntersections(document, topology, shapes, faces, limit)) {
        defects.push_back(std::move(defect));
    }
    return defects;
}

std::vector<Defect> findDefects(const Document& document, std::size_t limit) {
    const Topology topology(document);
    const double shortest = geometry::tolerance::contact * sizeOf(document);
    std::vector<Defect> defects;
    for (const Edge& edge : document.edges) {
        if (defects.size() < limit && lengthOf(document, edge.id) <= shortest) {
            defects.push_back({DefectKind::collapsedEdge, {edge.id}, {}});
        }
        if (defects.size() < limit && isMisoriented(topology.usesOf(edge.id))) {
            defects.push_back({DefectKind::misoriented, {edge.id}, {}});
        }
    }
    std::vector<FaceId> faces;
    double volume = 0;
    for (const Face& face : document.faces) {
        faces.push_back(face.id);
        volume += volumeUnder(document, face, document.vertices.atRank(0).at);
    }
    if (defects.empty() && volume < 0 && topology.isClosed()) {
        defects.push_back({DefectKind::insideOut, {}, {faces.front()}});
    }
    for (Defect& defect : findDefectsAt(document, topology, faces, limit)) {
        defects.push_back(std::move(defect));
    }
    return defects;
}

std::string describe(const Defect& defect) {
    switch (defect.kind) {
    case DefectKind::collapsedEdge: return fmt::format("edge {} has no length", number(defect.edges[0]));
    case DefectKind::warpedFace: return fmt::format("face {} is not planar", number(defect.faces[0]));
    case DefectKind::faceTouchesItself:
        return fmt::format("face {} touches or crosses itself", number(defect.faces[0]));
    case DefectKind::misoriented:
        return fmt::format("the faces on edge {} point opposite ways", number(defect.edges[0]));
    case DefectKind::insideOut: return "the solid is inside out";
    case DefectKind::intersection: break;
    }
    return defect.edges.empty()
               ? fmt::format("faces {} and {} cut through each other", number(defect.faces[0]), number(defect.faces[1]))
               : fmt::format("edge {} meets face {}", number(defect.edges[0]), number(defect.faces[0]));
}

} // namespace knarr::model
