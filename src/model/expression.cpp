#include "model/expression.hpp"

#include "geometry/vec.hpp"

#include <algorithm>

namespace knarr::model {
namespace {

using Operation = Expression::Operation;

struct ValueAndSlopes {
    double value = 0;
    std::array<double, 3> slopes{};
};

/// A change of unit alters last digits, which must not tip a comparison or drop a count by one.
bool agreeButForRounding(double a, double b) {
    return a == b || std::abs(a - b) < 1e-14 * std::min(std::abs(a), std::abs(b));
}

double withoutRoundingError(double value) {
    const double nearestHalf = std::round(2 * value) / 2;
    return agreeButForRounding(value, nearestHalf) ? nearestHalf : value;
}

ValueAndSlopes apply(Operation operation, double a, double b, double c) {
    constexpr double k = geometry::radiansPerDegree;
    const auto truth = [](bool holds) { return holds ? 1.0 : 0.0; };
    switch (operation) {
    case Operation::add: return {agreeButForRounding(a, -b) && std::isfinite(a) ? 0 : a + b, {1, 1}};
    case Operation::subtract: return {agreeButForRounding(a, b) && std::isfinite(a) ? 0 : a - b, {1, -1}};
    case Operation::multiply: return {a * b, {b, a}};
    case Operation::divide: return {a / b, {1 / b, -a / (b * b)}};
    case Operation::power: return {std::pow(a, b), {b * std::pow(a, b - 1), a > 0 ? std::pow(a, b) * std::log(a) : 0}};
    case Operation::negate: return {-a, {-1}};
    case Operation::less: return {truth(a < b && !agreeButForRounding(a, b))};
    case Operation::atMost: return {truth(a < b || agreeButForRounding(a, b))};
    case Operation::equal: return {truth(agreeButForRounding(a, b))};
    case Operation::choose: return {a != 0 ? b : c, {0, truth(a != 0), truth(a == 0)}};
    case Operation::sqrt: return {std::sqrt(a), {0.5 / std::sqrt(a)}};
    case Operation::abs: return {std::abs(a), {std::copysign(1.0, a)}};
    case Operation::sin: return {std::sin(k * a), {k * std::cos(k * a)}};
    case Operation::cos: return {std::cos(k * a), {-k * std::sin(k * a)}};
    case Operation::tan: return {std::tan(k * a), {k / (std::cos(k * a) * std::cos(k * a))}};
    case Operation::asin: return {std::asin(a) / k, {1 / (k * std::sqrt(1 - a * a))}};
    case Operation::acos: return {std::acos(a) / k, {-1 / (k * std::sqrt(1 - a * a))}};
    case Operation::atan: return {std::atan(a) / k, {1 / (k * (1 + a * a))}};
    case Operation::atan2: return {std::atan2(a, b) / k, {b / (k * (a * a + b * b)), -a / (k * (a * a + b * b))}};
    case Operation::min: return {std::min(a, b), {truth(a <= b), truth(a > b)}};
    case Operation::max: return {std::max(a, b), {truth(a >= b), truth(a < b)}};
    case Operation::floor: return {std::floor(withoutRoundingError(a))};
    case Operation::ceil: return {std::ceil(withoutRoundingError(a))};
    case Operation::round: return {std::round(withoutRoundingError(a))};
    case Operation::constant:
    case Operation::name: break;
    }
    return {};
}

} // namespace

std::span<const std::size_t> Expression::Step::inputs() const {
    switch (operation) {
    case Operation::constant:
    case Operation::name: return {};
    case Operation::add:
    case Operation::subtract:
    case Operation::multiply:
    case Operation::divide:
    case Operation::power:
    case Operation::less:
    case Operation::atMost:
    case Operation::equal:
    case Operation::atan2:
    case Operation::min:
    case Operation::max: return std::span(operands).first(2);
    case Operation::choose: return operands;
    default: return std::span(operands).first(1);
    }
}

std::vector<std::optional<double>> Expression::bareValues() const {
    std::vector<std::optional<double>> values(steps_.size());
    for (std::size_t i = 0; i < steps_.size(); ++i) {
        const Step& step = steps_[i];
        const auto operand = [&](std::size_t k) { return values[step.operands[k]].value_or(0); };
        if (step.operation == Operation::constant) {
            values[i] = step.quantity == Quantity::none ? std::optional(step.constant) : std::nullopt;
        } else if (step.operation != Operation::name &&
                   std::ranges::all_of(step.inputs(), [&](std::size_t input) { return values[input].has_value(); })) {
            values[i] = apply(step.operation, operand(0), operand(1), operand(2)).value;
        }
    }
    return values;
}

double Expression::evaluate(std::span<const double> values, std::span<double> gradient) const {
    std::vector<ValueAndSlopes> results(steps_.size());
    for (std::size_t i = 0; i < steps_.size(); ++i) {
        const Operation operation = steps_[i].operation;
        const std::array<std::size_t, 3>& operands = steps_[i].operands;
        if (operation == Operation::constant || operation == Operation::name) {
            results[i].value = operation == Operation::name ? values[operands[0]] : steps_[i].constant;
        } else {
            results[i] =
                apply(operation, results[operands[0]].value, results[operands[1]].value, results[operands[2]].value);
        }
    }
    if (gradient.empty()) {
        return results.back().value;
    }
    std::fill(gradient.begin(), gradient.end(), 0.0);
    std::vector<double> influence(steps_.size());
    influence.back() = 1;
    for (std::size_t i = steps_.size(); i-- > 0;) {
        if (steps_[i].operation == Operation::name) {
            gradient[steps_[i].operands[0]] += influence[i];
            continue;
        }
        for (std::size_t k = 0; k < 3; ++k) {
            if (influence[i] != 0 && results[i].slopes[k] != 0) {
                influence[steps_[i].operands[k]] += influence[i] * results[i].slopes[k];
            }
        }
    }
    return results.back().value;
}

} // namespace knarr::model
