#pragma once

#include "solve/solver.hpp"

namespace knarr::solve {

/// A minimal set of constraints that cannot hold together, given a solver that is stuck on the whole document.
[[nodiscard]] std::vector<model::ConstraintId> findConflict(Solver& stuck, const model::Document& document,
                                                            const Options& options,
                                                            const std::vector<model::ConstraintId>& proven);

} // namespace knarr::solve
