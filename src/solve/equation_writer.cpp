#include "solve/equation_writer.hpp"

#include <numeric>

namespace knarr::solve {

std::size_t EquationWriter::addVariable(double value, double weight) {
    system_->values.push_back(value);
    system_->weights.push_back(weight);
    return system_->values.size() - 1;
}

void EquationWriter::addPoints(const Reading& reading) {
    for (std::size_t i = 0; i < 3 * pointCount(reading.gauge); ++i) {
        system_->inputs.push_back(reading.points[i / 3] + i % 3);
    }
    const auto addArm = [&](std::size_t from, std::size_t to) {
        system_->arms.push_back({reading.points[from], reading.points[to], 1e-4 * system_->size});
    };
    switch (reading.gauge) {
    case Gauge::one: break;
    case Gauge::length:
    case Gauge::doubleLength:
    case Gauge::sideways:
    case Gauge::midpointLag: addArm(0, 1); break;
    case Gauge::lineGap:
        addArm(1, 2);
        addArm(0, 1);
        break;
    case Gauge::height:
        addArm(1, 2);
        addArm(1, 3);
        break;
    case Gauge::dihedral:
        addArm(0, 1);
        addArm(0, 2);
        addArm(0, 3);
        break;
    case Gauge::skewGap:
    case Gauge::angle:
    case Gauge::cosine:
    case Gauge::sine:
        addArm(0, 1);
        addArm(2, 3);
        break;
    }
}

void EquationWriter::finish(Equation shape, std::size_t firstInput) {
    shape.firstInput = firstInput;
    shape.inputCount = system_->inputs.size() - firstInput;
    shape.firstArm =
        system_->equations.empty() ? 0 : system_->equations.back().firstArm + system_->equations.back().armCount;
    shape.armCount = system_->arms.size() - shape.firstArm;
    system_->equations.push_back(shape);
}

void EquationWriter::addGauged(Equation shape, const Reading& first, const Reading& second, std::size_t value) {
    const std::size_t firstInput = system_->inputs.size();
    shape.first = first.gauge;
    shape.second = second.gauge;
    addPoints(first);
    addPoints(second);
    if (value != nowhere) {
        system_->inputs.push_back(value);
    }
    finish(shape, firstInput);
}

void EquationWriter::addLinear(Equation shape, std::span<const Term> terms) {
    const std::size_t firstInput = system_->inputs.size();
    shape.form = shape.form == Equation::Form::link ? shape.form : Equation::Form::linear;
    system_->coefficients.resize(firstInput);
    for (const Term& term : terms) {
        system_->inputs.push_back(term.variable);
        system_->coefficients.push_back(term.coefficient);
    }
    finish(shape, firstInput);
}

void EquationWriter::addUnitLength(std::size_t first, std::size_t count, double scale, model::ConstraintId owner) {
    const std::size_t origin = system_->values.size();
    for (int k = 0; k < 3; ++k) {
        addVariable(0, geometry::infinity);
    }
    std::vector<std::size_t> inputs(count + 1, origin);
    std::iota(inputs.begin() + 1, inputs.end(), first);
    system_->arms.push_back({origin, first + count - 3, 0.5});
    add({.form = Equation::Form::formula, .owner = owner, .scale = scale, .detail = system_->formulas.size()}, inputs);
    system_->formulas.emplace_back(count == 3 ? "x*x + y*y + z*z - 1" : "w*w + x*x + y*y + z*z - 1",
                                   model::Unit::millimetre);
}

void EquationWriter::add(Equation shape, std::span<const std::size_t> inputs) {
    const std::size_t firstInput = system_->inputs.size();
    system_->inputs.insert(system_->inputs.end(), inputs.begin(), inputs.end());
    finish(shape, firstInput);
}

} // namespace knarr::solve
