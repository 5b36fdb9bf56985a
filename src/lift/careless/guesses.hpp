#pragma once

#include "lift/careless/meetings.hpp"

#include <stop_token>

namespace knarr::lift {

/// The figures that a hand may have meant by the lines, redrawn square, likeliest first. With all edges, three or more
/// meet at each vertex. With the visible ones, a line that ends on another is not joined to it yet.
[[nodiscard]] std::vector<Guess> guessesFrom(std::span<const Line> lines, Manner manner, const std::stop_token& stop);

} // namespace knarr::lift
