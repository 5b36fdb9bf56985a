#pragma once

#include "lift/careless/squaring.hpp"

namespace knarr::lift {

/// The cheapest few ways to give every corner three edges: it may lie along a line that was drawn in one stroke, or
/// lines may have been forgotten.
[[nodiscard]] std::vector<Guess> closingsOf(const Guess& guess, const Tripod& tripod, double scatter);

/// The figure with a corner put on a side of its own face, for each that nearly touches one. That is likely only for a
/// corner of more than three edges: one of three is complete, and parting its face would explain nothing.
[[nodiscard]] std::vector<Guess> touchingsOf(const Guess& guess, std::span<const Ring> faces, double scatter);

} // namespace knarr::lift
