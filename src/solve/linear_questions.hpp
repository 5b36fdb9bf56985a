#pragma once

#include "solve/system.hpp"

/// What a linear program can say exactly about a system, or about the linear part of it.
namespace knarr::solve {

[[nodiscard]] bool isLinear(const Equation& equation);

/// The owners of linear equations and bounds that cannot hold together, from the dual solution that proves it. Empty
/// if they can hold, or if there are too many to try.
[[nodiscard]] std::vector<model::ConstraintId> provenConflict(const System& system, const Values& at);

struct Leeway {
    double steps = geometry::infinity;
    model::ConstraintId bound{}; ///< The one that stops it; zero if equations do.
};

/// How many times the known values can change by `step`, with all unknowns free to follow, before the equations as
/// they are linearised at the solution `at` cannot hold. Nothing if the program fails.
[[nodiscard]] std::optional<Leeway> leewayOf(const System& system, const Values& at, const Values& step);

} // namespace knarr::solve
