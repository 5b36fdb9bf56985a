#include "model/shaping/primitives.hpp"

#include "geometry/plane.hpp"
#include "model/editing.hpp"

#include <numbers>

namespace knarr::model {
namespace {

VertexId idAt(std::size_t place) {
    return VertexId{static_cast<std::uint32_t>(place + 1)};
}

/// The faces of rings of `sides` points stacked upward, with a cap at each end.
std::vector<Loop> stackedRings(std::size_t rings, std::size_t sides) {
    const auto at = [&](std::size_t ring, std::size_t side) { return idAt(ring * sides + side % sides); };
    std::vector<Loop> faces(2);
    for (std::size_t side = 0; side < sides; ++side) {
        faces[0].push_back(at(0, sides - side));
        faces[1].push_back(at(rings - 1, side));
    }
    for (std::size_t ring = 0; ring + 1 < rings; ++ring) {
        for (std::size_t side = 0; side < sides; ++side) {
            faces.push_back({at(ring, side), at(ring, side + 1), at(ring + 1, side + 1), at(ring + 1, side)});
        }
    }
    return faces;
}

/// The points in the plane, counter-clockwise, if none is above it.
Loop supportedLoop(std::span<const Vec3> points, const geometry::Plane& plane) {
    const double near = 1e-9 * distance(points[0], points[1]);
    std::vector<Vec3> corners;
    Loop loop;
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (plane.heightOf(points[i]) > near) {
            return {};
        }
        if (plane.heightOf(points[i]) >= -near) {
            corners.push_back(points[i]);
            loop.push_back(idAt(i));
        }
    }
    const geometry::PlaneFrame frame({geometry::centroidOf(corners), plane.normal});
    std::ranges::sort(loop, {}, [&](VertexId corner) {
        const Vec2 flat = frame.flatten(points[number(corner) - 1]);
        return std::atan2(flat.y, flat.x);
    });
    std::ranges::rotate(loop, std::ranges::min_element(loop));
    return loop;
}

} // namespace

Document makeConvex(std::span<const Vec3> points, double longestEdge) {
    std::vector<Loop> faces;
    for (const Vec3& a : points) {
        std::vector<Vec3> near;
        std::ranges::copy_if(points, std::back_inserter(near),
                             [&](const Vec3& other) { return other != a && distance(a, other) <= longestEdge; });
        for (const Vec3& b : near) {
            for (const Vec3& c : near) {
                if (b != c) {
                    faces.push_back(supportedLoop(points, {a, unit(cross(b - a, c - a))}));
                }
            }
        }
    }
    makeSet(faces);
    std::erase(faces, Loop{});
    return makePolyhedron(points, faces);
}

Document makePolyhedron(std::span<const Vec3> points, const std::vector<Loop>& faces) {
    Document document;
    for (const Vec3& point : points) {
        document.vertices.add({.at = point});
    }
    for (const Loop& loop : faces) {
        document.faces.add({.loops = {loop}});
    }
    addMissingEdges(document);
    return document;
}

Document makePrism(std::span<const Vec2> outline, double height) {
    std::vector<Vec3> points;
    for (const double z : {0.0, height}) {
        for (const Vec2 corner : outline) {
            points.push_back({corner.x, corner.y, z});
        }
    }
    return makePolyhedron(points, stackedRings(2, outline.size()));
}

Document makeBox(const Vec3& size) {
    return makePrism(std::array<Vec2, 4>{{{0, 0}, {size.x, 0}, {size.x, size.y}, {0, size.y}}}, size.z);
}

std::vector<Vec2> regularPolygon(std::size_t sides, double radius) {
    std::vector<Vec2> corners;
    for (std::size_t side = 0; side < sides; ++side) {
        const double angle = 2 * geometry::pi * static_cast<double>(side) / static_cast<double>(sides);
        corners.push_back({radius * std::cos(angle), radius * std::sin(angle)});
    }
    return corners;
}

Document makeSphere(std::size_t rings, std::size_t sides, double radius) {
    std::vector<Vec3> points;
    for (std::size_t ring = 0; ring < rings; ++ring) {
        const double angle = geometry::pi * static_cast<double>(ring + 1) / static_cast<double>(rings + 1);
        for (const Vec2 corner : regularPolygon(sides, radius * std::sin(angle))) {
            points.push_back({corner.x, corner.y, -radius * std::cos(angle)});
        }
    }
    return makePolyhedron(points, stackedRings(rings, sides));
}

Document makePyramid(std::span<const Vec2> outline, const Vec3& apex) {
    const std::size_t sides = outline.size();
    std::vector<Vec3> points;
    std::vector<Loop> faces(1);
    for (std::size_t side = 0; side < sides; ++side) {
        points.push_back({outline[side].x, outline[side].y, 0});
        faces[0].push_back(idAt((sides - side) % sides));
        faces.push_back({idAt(side), idAt((side + 1) % sides), idAt(sides)});
    }
    points.push_back(apex);
    return makePolyhedron(points, faces);
}

} // namespace knarr::model
