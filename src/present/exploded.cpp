#include "present/exploded.hpp"

namespace knarr::present {

Explosion::Explosion(const model::Document& solid, double spread) : solid_(&solid) {
    if (spread == 0) {
        return;
    }
    shifts_.resize(solid.vertices.size());
    const geometry::Box whole = boundsOf(solid);
    const std::vector<model::Body> bodies = bodiesOf(solid);
    for (const model::Body& body : bodies) {
        Vec3 shift = spread * (body.bounds().centre() - whole.centre());
        // What lies within another body, about the same middle, is lifted out.
        const auto surrounds = [&](const model::Body& other) {
            return &other != &body && other.bounds().grown(1e-6 * whole.diagonal()).holds(body.bounds());
        };
        if (const auto host = std::ranges::find_if(bodies, surrounds); host != bodies.end()) {
            shift.z += 2 * spread * (host->bounds().high.z - body.bounds().low.z);
        }
        for (const model::FaceId face : body.faces()) {
            forEachSide(solid.faces[face],
                        [&](model::VertexId from, model::VertexId) { shifts_[solid.vertices.rank(from)] = shift; });
        }
        tags.insert(tags.end(), body.look.isHidden ? 0 : 1, {body.name, body.bounds().centre() + shift});
    }
}

} // namespace knarr::present
