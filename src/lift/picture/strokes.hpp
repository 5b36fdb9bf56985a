#pragma once

#include "model/document.hpp"

namespace knarr::lift {

/// What a pen left between touching the paper and leaving it: x to the right, y up.
struct Stroke {
    std::vector<Vec2> points;
    bool hidden = false;
};

[[nodiscard]] geometry::Box boundsOf(std::span<const Stroke> strokes);

/// About the middle of their bounds, which get a diagonal of 1.
[[nodiscard]] std::vector<Stroke> normalised(std::span<const Stroke> strokes);

/// Evenly spaced, so that a pause of the hand does not weigh more than a sweep.
[[nodiscard]] std::vector<Vec2> resampled(std::span<const Vec2> points, double spacing);

/// The corners of the straight lines that a hand meant. `jitter` is the wobble that means nothing, however short the
/// stroke, and a bend of less than `leastDegrees` is a bow.
[[nodiscard]] Stroke straightened(const Stroke& stroke, double jitter, double leastDegrees = 24);

/// The edges as that parallel view shows them, joined where just two meet, and dashed where the document marks them.
[[nodiscard]] std::vector<Stroke> strokesOf(const model::Document& document, std::span<const model::EdgeId> edges,
                                            const model::View& view);

} // namespace knarr::lift
