#pragma once

#include "solve/system.hpp"

namespace knarr::solve {

/// An angle, or a distance from a line, reads the same on either side of the line.
[[nodiscard]] constexpr bool hasSides(Gauge gauge) {
    return gauge == Gauge::angle || gauge == Gauge::lineGap;
}

/// For such a gauge, the normal of the plane that it measures in. It turns round when the gauge changes sides.
[[nodiscard]] inline Vec3 sideOf(Gauge gauge, const std::size_t* inputs, const Values& at) {
    const auto point = [&](std::size_t i) { return pointAt(at, inputs[3 * i]); };
    return cross(point(1) - point(0), gauge == Gauge::angle ? point(3) - point(2) : point(2) - point(1));
}

/// Whether a sketch may have to break the equation to get from one side to the other.
[[nodiscard]] bool keepsToOneSide(const System& system, const Equation& equation);

/// Takes the result of `System::evaluate` for such an equation that has changed sides, and lets its gauge count on
/// below zero, or above 180 degrees, so that the only solution is back on the first side. False, and nothing changes,
/// if its present value lets it pass.
bool countBeyondLine(const System& system, const Equation& equation, const Values& at, double& residual,
                     std::span<double> gradient);

} // namespace knarr::solve
