#pragma once

#include "solve/block.hpp"

#include <stop_token>

/// The two kinds of step, on one set of equations. Each leaves `values` at the best point that it found.
namespace knarr::solve {

enum class Progress {
    converged,
    stuck,    ///< At a point where no small move reduces the error.
    exhausted ///< Out of iterations, or cancelled.
};

/// No step changes an arm by more than this, so that nothing passes through zero or turns over unseen.
constexpr double greatestStrain = 0.5;

/// Damped least-norm Newton steps.
Progress settleByNewton(Block& block, Values& values, double tolerance, const std::stop_token& stop);

/// Linear programs with a search along each displacement (thesis 4.4).
Progress settleByLp(Block& block, Values& values, double tolerance, const std::stop_token& stop);

/// The step of least total motion that meets the linearised equations and bounds. Nothing if there is none.
[[nodiscard]] std::optional<std::vector<double>> feasibleStep(const Block& block);

/// One step along a path: the block held at `before`, and its given variables have since changed to those in `values`.
/// Predicts along the tangent and corrects. False if the step was too long to be sure of staying on the same branch.
bool followByNewton(Block& block, const Values& before, Values& values, double tolerance);

} // namespace knarr::solve
