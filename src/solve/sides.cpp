#include "solve/sides.hpp"

namespace knarr::solve {

bool keepsToOneSide(const System& system, const Equation& equation) {
    const bool hasValue = equation.inputCount > 3 * (pointCount(equation.first) + pointCount(equation.second));
    // Two gaps in a ratio can close together.
    return equation.form == Equation::Form::gauged && hasSides(equation.first) && !hasSides(equation.second) &&
           hasValue && system.isKnown(system.inputsOf(equation).back());
}

bool countBeyondLine(const System& system, const Equation& equation, const Values& at, double& residual,
                     std::span<double> gradient) {
    const std::span<const std::size_t> inputs = system.inputsOf(equation);
    const std::size_t count = pointCount(equation.first);
    Points points;
    for (std::size_t i = 0; i < count; ++i) {
        points[i] = pointAt(at, inputs[3 * i]);
    }
    Points slopes;
    const double reading = read(equation.first, points, {}, slopes);
    const double line = equation.first == Gauge::angle && reading > 90 ? 180 : 0;
    const double wanted = at[inputs.back()];
    const bool isOnScale = wanted > 0 && (equation.first != Gauge::angle || wanted < 180);
    // A lower bound bars the way through zero, and an upper bound that through 180 degrees.
    const bool isBarred = !equation.inequality || (equation.scale > 0) == (line == 0);
    if (!isOnScale || !isBarred) {
        return false;
    }
    for (double& slope : gradient.first(3 * count)) {
        slope = -slope;
    }
    residual += 2 * equation.scale * (line - reading);
    return true;
}

} // namespace knarr::solve
