#pragma once

#include "edit/scene.hpp"
#include "edit/settings.hpp"

namespace knarr::edit {

/// What surrounds the model: the ground with its axes, unless a flat sketch is being drawn, and the cutting plane.
void addStage(const model::Document& document, const Settings& settings, bool isOnPaper, Scene& scene);

} // namespace knarr::edit
