#pragma once

#include "interpret/budget.hpp"
#include "lift/picture/figure.hpp"
#include "lift/tidying/lines.hpp"

namespace knarr::lift {

/// Below this reach a drawing is taken to be a program's, and above it a hand's.
constexpr double finestHand = 2e-3;

/// An edge for each line, and a vertex for each cluster of ends within `reach`, nearest first. It has no spokes yet.
[[nodiscard]] Figure gatherEnds(std::span<const Line> lines, double reach, interpret::Budget& budget);

} // namespace knarr::lift
