#include "natural/pockets.hpp"

#include "model/face_shape.hpp"
#include "model/topology.hpp"

namespace knarr::natural {

std::optional<model::Document> withFloors(const Completion& completion, double share) {
    const model::Document& before = completion.solid;
    const model::Topology topology(before);
    model::Document solid = before;
    for (const model::Face& face : before.faces) {
        const geometry::Plane back = planeOf(before, face);
        for (const model::Loop& mouth : std::span(face.loops).subspan(back.normal.z < 0 ? 1 : face.loops.size())) {
            std::vector<Vec3> walls;
            for (const model::VertexId corner : mouth) {
                for (const model::Topology::Spoke& spoke : topology.spokesAt(corner)) {
                    walls.insert(walls.end(), model::includes(mouth, spoke.to) ? 0 : 1,
                                 before.at(spoke.to) - before.at(corner));
                }
            }
            if (walls.size() != mouth.size() ||
                std::ranges::any_of(walls, [&](const Vec3& wall) { return dot(wall, back.normal) >= 0; })) {
                continue;
            }
            const double length =
                dot(std::ranges::max(walls, {}, [&](const Vec3& wall) { return dot(wall, back.normal); }), back.normal);
            for (std::size_t i = 0; i < mouth.size(); ++i) {
                solid.vertices[mouth[i]].at += (1 - share) * length / dot(walls[i], back.normal) * walls[i];
            }
            std::erase(solid.faces[face.id].loops, mouth);
            solid.faces.add({.loops = {mouth}});
        }
    }
    return solid.faces.size() > before.faces.size() ? std::optional(std::move(solid)) : std::nullopt;
}

} // namespace knarr::natural
