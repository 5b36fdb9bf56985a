#pragma once

#include "actions/snap.hpp"

/// Turns snaps into constraints. Only what already holds exactly is added, so nothing moves and nothing conflicts.
namespace knarr::actions {

/// Keeps a new vertex on what it was snapped to in `before`.
void holdOnTarget(model::Document& document, const model::Document& before, model::VertexId vertex, const Snap& snap);

void holdAlongGuide(model::Document& document, const model::Document& before, model::EdgeId edge, const Guide& guide);

/// Holds those of the edges that run exactly along an axis.
void holdAlongAxes(model::Document& document, std::span<const model::EdgeId> edges);

/// Twelve digits give back what was typed, without the rounding of the way here.
[[nodiscard]] std::string valueText(double measured);

/// Unless other dimensions fix it already, since two that say the same would keep each other from changing.
/// `formula` is empty for the length that it has.
void holdLength(model::Document& document, model::VertexId from, model::VertexId to, std::string_view stem = "length",
                const std::string& formula = {});

/// Removes the automatic constraints that `before` has not, as far as they follow from the rest. Each edge keeps its
/// own axis, so that it is still held when a neighbour is erased.
void dropRedundantSnaps(model::Document& document, const model::Document& before);

/// After an edge from `first` to `last` was split: if it was held along an axis, now both halves are.
void shareDirection(model::Document& document, model::VertexId first, model::VertexId middle, model::VertexId last);

/// A vertex that has become a corner of the face that it was held on needs no constraint for that.
void dropNeedlessSnaps(model::Document& document);

/// Removes a vertex that only divides a straight edge, though snaps hold it there.
void healAt(model::Document& document, model::VertexId vertex);

} // namespace knarr::actions
