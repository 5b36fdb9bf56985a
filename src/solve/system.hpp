#pragma once

#include "model/document.hpp"
#include "model/expression.hpp"
#include "solve/gauge.hpp"

#include <limits>

namespace knarr::solve {

/// The solver's variables: three for each vertex in the document's order, then dimensions, parameters and components.
using Values = std::vector<double>;

constexpr std::size_t nowhere = std::numeric_limits<std::size_t>::max();

inline Vec3 pointAt(const Values& values, std::size_t first) {
    return {values[first], values[first + 1], values[first + 2]};
}

/// A residual that must be zero, or for an inequality not negative. Residuals are scaled to be lengths.
struct Equation {
    enum class Form : std::uint8_t {
        gauged,  ///< first - value * second. Inputs: the coordinates of each gauge's points, then the value if it
                 ///< varies.
        linear,  ///< The inputs times their coefficients, less the constant.
        link,    ///< Linear: input 0 follows input 1 at a known offset, so that one can stand for the other.
        formula, ///< A formula of the inputs after the first, less the first.
        plane,   ///< A point's height over a plane that has variables of its own.
        member,  ///< One coordinate of a component's vertex, less where the transform puts it.
    };

    Form form = Form::gauged;
    Gauge first = Gauge::one, second = Gauge::one;
    bool inequality = false;
    model::ConstraintId owner{}; ///< Zero for what faces, components and the picture imply.
    double scale = 1;
    double constant = 0;
    Vec3 axis;              ///< For a member, its place in the component; for a plane, where distances count from.
    std::size_t detail = 0; ///< Which formula; which coordinate of a member.
    std::size_t firstInput = 0, inputCount = 0, firstArm = 0, armCount = 0;
};

/// Two points whose difference an equation depends on in a non-linear way. Steps must not change it much.
struct Arm {
    std::size_t from = 0, to = 0;
    double shortest = 0;
};

/// A value that follows from known ones.
struct Derivation {
    std::size_t variable = 0, formula = 0;
    std::vector<std::size_t> inputs;
};

/// Where a component's transform is among the variables.
struct Transform {
    std::size_t position = 0, scale = 0, axisScales = 0, rotation = 0;
};

struct System {
    Values values;
    std::vector<double> weights; ///< The cost of moving each variable; infinite if it is known.
    std::vector<Equation> equations;
    std::vector<std::size_t> inputs;
    std::vector<double> coefficients; ///< Beside `inputs`.
    std::vector<model::Expression> formulas;
    std::vector<Derivation> derivations; ///< Each after those it uses.
    std::vector<Arm> arms;

    std::vector<std::size_t> constraintValues; ///< The variable that each constraint's name stands for, or nowhere.
    std::vector<std::size_t> parameterValues;
    /// Known values of dimensions, each with the equation that reads it.
    std::vector<std::pair<std::size_t, std::size_t>> targets;
    std::vector<Transform> transforms;
    std::size_t vertexCount = 0;
    std::size_t idleFreedom = 0; ///< Motions of components that move no vertex.
    double size = 1, typicalLength = 1;

    [[nodiscard]] bool isKnown(std::size_t variable) const { return weights[variable] == geometry::infinity; }
    [[nodiscard]] std::span<const std::size_t> inputsOf(const Equation& equation) const {
        return {inputs.data() + equation.firstInput, equation.inputCount};
    }

    /// `gradient` gets one entry for each input.
    double evaluate(const Equation& equation, const Values& at, std::span<double> gradient) const;
    [[nodiscard]] double residual(const Equation& equation, const Values& at) const;
    /// How far the equation is from holding; infinite if that is not a number.
    [[nodiscard]] double error(const Equation& equation, const Values& at) const;

    /// Recomputes the derived values, except `held`.
    void derive(Values& at, std::size_t held = nowhere) const;
    /// The error below which an equation holds.
    [[nodiscard]] double tolerance(const Values& at) const;
    /// The greatest change of an arm, relative to its length.
    [[nodiscard]] double strain(const Values& from, const Values& to) const;
};

} // namespace knarr::solve
