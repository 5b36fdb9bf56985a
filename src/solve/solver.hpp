#pragma once

#include "solve/plan.hpp"
#include "solve/solve.hpp"
#include "solve/steps.hpp"

namespace knarr::solve {

/// A document's equations, planned once and then solved, dragged or followed many times.
class Solver {
public:
    explicit Solver(const model::Document& document, const Setup& setup = {});
    Solver(const Solver&) = delete;
    Solver& operator=(const Solver&) = delete;

    [[nodiscard]] const System& system() const { return system_; }
    [[nodiscard]] const Substitution& substitution() const { return substitution_; }
    [[nodiscard]] Plan& plan() { return plan_; }

    [[nodiscard]] const Values& values() const { return values_; }
    void restore(const Values& values) { values_ = values; }
    /// Writes the present state into a copy of the document that the solver was made from.
    void storeIn(model::Document& document) const;

    /// Meets all equations from the present state, along a continuous path where it can.
    /// On failure the state is where the last attempt came to rest.
    Progress solve(Method method, const std::stop_token& stop);

    /// Goes from what the dimensions measure to what they ask. False if the shape breaks some other constraint to begin
    /// with, or if there is no unbroken path.
    bool followOnly(const std::stop_token& stop);

    /// From a solved state, moves to `proposal`, in which known values or free variables differ, and solves there.
    /// False, and nothing changes, if that is too long a step or has no solution nearby.
    bool advance(Values proposal, Method method = Method::newton);

    /// Meets the equations from the present state directly, by the nearest way. Angles and distances from lines stay
    /// on the side that they have in `sidesFrom`, if that is given.
    Progress settle(Method method, const std::stop_token& stop, const Values* sidesFrom = nullptr);

    [[nodiscard]] bool isSatisfied() const;
    void setWeight(std::size_t variable, double weight) { system_.weights[variable] = weight; }

    /// Checks by numerical rank that what the plan takes as determined is so, and plans anew if not. True if it was.
    bool confirmPlan();

private:
    Progress attempt(Method method, const std::stop_token& stop);

    bool follow(const Values& targets, Method method, const std::stop_token& stop);
    [[nodiscard]] bool checksHold(const Values& at, double tolerance) const;
    bool planWholeParts();

    System system_;
    Substitution substitution_;
    Plan plan_;
    Values values_;
};

} // namespace knarr::solve
