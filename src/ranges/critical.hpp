#pragma once

#include "ranges/decomposition.hpp"
#include "ranges/walk.hpp"

namespace knarr::ranges {

/// Sun and Liu's method. It is also the path of the decomposed model, along which the B-rep's own bounds are found.
class CriticalValues : public Path {
public:
    CriticalValues(const Decomposition& decomposition, const model::Document& document, const solve::System& system,
                   const Driver& driver);

    /// Every interval in which all sub-problems can be solved, in order.
    [[nodiscard]] std::vector<Interval> solvableIntervals();

    /// Whether some critical value could not be solved for, and was searched for instead.
    [[nodiscard]] bool hasSearched() const { return hasSearched_; }

    std::optional<Positions> probe(double value) override;
    Obstacle whyStuck(double beyond) override;

private:
    [[nodiscard]] double marginOf(std::size_t subProblem, double value);
    [[nodiscard]] std::vector<Interval> solvablePartsOf(std::size_t subProblem, const Interval& within);
    [[nodiscard]] std::vector<double> searchCriticalValues(std::size_t subProblem, const Interval& within);

    const Decomposition* decomposition_;
    const model::Document* document_;
    const solve::System* system_;
    const Driver* driver_;
    solve::Values values_;
    Positions slots_;
    bool hasSearched_ = false;
};

} // namespace knarr::ranges
