#include "geometry/tolerance.hpp"
#include "io/meshes/mesh.hpp"
#include "io/meshes/stl.hpp"

#include <fmt/core.h>

#include <bit>

namespace knarr::io {
namespace {

using Single = std::array<float, 3>;

Single singleOf(const Vec3& point) {
    // Adding zero turns -0 into 0, for readers that compare bytes.
    return {static_cast<float>(point.x) + 0.0F, static_cast<float>(point.y) + 0.0F, static_cast<float>(point.z) + 0.0F};
}

template <class Value>
void appendValue(std::string& bytes, const Value& value) {
    const auto raw = std::bit_cast<std::array<char, sizeof value>>(value);
    bytes.append(raw.data(), raw.size());
}

/// A round shift that brings the faces near the origin, if single precision would spoil them where they are.
Vec3 shiftFor(const Mesh& mesh) {
    geometry::Box bounds;
    double error = 0;
    for (const Mesh::Object& object : mesh.objects) {
        for (const Soup::Ring& triangle : object.polygons) {
            for (const Soup::Index corner : triangle) {
                const auto [x, y, z] = singleOf(mesh.points[corner]);
                bounds.add(mesh.points[corner]);
                error = std::max(error, distance(mesh.points[corner], {x, y, z}));
            }
        }
    }
    if (error <= geometry::tolerance::overlap / 2 * bounds.diagonal() || bounds.diagonal() == 0) {
        return {};
    }
    const double step = std::pow(10, std::floor(std::log10(bounds.diagonal())));
    Vec3 shift;
    for (std::size_t axis = 0; axis < 3; ++axis) {
        shift[axis] = std::abs(bounds.low[axis]) < step ? 0 : -step * std::floor(bounds.low[axis] / step);
    }
    return shift;
}

} // namespace

std::string writeStl(const model::Document& document, Warnings& warnings) {
    requireFaces(document, "STL");
    const Mesh mesh(document, Facets::triangles);
    const Vec3 shift = shiftFor(mesh);
    std::string facets;
    std::uint32_t written = 0;
    std::size_t lost = 0;
    for (const Mesh::Object& object : mesh.objects) {
        for (const Soup::Ring& triangle : object.polygons) {
            const Vec3 a = mesh.points[triangle[0]] + shift;
            const Vec3 b = mesh.points[triangle[1]] + shift;
            const Vec3 c = mesh.points[triangle[2]] + shift;
            const std::array values{singleOf(unit(cross(b - a, c - a))), singleOf(a), singleOf(b), singleOf(c)};
            // Its two other sides fall together, so its neighbours close over it.
            if (values[1] == values[2] || values[2] == values[3] || values[3] == values[1]) {
                lost += a != b && b != c && c != a ? 1U : 0U;
                continue;
            }
            appendValue(facets, values);
            appendValue(facets, std::uint16_t{0});
            ++written;
        }
    }
    if (shift != Vec3{}) {
        warnings.push_back(
            fmt::format("STL has only seven digits, so the model was moved by ({}, {}, {}) mm to lie near the origin.",
                        model::shortText(shift.x), model::shortText(shift.y), model::shortText(shift.z)));
    }
    if (lost > 0) {
        warnings.push_back(
            fmt::format("STL has only seven digits, so it lost {} too fine for them; 3MF and STEP keep such detail.",
                        model::counted(lost, "triangle")));
    }
    std::string bytes = "Knarr model, in millimetres";
    bytes.resize(80, ' ');
    appendValue(bytes, written);
    return bytes + facets;
}

} // namespace knarr::io
