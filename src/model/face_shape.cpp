#include "model/face_shape.hpp"

#include "geometry/triangulate.hpp"

namespace knarr::model {
namespace {

std::vector<geometry::Polygon> flattenLoops(const Document& document, const Face& face,
                                            const geometry::PlaneFrame& frame) {
    std::vector<geometry::Polygon> loops(face.loops.size());
    for (std::size_t i = 0; i < loops.size(); ++i) {
        loops[i].reserve(face.loops[i].size());
        for (const VertexId vertex : face.loops[i]) {
            loops[i].push_back(frame.flatten(document.at(vertex)));
        }
    }
    return loops;
}

} // namespace

geometry::Plane planeOf(const Document& document, const Face& face) {
    return geometry::planeOf(positionsOf(document, face.loops.front()));
}

double warpOf(const Document& document, const Face& face) {
    const geometry::Plane plane = planeOf(document, face);
    double warp = 0;
    forEachSide(face,
                [&](VertexId from, VertexId) { warp = std::max(warp, std::abs(plane.heightOf(document.at(from)))); });
    return warp;
}

double areaOf(const Document& document, const Face& face) {
    Vec3 area;
    for (const Loop& loop : face.loops) {
        area += geometry::areaVector(positionsOf(document, loop));
    }
    return norm(area);
}

geometry::Box boundsOf(const Document& document, const Face& face) {
    geometry::Box box;
    for (const VertexId vertex : face.loops.front()) {
        box.add(document.at(vertex));
    }
    return box;
}

std::vector<Triangle> trianglesOf(const Document& document, const Face& face) {
    const Loop& outer = face.loops.front();
    if (face.loops.size() == 1 && outer.size() == 3) {
        return {{outer[0], outer[1], outer[2]}};
    }
    const std::vector<VertexId> corners = cornersOf(face);
    const geometry::PlaneFrame frame(planeOf(document, face));
    std::vector<Triangle> triangles;
    triangles.reserve(corners.size());
    for (const auto& [a, b, c] : geometry::triangulate(flattenLoops(document, face, frame))) {
        triangles.push_back({corners[a], corners[b], corners[c]});
    }
    return triangles;
}

Vec3 pointInside(const Document& document, const Face& face) {
    Vec3 best = document.at(face.loops.front().front());
    double largest = 0;
    for (const Triangle& triangle : trianglesOf(document, face)) {
        const std::vector<Vec3> corners = positionsOf(document, triangle);
        if (const double area = norm(geometry::areaVector(corners)); area > largest) {
            largest = area;
            best = geometry::centroidOf(corners);
        }
    }
    return best;
}

FaceShape::FaceShape(const Document& document, const Face& face)
    : plane(planeOf(document, face)), frame(plane), region(flattenLoops(document, face, frame)) {}

bool FaceShape::covers(const Vec3& point, double margin) const {
    const Vec2 flat = frame.flatten(point);
    return region.contains(flat) || (margin > 0 && region.boundaryIsNear(flat, flat, margin));
}

} // namespace knarr::model
