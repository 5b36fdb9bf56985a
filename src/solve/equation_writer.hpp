#pragma once

#include "solve/system.hpp"

#include <initializer_list>

namespace knarr::solve {

/// Appends variables and equations to a system. Points are named by their first variable.
class EquationWriter {
public:
    struct Reading {
        Gauge gauge = Gauge::one;
        std::array<std::size_t, 4> points{};
    };
    struct Term {
        std::size_t variable = 0;
        double coefficient = 0;
    };

    explicit EquationWriter(System& system) : system_(&system) {}

    std::size_t addVariable(double value, double weight);

    /// `shape` gives everything but the inputs. `value` may be nowhere, for the shape's constant.
    void addGauged(Equation shape, const Reading& first, const Reading& second, std::size_t value);
    void addLinear(Equation shape, std::span<const Term> terms);
    void addLinear(const Equation& shape, std::initializer_list<Term> terms) {
        addLinear(shape, {terms.begin(), terms.size()});
    }
    void add(Equation shape, std::span<const std::size_t> inputs);
    /// Keeps the vector of `count` variables from `first` on of unit length, and from turning far in one step.
    void addUnitLength(std::size_t first, std::size_t count, double scale, model::ConstraintId owner);

private:
    void addPoints(const Reading& reading);
    void finish(Equation shape, std::size_t firstInput);

    System* system_;
};

} // namespace knarr::solve
