#pragma once

#include "model/document.hpp"

/// Boards, and the joints and spacings between them.
namespace knarr::actions {

/// A body of its own that fills the box, with nothing to hold it. Returns its vertices.
std::vector<model::VertexId> addBoard(model::Document& document, const geometry::Box& box);
/// With what was typed for its size along each axis, if anything, and held against the bodies around it.
void holdBoard(model::Document& document, const std::vector<model::VertexId>& board,
               const std::array<std::string, 3>& sizes, bool snaps);

/// Lengthens the drawn bodies into those that their ends touch, by a formula, and keeps them so. Throws InputError.
void sinkEnds(model::Document& document, std::span<const model::VertexId> bodies, const std::string& depth);
/// Whether `sinkEnds` would find an end.
[[nodiscard]] bool haveEndsToSink(const model::Document& document, std::span<const model::VertexId> bodies);

/// Moves the drawn bodies to equal gaps, and keeps them so: between the bodies on either side, or else between the
/// outermost of themselves. Returns their vertices. Throws InputError.
std::vector<model::VertexId> spaceEvenly(model::Document& document, std::span<const model::VertexId> bodies);

} // namespace knarr::actions
