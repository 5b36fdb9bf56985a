#pragma once

#include "lift/careless/meetings.hpp"

namespace knarr::lift {

/// Three directions on the paper that may be the pictures of the main axes.
struct Tripod {
    std::array<Vec2, 3> ways;
    double sway = 0;      ///< By how many radians lines along them typically miss.
    bool isKnown = false; ///< They are given by the view, and not judged from the lines.

    /// Of taking a line to run along one of them.
    [[nodiscard]] double costAlong(Vec2 span, std::size_t axis) const;
};

/// The likeliest few.
[[nodiscard]] std::vector<Tripod> tripodsOf(std::span<const Line> lines);

/// The figure redrawn so that edges which can run along the axes in space do so exactly, and no face crosses itself.
/// Its cost grows with the edges that do not, and with how far corners have moved. `faces` may be empty.
[[nodiscard]] Guess squared(Guess guess, std::span<const Ring> faces, std::span<const Tripod> tripods);

} // namespace knarr::lift
