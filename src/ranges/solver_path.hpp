#pragma once

#include "ranges/walk.hpp"
#include "solve/solver.hpp"

namespace knarr::ranges {

/// The path that the solver takes, with the least motion at each step. It leaves the solver as it found it.
class SolverPath : public Path {
public:
    SolverPath(solve::Solver& solver, const model::Document& document, const Driver& driver, std::stop_token stop);
    ~SolverPath() override;

    std::optional<Positions> probe(double value) override;
    void accept() override { accepted_ = probed_; }
    std::optional<Positions> leap(double value) override;
    Obstacle whyStuck(double beyond) override;
    [[nodiscard]] bool isLinear() const override { return linear_; }

private:
    [[nodiscard]] solve::Values withValue(double value) const;
    [[nodiscard]] const model::Constraint* dimensionOffScale(const solve::Values& values) const;
    [[nodiscard]] Positions adopt();

    solve::Solver* solver_;
    const model::Document* document_;
    const Driver* driver_;
    std::stop_token stop_;
    solve::Values start_, accepted_, probed_;
    bool linear_;
};

/// Whether every equation is a linear equality or bound, so that no sub-problem can degenerate.
[[nodiscard]] bool hasOnlyLinearEquations(const solve::System& system);

} // namespace knarr::ranges
