#pragma once

#include "actions/settings.hpp"
#include "scene/scene.hpp"

namespace knarr::present {

/// What surrounds the model: the ground with its axes, unless a flat sketch is being drawn, and the cutting plane.
void addStage(const model::Document& document, const actions::Settings& settings, bool isOnPaper, scene::Scene& scene);

} // namespace knarr::present
