#pragma once

#include "solve/solver.hpp"

namespace knarr::solve {

/// Requires a solved state and a confirmed plan.
[[nodiscard]] Diagnosis diagnose(Solver& solver, const model::Document& document);

} // namespace knarr::solve
