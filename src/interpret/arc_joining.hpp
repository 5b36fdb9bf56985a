#pragma once

#include "interpret/budget.hpp"
#include "interpret/cycles.hpp"

/// Arcs are joined into cycles before the search, not after it as in the thesis: an arc that belongs to no planar
/// cycle is then never tried, which is what spares the search from listing a vertex's labelings.
namespace knarr::interpret {

/// Grows each arc within its plane, always taking the edge that turns farthest into the face, and backtracking
/// where roughness leaves doubt.
void joinPlanarArcs(CycleSet& cycles, Budget& budget);

/// Adds the shortest cycles through `edges`, however warped, for sketches whose depths cannot be trusted.
void joinAnyArcs(CycleSet& cycles, std::span<const std::size_t> edges, Budget& budget);

} // namespace knarr::interpret
