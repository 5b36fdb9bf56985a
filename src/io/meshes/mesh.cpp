#include "io/meshes/mesh.hpp"

#include "model/bodies.hpp"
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
        std::ranges::transform(corners, std::back_inserter(objects.back().polygons.emplace_back()), indexOf);
    };
    for (const model::Vertex& vertex : document.vertices) {
        points.push_back(millimetresIn(document.units) * vertex.at);
    }
    for (const model::Body& body : bodiesOf(document)) {
        objects.push_back({body.name, body.id != model::BodyId{}});
        for (const model::FaceId id : body.faces()) {
            const model::Face& face = document.faces[id];
            if (facets == Facets::polygons && face.loops.size() == 1) {
                addPolygon(face.loops[0]);
            } else {
                std::ranges::for_each(trianglesOf(document, face), addPolygon);
            }
        }
    }
    const model::Topology topology(document);
    for (const model::Edge& edge : document.edges) {
        if (topology.usesOf(edge.id).empty()) {
            wires.push_back({indexOf(edge.ends[0]), indexOf(edge.ends[1])});
        }
    }
}

std::size_t Mesh::polygonCount() const {
    std::size_t count = 0;
    std::ranges::for_each(objects, [&](const Object& object) { count += object.polygons.size(); });
    return count;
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
