#include "solve/nudge.hpp"

#include "solve/sides.hpp"

#include <random>

namespace knarr::solve {
namespace {

bool isAtKink(const System& system, const Equation& equation, const Values& at) {
    if (equation.form != Equation::Form::gauged) {
        return false;
    }
    constexpr double hair = 1e-9;
    const double shortest = hair * system.typicalLength;
    const std::span<const std::size_t> inputs = system.inputsOf(equation);
    const auto isKinked = [&](Gauge gauge, std::size_t first) {
        if (gauge == Gauge::length) {
            const Vec3 arm = pointAt(at, inputs[first + 3]) - pointAt(at, inputs[first]);
            return dot(arm, arm) <= shortest * shortest;
        }
        if (!hasSides(gauge)) {
            return false;
        }
        const Vec3 side = sideOf(gauge, &inputs[first], at);
        return dot(side, side) <= std::pow(shortest * system.typicalLength, 2);
    };
    return isKinked(equation.first, 0) || isKinked(equation.second, 3 * pointCount(equation.first));
}

/// Of those equations of a part that `chosen` accepts.
template <class Chosen>
std::vector<std::size_t> pointsWhere(const System& system, const Part& part, Chosen chosen) {
    std::vector<std::size_t> equations;
    std::ranges::copy_if(part.equations, std::back_inserter(equations),
                         [&](std::size_t index) { return chosen(system.equations[index]); });
    return pointsReadBy(system, equations);
}

} // namespace

void nudge(const System& system, std::span<const std::size_t> points, const std::optional<geometry::Plane>& plane,
           double share, Values& values) {
    std::mt19937 random(1); // NOLINT(cert-msc51-cpp): results must repeat
    std::uniform_real_distribution<double> spread(-share * system.typicalLength, share * system.typicalLength);
    for (const std::size_t point : points) {
        Vec3 shift{spread(random), spread(random), spread(random)};
        if (plane) {
            shift -= dot(shift, plane->normal) * plane->normal;
        }
        for (std::size_t k = 0; k < 3; ++k) {
            values[point + k] += shift[k] / std::max(1.0, system.weights[point + k]);
        }
    }
}

bool nudgeInPlane(const System& system, const Part& part, const Values& rest, Values& values) {
    std::vector<std::size_t> points = part.points;
    std::optional<geometry::Plane> plane = sketchPlane(system, values, points, part);
    if (!plane) {
        // What merely passes the strain on is left with far less error than what causes it.
        double worst = 0;
        for (const std::size_t index : part.equations) {
            worst = std::max(worst, system.error(system.equations[index], rest));
        }
        points = pointsWhere(system, part,
                             [&](const Equation& equation) { return system.error(equation, rest) > 1e-3 * worst; });
        plane = sketchPlane(system, values, points, part);
    }
    if (plane) {
        nudge(system, points, plane, 1e-3, values);
    }
    return plane.has_value();
}

void openKinks(const System& system, const Substitution& substitution, Values& values) {
    const double tolerance = system.arms.empty() ? 0 : system.tolerance(values);
    const auto mustOpen = [&](const Equation& equation) {
        return isAtKink(system, equation, values) && system.error(equation, values) > tolerance;
    };
    if (system.arms.empty() || std::ranges::none_of(system.equations, mustOpen)) {
        return;
    }
    const Values drawn = values;
    for (const Part& part : findParts(system, substitution)) {
        const std::vector<std::size_t> points = pointsWhere(system, part, mustOpen);
        if (const std::optional<geometry::Plane> plane = sketchPlane(system, drawn, points, part)) {
            nudge(system, points, plane, 1e-6, values);
        }
    }
}

} // namespace knarr::solve
