#pragma once

#include "curves/pieces.hpp"
#include "lift/lift.hpp"

namespace knarr::lift {

/// The stroke as straight lines between its corners, and as true arcs of ellipses where it is round.
/// `jitter` is the wobble that means nothing.
[[nodiscard]] Stroke faired(const Stroke& stroke, double jitter);

/// Whether any is at least half of an ellipse.
[[nodiscard]] bool hasRoundStrokes(std::span<const Stroke> strokes);

/// Readings with sweeps, for strokes with arcs among them; likeliest first. They have not been built, and so have yet
/// to be compared with the drawing, within their `largestMove`.
[[nodiscard]] std::vector<Reading> curvedGuessesOf(std::span<const Stroke> strokes, const Options& options);

} // namespace knarr::lift
