#pragma once

#include "actions/snap.hpp"
#include "model/editing.hpp"

namespace knarr::actions {

/// The vertex at a snap: the one that is there, or a new one, which splits any edge that it lies on.
model::VertexId placeVertex(model::Document& document, const Snap& snap);

/// Joins two vertices, through any vertices that lie exactly between them and splitting edges that it truly crosses.
/// Returns the edges along the way, old and new.
std::vector<model::EdgeId> drawEdge(model::Document& document, model::VertexId from, model::VertexId to);

/// Adds the faces that the edges close or cut off, if the settings ask for that.
void addFacesAtOnce(model::Document& document, std::span<const model::EdgeId> edges, const Settings& settings);

/// The merges that would join those of the vertices that are at one place.
[[nodiscard]] std::vector<model::Merge> coincidentAmong(const model::Document& document,
                                                        const std::vector<model::VertexId>& vertices);

/// Deletes the items with all that depends on them. Faces that an edge only divided become one, as do edges that are
/// left in line.
void erase(model::Document& document, const Items& items, const scene::Camera& camera);

} // namespace knarr::actions
