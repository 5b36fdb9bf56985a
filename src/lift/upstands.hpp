#pragma once

#include "lift/picture/strokes.hpp"
#include "model/shaping/sweep.hpp"

namespace knarr::lift {

/// The boss, pocket or hole that strokes show on a flat face of a solid, in the coordinates of both: x and y as drawn,
/// and z toward the viewer. A boss is drawn as a block that stands on the face. A pocket is its rim, with a line down
/// from a corner to its floor; a rim alone is a hole.
[[nodiscard]] std::optional<model::Sweep> upstandOf(std::span<const Stroke> strokes, const model::Document& solid);

} // namespace knarr::lift
