#pragma once

#include "solve/solver.hpp"

/// Second tries for the parts of a model that a solve has left unmet, or has lifted out of their plane.
namespace knarr::solve {

/// Solves the unmet parts again from near `start`: within their planes first, then in space, then by the other method
/// if the choice is open. False, and nothing changes, if some stay unmet.
bool restartUnmetParts(Solver& solver, const Values& start, Method method, const std::stop_token& stop);

/// From a solved state, brings each part that was flat in `drawn` back into its plane, if it has a solution there.
void returnToPlanes(Solver& solver, const Values& drawn, Method method, const std::stop_token& stop);

} // namespace knarr::solve
