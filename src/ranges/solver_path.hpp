#pragma once

#include "ranges/walk.hpp"
#include "solve/route.hpp"

namespace knarr::ranges {

/// The path that the solver takes, with the least motion at each step. It leaves the solver as it found it.
class SolverPath : public Path {
public:
    /// A loose model goes by `solve::Route`, in the sense of the first probe.
    SolverPath(solve::Solver& solver, const model::Document& document, const Driver& driver, bool isLoose,
               std::stop_token stop);
    ~SolverPath() override;

    std::optional<Positions> probe(double value) override;
    void accept() override { accepted_ = probed_; }
    std::optional<Positions> leap(double value) override;
    Obstacle whyStuck(double beyond) override;
    [[nodiscard]] bool hasKinks() const override { return isLoose_; }
    /// From now on a probe may fail where the way only gets slow, as a walk then tries a nearer one.
    void hurry() { isHasty_ = true; }
    /// How each variable changes with the value, if the path sets out straight and its formulas stay so.
    [[nodiscard]] std::optional<solve::Values> straightRates();

private:
    [[nodiscard]] solve::Values withValue(double value) const;
    [[nodiscard]] const model::Constraint* dimensionOffScale(const solve::Values& values) const;
    [[nodiscard]] Positions adopt();

    solve::Solver* solver_;
    const model::Document* document_;
    const Driver* driver_;
    std::stop_token stop_;
    solve::Values start_, accepted_, probed_;
    bool isLoose_, isHasty_ = false;
    std::optional<solve::Route> route_;
};

} // namespace knarr::ranges
