#pragma once

#include "actions/selection.hpp"
#include "scene/camera.hpp"

/// Flat sketches. Their strokes are ordinary edges without faces, all at one depth in the view that they were drawn in.
namespace knarr::actions {

/// The selected edges if there are several. Otherwise all, in a model that is flat, or else those that have no faces
/// and lie in no sketch plane.
[[nodiscard]] std::vector<model::EdgeId> sketchedEdgesOf(const model::Document& document, const Items& selection = {});

/// The view that shows the edges as they were drawn: the marked one, or straight at them if they lie in a plane, or
/// else the camera's.
[[nodiscard]] model::View paperViewOf(const model::Document& document, std::span<const model::EdgeId> edges,
                                      const scene::Camera& camera);

/// Puts straight lines and true arcs in place of the trembling strokes of a traced picture.
void fairTracedStrokes(model::Document& document);

/// Whether the whole model is lines in one plane, without constraints.
[[nodiscard]] bool isFlatSketch(const model::Document& document);

} // namespace knarr::actions
