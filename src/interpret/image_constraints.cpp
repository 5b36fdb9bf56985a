#include "interpret/image_constraints.hpp"

#include "geometry/segment.hpp"
#include "geometry/tolerance.hpp"
#include "model/face_shape.hpp"

namespace knarr::interpret {
namespace {

using model::VertexId;
using solve::Ordering;

/// `vertex` lies on the side of the face that `side` points to.
Ordering pointOverFace(const model::Document& document, VertexId vertex, const model::Face& face, const Vec3& side,
                       double clearance) {
    const model::Loop& outline = face.loops.front();
    const std::vector<Vec3> corners = positionsOf(document, outline);
    auto [a, b, c] = geometry::widestTriangle(corners);
    if (dot(cross(corners[b] - corners[a], corners[c] - corners[a]), side) < 0) {
        std::swap(b, c);
    }
    return {Ordering::Kind::pointAbovePlane, {vertex, outline[a], outline[b], outline[c]}, clearance};
}

bool coversInImage(const model::Document& image, const model::Face& face, Vec2 point) {
    bool inside = false;
    forEachSide(face, [&](VertexId from, VertexId to) {
        const Vec2 a = image.at(from).xy();
        const Vec2 b = image.at(to).xy();
        inside = inside != ((a.y > point.y) != (b.y > point.y) && (cross(b - a, point - a) > 0) == (b.y > a.y));
    });
    return inside;
}

/// Depth is linear along the edge, so its order against a face is fixed by the two ends of the stretch under it.
void orderAgainstFace(const model::Document& image, const drawing::Segment& segment, const model::Face& face,
                      std::vector<Ordering>& orderings) {
    const model::Edge& edge = image.edges[segment.stretch.edge];
    const double middle = (segment.stretch.from + segment.stretch.to) / 2;
    const Vec3 side{0, 0, segment.hidden ? -1.0 : 1.0};
    const Vec3& a = image.at(edge.ends[0]);
    const Vec3& b = image.at(edge.ends[1]);
    // Enough to see in a flat sketch; little where the face is nearly edge-on or the segment is short.
    const double clearance = 0.02 * (segment.stretch.to - segment.stretch.from) * distance(a.xy(), b.xy()) *
                             std::abs(planeOf(image, face).normal.z);
    std::array<std::optional<std::array<VertexId, 2>>, 2> exits;
    std::array<double, 2> bounds{0, 1};
    forEachSide(face, [&](VertexId from, VertexId to) {
        const auto at = geometry::crossingOf(a.xy(), b.xy(), image.at(from).xy(), image.at(to).xy());
        if (at && !edge.has(from) && !edge.has(to) && at->first > bounds[0] && at->first < bounds[1]) {
            const std::size_t end = at->first < middle ? 0 : 1;
            bounds[end] = at->first;
            exits[end] = {from, to};
        }
    });
    for (std::size_t end = 0; end < 2; ++end) {
        if (exits[end]) {
            auto [c, d] = *exits[end];
            if (dot(cross(b - a, image.at(d) - image.at(c)), side) < 0) {
                std::swap(c, d);
            }
            orderings.push_back({Ordering::Kind::lineAboveLine, {edge.ends[0], edge.ends[1], c, d}, clearance});
        } else if (!face.has(edge.ends[end])) {
            orderings.push_back(pointOverFace(image, edge.ends[end], face, side, clearance));
        }
    }
}

} // namespace

std::vector<Ordering> orderingsFor(const model::Document& image, const drawing::Segment& segment) {
    const model::Edge& edge = image.edges[segment.stretch.edge];
    const Vec3 middle = pointOn(image, edge.id, (segment.stretch.from + segment.stretch.to) / 2);
    std::vector<Ordering> orderings;
    const model::Face* foremost = nullptr;
    double highest = -geometry::infinity;
    for (const model::Face& face : image.faces) {
        if (!coversInImage(image, face, middle.xy()) || (face.has(edge.ends[0]) && face.has(edge.ends[1]))) {
            continue;
        }
        const double depth = planeOf(image, face).meet(middle, {0, 0, 1}).value_or(middle).z;
        if (!segment.hidden && depth >= middle.z) {
            orderAgainstFace(image, segment, face, orderings);
        } else if (segment.hidden && depth > highest) {
            highest = depth;
            foremost = &face;
        }
    }
    if (foremost != nullptr) {
        orderAgainstFace(image, segment, *foremost, orderings);
    }
    return orderings;
}

std::optional<Ordering> orderingFor(const model::Document& document, const model::Defect& defect) {
    if (defect.kind != model::DefectKind::intersection || defect.edges.empty()) {
        return std::nullopt;
    }
    const model::Face& face = document.faces[defect.faces[0]];
    const geometry::Plane plane = planeOf(document, face);
    auto [tip, root] = document.edges[defect.edges[0]].ends;
    if (std::abs(plane.heightOf(document.at(tip))) > std::abs(plane.heightOf(document.at(root)))) {
        std::swap(tip, root);
    }
    const double overshoot = std::abs(plane.heightOf(document.at(tip)));
    const double size = boundsOf(document, face).diagonal();
    if (overshoot <= geometry::tolerance::planar * size || overshoot > geometry::tolerance::roughSketch * size) {
        return std::nullopt;
    }
    return pointOverFace(document, tip, face, plane.heightOf(document.at(root)) * plane.normal, 1e-3 * size);
}

} // namespace knarr::interpret
