#include "model/validity.hpp"

#include "geometry/tolerance.hpp"
#include "model/face_shape.hpp"
#include "model/intersections.hpp"
#include "model/overlaps.hpp"

#include <fmt/core.h>

namespace knarr::model {
namespace {

bool holesAreMisplaced(const Document& document, const Face& face, const FaceShape& shape) {
    // Just left of each hole's first side must be the face, whatever holes lie inside one another.
    for (std::size_t i = 1; i < face.loops.size(); ++i) {
        const Vec2 a = shape.frame.flatten(document.at(face.loops[i][0]));
        const Vec2 b = shape.frame.flatten(document.at(face.loops[i][1]));
        const bool clockwise = dot(geometry::areaVector(positionsOf(document, face.loops[i])), shape.plane.normal) < 0;
        const double aside = geometry::tolerance::contact / 2 * shape.region.bounds().diagonal() / distance(a, b);
        if (!shape.region.contains(mix(a, b, 0.5) + (clockwise ? aside : -aside) * Vec2{a.y - b.y, b.x - a.x})) {
            return true;
        }
    }
    return false;
}

bool isMisoriented(std::span<const Topology::Use> uses) {
    const auto forward = static_cast<std::size_t>(std::ranges::count(uses, true, &Topology::Use::forward));
    return uses.size() % 2 == 0 && 2 * forward != uses.size();
}

std::vector<Defect> findFaceDefects(const Document& document, const Topology& topology, std::span<const FaceId> faces,
                                    std::size_t limit, const MayTouch& mayTouch) {
    const double size = sizeOf(document);
    const double flat = planarToleranceOf(document);
    std::vector<Defect> defects;
    FaceShapes shapes(document);
    for (std::size_t i = 0; i < faces.size() && defects.size() < limit; ++i) {
        const Face& face = document.faces[faces[i]];
        const FaceShape& shape = shapes[face.id];
        double warp = 0;
        forEachSide(face, [&](VertexId from, VertexId) {
            warp = std::max(warp, std::abs(shape.plane.heightOf(document.at(from))));
        });
        if (warp > flat) {
            defects.push_back({DefectKind::warpedFace, {}, {face.id}});
        } else if (shape.region.touchesItself(geometry::tolerance::contact * size) ||
                   holesAreMisplaced(document, face, shape)) {
            defects.push_back({DefectKind::faceTouchesItself, {}, {face.id}});
        }
    }
    for (Defect& defect : findIntersections(document, topology, shapes, faces, limit, mayTouch)) {
        defects.push_back(std::move(defect));
    }
    return defects;
}

} // namespace

double planarToleranceOf(const Document& document) {
    return geometry::tolerance::planar * sizeOf(document) + boundsOf(document).resolution();
}

std::vector<Defect> findDefectsAt(const Document& document, const Topology& topology, std::span<const FaceId> faces,
                                  std::size_t limit) {
    std::optional<OverlapFinder> overlaps;
    return findFaceDefects(document, topology, faces, limit, [&](FaceId a, FaceId b) {
        if (!overlaps) {
            overlaps.emplace(document, topology);
        }
        return overlaps->areApart(a, b) ? !overlaps->overlap(a, b) : overlaps->isResting(a, b);
    });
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
    OverlapFinder overlaps(document, topology);
    const bool agrees = defects.empty();
    for (const Body& body : overlaps.bodies()) {
        const auto inverted = std::ranges::find_if(body.pieces, [](const Piece& piece) { return piece.volume() < 0; });
        if (agrees && defects.size() < limit && inverted != body.pieces.end()) {
            defects.push_back({DefectKind::insideOut, {}, {inverted->shells[0].faces[0]}});
            defects.back().bodies.assign(overlaps.bodies().size() > 1 ? 1 : 0, body.name);
        }
    }
    std::ranges::move(overlaps.findAll(limit), std::back_inserter(defects));
    std::vector<FaceId> faces(document.faces.size());
    std::ranges::transform(document.faces, faces.begin(), &Face::id);
    std::ranges::move(
        findFaceDefects(document, topology, faces, limit,
                        [&](FaceId a, FaceId b) { return overlaps.areApart(a, b) || overlaps.isResting(a, b); }),
        std::back_inserter(defects));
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
    case DefectKind::insideOut:
        return defect.bodies.empty() ? "the solid is inside out"
                                     : fmt::format("\"{}\" is inside out", defect.bodies[0]);
    case DefectKind::overlap:
        return defect.bodies[0] == defect.bodies[1]
                   ? fmt::format("two pieces of \"{}\" overlap", defect.bodies[0])
                   : fmt::format("\"{}\" and \"{}\" overlap", defect.bodies[0], defect.bodies[1]);
    case DefectKind::intersection: break;
    }
    return defect.edges.empty()
               ? fmt::format("faces {} and {} cut through each other", number(defect.faces[0]), number(defect.faces[1]))
               : fmt::format("edge {} meets face {}", number(defect.edges[0]), number(defect.faces[0]));
}

} // namespace knarr::model
