#include "model/shaping/uniform.hpp"

#include "model/face_shape.hpp"
#include "model/shaping/primitives.hpp"

namespace knarr::model {
namespace {

using geometry::pi;

constexpr std::array<Uniform, 18> allUniformSolids{{
    {"Tetrahedron", 3, {true, false, false}},
    {"Hexahedron", 4, {true, false, false}},
    {"Octahedron", 4, {false, false, true}},
    {"Dodecahedron", 5, {true, false, false}},
    {"Icosahedron", 5, {false, false, true}},
    {"Truncated tetrahedron", 3, {true, true, false}},
    {"Cuboctahedron", 4, {false, true, false}},
    {"Truncated cube", 4, {true, true, false}},
    {"Truncated octahedron", 4, {false, true, true}},
    {"Rhombicuboctahedron", 4, {true, false, true}},
    {"Truncated cuboctahedron", 4, {true, true, true}},
    {"Snub cube", 4, {true, true, true}, true},
    {"Icosidodecahedron", 5, {false, true, false}},
    {"Truncated dodecahedron", 5, {true, true, false}},
    {"Truncated icosahedron", 5, {false, true, true}},
    {"Rhombicosidodecahedron", 5, {true, false, true}},
    {"Truncated icosidodecahedron", 5, {true, true, true}},
    {"Snub dodecahedron", 5, {true, true, true}, true},
}};

/// The distances from the mirrors at which each pair of reflections moves a point by one.
Vec3 snubDistances(double cosine) {
    Vec3 off;
    double low = 0;
    double high = 0.5;
    for (int step = 0; step < 60; ++step) {
        const double z = (low + high) / 2;
        off = {std::sqrt(0.25 - z * z), (std::sqrt(1 - 3 * z * z) - z) / 2, z};
        (off.x * off.x + off.y * off.y + 2 * cosine * off.x * off.y > 0.25 ? low : high) = z;
    }
    return off;
}

std::vector<Vec3> imagesFor(const Uniform& kind) {
    const double cosine = std::cos(pi / kind.fold);
    const std::array<Vec3, 3> mirrors{{{1, 0, 0}, {-cosine, -0.5, std::sqrt(0.75 - cosine * cosine)}, {0, 1, 0}}};
    const Vec3 off = kind.isSnub ? snubDistances(cosine)
                                 : Vec3{kind.isOff[0] ? 0.5 : 0, kind.isOff[1] ? 0.5 : 0, kind.isOff[2] ? 0.5 : 0};
    const auto reflected = [&](const Vec3& point, std::size_t mirror) {
        return point - 2 * dot(point, mirrors.at(mirror % 3)) * mirrors.at(mirror % 3);
    };
    std::vector<Vec3> points{{off.x, off.z, (off.y + cosine * off.x + off.z / 2) / mirrors[1].z}};
    for (std::size_t next = 0; next < points.size(); ++next) {
        for (std::size_t mirror = 0; mirror < 3; ++mirror) {
            const Vec3 once = reflected(points[next], mirror);
            const Vec3 image = kind.isSnub ? reflected(once, mirror + 1) : once;
            if (std::ranges::none_of(points, [&](const Vec3& known) { return distance(known, image) < 0.1; })) {
                points.push_back(image);
            }
        }
    }
    return points;
}

Document standingOn(Document solid, FaceId base) {
    const Loop& loop = solid.faces[base].loops[0];
    const Vec3 origin = solid.at(loop[1]);
    const Vec3 x = unit(solid.at(loop[0]) - origin);
    const Vec3 z = -planeOf(solid, solid.faces[base]).normal;
    for (Vertex& vertex : solid.vertices) {
        const Vec3 from = vertex.at - origin;
        vertex.at = {dot(from, x), dot(from, cross(z, x)), includes(loop, vertex.id) ? 0 : dot(from, z)};
    }
    return solid;
}

double radiusForUnitSides(std::size_t sides) {
    return 0.5 / std::sin(pi / static_cast<double>(sides));
}

} // namespace

std::span<const Uniform> uniformSolids() {
    return allUniformSolids;
}

Document makeUniform(const Uniform& kind) {
    const Document solid = makeConvex(imagesFor(kind), 1.01);
    return standingOn(solid,
                      std::ranges::max(solid.faces, {}, [](const Face& face) { return face.loops[0].size(); }).id);
}

Document makeRegularPrism(std::size_t sides) {
    return standingOn(makePrism(regularPolygon(sides, radiusForUnitSides(sides)), 1), FaceId{1});
}

Document makeAntiprism(std::size_t sides) {
    const std::vector<Vec2> ring = regularPolygon(2 * sides, radiusForUnitSides(sides));
    const double height = std::sqrt(1 - std::pow(distance(ring[0], ring[1]), 2));
    const auto corner = [&](std::size_t i) { return VertexId{static_cast<std::uint32_t>(i % ring.size() + 1)}; };
    std::vector<Vec3> points;
    std::vector<Loop> faces(2);
    for (std::size_t i = 0; i < ring.size(); ++i) {
        const bool isUp = i % 2 == 1;
        points.push_back({ring[i].x, ring[i].y, isUp ? height : 0});
        faces[i % 2].push_back(corner(isUp ? i : ring.size() - i));
        faces.push_back({corner(i), corner(isUp ? i + 1 : i + 2), corner(isUp ? i + 2 : i + 1)});
    }
    return standingOn(makePolyhedron(points, faces), FaceId{1});
}

Document makeRegularPyramid(std::size_t sides) {
    const double radius = radiusForUnitSides(sides);
    const double height = sides < 6 ? std::sqrt(1 - radius * radius) : 2 * radius;
    return standingOn(makePyramid(regularPolygon(sides, radius), {0, 0, height}), FaceId{1});
}

} // namespace knarr::model
