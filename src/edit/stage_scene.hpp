#pragma once

#include "edit/scene.hpp"
#include "edit/settings.hpp"

namespace knarr::edit {

/// What surrounds the model: the ground with its axes.
void addStage(const model::Document& document, const Settings& settings, Scene& scene);

} // namespace knarr::edit
