#include "io/mesh.hpp"

#include "model/error.hpp"
#include "model/face_shape.hpp"
#include "model/topology.hpp"

#include <fmt/core.h>

namespace knarr::io {

Mesh::Mesh(const model::Document& document, Facets facets) {
    const auto indexOf = [&](model::VertexId vertex) {
        return static_cast<Soup::Index>(document.vertices.rank(vertex));
    };
    const auto addPolygon = [&](std::span<const model::VertexId> corners) {
        std::ranges::transform(corners, std::back_inserter(polygons.emplace_back()), indexOf);
    };
    for (const model::Vertex& vertex : document.vertices) {
        points.push_back(millimetresIn(document.units) * vertex.at);
    }
    for (const model::Face& face : document.faces) {
        if (facets == Facets::polygons && face.loops.size() == 1) {
            addPolygon(face.loops[0]);
        } else {
            std::ranges::for_each(trianglesOf(document, face), addPolygon);
        }
    }
    const model::Topology topology(document);
    for (const model::Edge& edge : document.edges) {
        if (topology.usesOf(edge.id).empty()) {
            wires.push_back({indexOf(edge.ends[0]), indexOf(edge.ends[1])});
        }
    }
}

void requireFaces(const model::Document& document, std::string_view format) {
    if (document.faces.empty()) {
        throw model::InputError(fmt::format("{} holds only faces, and the model has none: interpret it first", format));
    }
}

std::string coordinatesOf(const Vec3& point) {
    return fmt::format("{} {} {}", point.x, point.y, point.z);
}

} // namespace knarr::io
