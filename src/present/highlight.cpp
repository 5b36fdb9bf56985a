#include "present/highlight.hpp"

#include "model/face_shape.hpp"

namespace knarr::present {

void highlight(const model::Document& document, const actions::Item& item, scene::Ink ink, scene::Overlay& overlay) {
    if (!actions::exists(document, item)) {
        return;
    }
    if (const auto* vertex = std::get_if<model::VertexId>(&item)) {
        overlay.marker(document.at(*vertex), scene::Shape::ring, ink, 16);
    } else if (const auto* edge = std::get_if<model::EdgeId>(&item)) {
        overlay.line(pointOn(document, *edge, 0), pointOn(document, *edge, 1), {ink, 4});
    } else if (const auto* face = std::get_if<model::FaceId>(&item)) {
        const auto onScreen = [&](model::VertexId corner) { return overlay.camera().toScreen(document.at(corner)); };
        for (const auto& [a, b, c] : trianglesOf(document, document.faces[*face])) {
            overlay.tint({onScreen(a), onScreen(b), onScreen(c)}, ink, 0.25F);
        }
        forEachSide(document.faces[*face], [&](model::VertexId from, model::VertexId to) {
            overlay.line(document.at(from), document.at(to), {ink, 2});
        });
    } else if (const auto* constraint = std::get_if<model::ConstraintId>(&item)) {
        for (const model::VertexId corner : document.constraints[*constraint].vertices) {
            overlay.marker(document.at(corner), scene::Shape::ring, ink, 13);
        }
    }
}

} // namespace knarr::present
