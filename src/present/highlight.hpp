#pragma once

#include "actions/selection.hpp"
#include "scene/overlay.hpp"

namespace knarr::present {

/// Nothing for a step, or for an item that is gone.
void highlight(const model::Document& document, const actions::Item& item, scene::Ink ink, scene::Overlay& overlay);

} // namespace knarr::present
