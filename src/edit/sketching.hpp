#pragma once

#include "edit/snapping.hpp"

namespace knarr::edit {

/// The vertex at a snap: the one that is there, or a new one, which splits any edge that it lies on.
model::VertexId placeVertex(model::Document& document, const Snap& snap);

/// Joins two vertices, through any vertices that lie exactly between them and splitting edges that it truly crosses.
/// Returns the edges along the way, old and new.
std::vector<model::EdgeId> drawEdge(model::Document& document, model::VertexId from, model::VertexId to);

/// Deletes the items with all that depends on them, and joins edges that are left in line.
void erase(model::Document& document, const Items& items, const Camera& camera);

} // namespace knarr::edit
