#pragma once

#include "model/document.hpp"

namespace knarr::lift {

/// What a pen left between touching the paper and leaving it: x to the right, y up.
struct Stroke {
    std::vector<Vec2> points;
    bool hidden = false;
};

/// The corners of the straight lines that a hand meant. `jitter` is the wobble that means nothing, however short the
/// stroke.
[[nodiscard]] Stroke straightened(const Stroke& stroke, double jitter);

/// The edges as that parallel view shows them, joined where just two meet, and dashed where the document marks them.
[[nodiscard]] std::vector<Stroke> strokesOf(const model::Document& document, std::span<const model::EdgeId> edges,
                                            const model::View& view);

} // namespace knarr::lift
