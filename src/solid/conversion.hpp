#pragma once

#include "solid/shape.hpp"

/// Between the document and the polyhedra that Booleans work on.
namespace knarr::solid {

/// One facet for each face, in order. They must be closed.
[[nodiscard]] Polyhedron polyhedronOf(const model::Document& document, std::span<const model::FaceId> faces);

void move(Polyhedron& solid, const model::Motion& motion);

struct Added {
    std::vector<std::pair<model::FaceId, SurfaceId>> faces;
    std::vector<model::EdgeId> smoothEdges; ///< Those within one surface, if the surfaces are given.
};

/// Adds vertices, edges and faces. A facet that touches itself becomes several faces, since no face may.
Added addPolyhedron(model::Document& document, const Polyhedron& solid, std::span<const Surface> surfaces = {},
                    model::BodyId body = {});

} // namespace knarr::solid
