#pragma once

#include "solve/solver.hpp"

namespace knarr::solve {

/// A rigid model that nothing holds in place is one cycle to the planner. Pinned for the while, it falls into small
/// blocks; it is then moved back as a whole, with the least motion. Nothing if that does not apply or does not succeed.
[[nodiscard]] std::optional<Values> solvePinned(Solver& unpinned, const model::Document& document,
                                                const Options& options);

} // namespace knarr::solve
