#pragma once

#include "actions/lifted.hpp"
#include "scene/overlay.hpp"

namespace knarr::present {

/// What a sketch would be lifted to, faintly. Edges that were guessed are dashed, in an ink of their own.
void drawGhost(const actions::Lifted& lifted, scene::Overlay& overlay);

/// The same in words; empty if it has no reading.
[[nodiscard]] std::string describeGhost(const actions::Lifted& lifted);

} // namespace knarr::present
