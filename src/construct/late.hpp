#pragma once

#include "construct/evaluator.hpp"
#include "solve/solve.hpp"

#include <functional>

namespace knarr::construct {

struct Outcome {
    solve::Report report;
    std::string problem; ///< Set, with the status `failed`, if it is the late constraints that cannot be met.

    [[nodiscard]] bool isSolved() const { return report.status == solve::Status::solved; }
};

/// Solves the drawing's constraints and, all together, the late ones. The values move in small steps from those of
/// `before`, so that each construction keeps its solution. The document changes only if it succeeds.
Outcome solveAll(model::Document& document, const model::Document& before, const solve::Options& options = {});

/// Solves again if a face that a sketch is held to has moved.
void followPlanes(model::Document& document);

/// How far an evaluation is from what is wanted, in any number of measures; nothing if it lacks what they need.
using Misses = std::function<std::optional<std::vector<double>>(const Evaluation&)>;

/// Changes the variables as little as will bring the misses nearest to zero, with every constraint held.
void approach(model::Document& document, std::span<const std::string> variables, const Misses& misses);

/// Those behind `measure` that really change it and maintain nothing yet, the nearest first.
[[nodiscard]] std::vector<std::string> candidatesToMaintain(const model::Document& document,
                                                            const std::string& measure);

/// Gives a parameter or a dimension a plain value, with no checks.
void assign(model::Document& document, const std::string& name, double value);

} // namespace knarr::construct
