#pragma once

#include "scene/camera.hpp"

/// Keeps the drawing's hidden-line marks in step with edits. Marks belong to the view in which they were made.
namespace knarr::actions {

[[nodiscard]] bool showsMarks(const model::Document& document, const scene::Camera& camera);

/// Whether the user's marks were made in a view that this camera does not show.
[[nodiscard]] bool hasMarksElsewhere(const model::Document& document, const scene::Camera& camera);

/// What this camera shows dashed: the marks if they are of its view, or else what the faces hide.
[[nodiscard]] std::vector<model::Stretch> dashesSeenBy(const model::Document& document, const scene::Camera& camera);

/// Before faces are deleted: what they hid stays dashed, so that the picture changes only where it is edited.
void keepDashes(model::Document& document, const scene::Camera& camera);

/// Dashes the parts of the edges from `first` on that the present faces hide.
void markNewEdges(model::Document& document, model::EdgeId first);

} // namespace knarr::actions
