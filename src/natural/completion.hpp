#pragma once

#include "interpret/budget.hpp"
#include "model/document.hpp"
#include "natural/frames.hpp"

namespace knarr::natural {

using Segment = std::array<Vec2, 2>;

struct Completion {
    model::Document solid;                   ///< Sound, with its edges along the main axes held so.
    std::vector<model::EdgeId> guessedEdges; ///< Those of which nothing is seen.
    Frame frame;
    double miss = 0; ///< The farthest that its visible lines are from those drawn.
    double cost = 0;
};

/// The plainest solids whose visible edges are the drawing, and that have edges along the hidden lines; likeliest
/// first.
[[nodiscard]] std::vector<Completion> completionsOf(const LineDrawing& drawing, std::span<const Frame> frames,
                                                    std::span<const Segment> hidden, std::size_t count,
                                                    interpret::Budget& budget);

} // namespace knarr::natural
