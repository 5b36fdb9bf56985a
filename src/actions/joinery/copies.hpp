#pragma once

#include "actions/selection.hpp"
#include "model/shaping/placement.hpp"

/// Copies of drawn bodies that share their sizes.
namespace knarr::actions {

/// Each gets a name after its original, and its look. With `linked`, one constraint gives them the originals' shape in
/// place of dimensions of their own; the motion must then not turn. Returns the new vertices.
std::vector<model::VertexId> addCopyOfBodies(model::Document& document, std::span<const model::VertexId> bodies,
                                             const model::Motion& motion, bool linked);

/// The links that any of the vertices is part of, as an original or as a copy.
[[nodiscard]] std::vector<model::ConstraintId> linksAt(const model::Document& document,
                                                       std::span<const model::VertexId> vertices);
/// Undoes the links. Each copy gets dimensions of its own, like those of its original.
void giveOwnSizes(model::Document& document, std::span<const model::ConstraintId> links);
/// Before the items are deleted: the copies that would lose their sizes get their own. Returns the items that are left.
[[nodiscard]] Items withLinksUndone(model::Document& document, Items items);
/// Those whose two sides differ in shape.
[[nodiscard]] std::vector<model::ConstraintId> linksBrokenIn(const model::Document& changed);

/// Moves the vertices of linked copies as their twins have moved since `before`.
void spreadToCopies(model::Document& document, const model::Document& before);

} // namespace knarr::actions
