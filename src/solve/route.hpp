#pragma once

#include "solve/solver.hpp"

namespace knarr::solve {

/// Whether the solved model may have freedom beyond moving as a whole, of a kind that makes its shape after a change
/// depend on the steps that are taken.
[[nodiscard]] bool isLoose(Solver& solver, const model::Document& document);

/// The way that a loose model goes as one known value changes in one sense. Its milestones depend only on the start,
/// and every value is reached from the one before it. So all who ask for a value get the same shape.
class Route {
public:
    /// The solver must be at a solution, and is left wherever the last step ended.
    Route(Solver& solver, std::size_t variable, double sense, std::stop_token stop);

    /// Nothing if the way ends before it.
    [[nodiscard]] std::optional<Values> at(double value);
    /// Whether the way gets to the value without slowing down much. That is quicker to learn than that it ends.
    [[nodiscard]] bool soonReaches(double value);

private:
    [[nodiscard]] bool step(const Values& from, double value);
    void extend();

    Solver* solver_;
    std::size_t variable_;
    double sense_, stride_;
    std::stop_token stop_;
    std::vector<Values> milestones_;
    int triesLeft_ = 1500;
};

} // namespace knarr::solve
