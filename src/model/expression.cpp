#include "model/expression.hpp"

#include "geometry/vec.hpp"

namespace knarr::model {
namespace {

using Operation = Expression::Operation;

struct ValueAndSlopes {
    double value = 0;
    std::array<double, 3> slopes{};
};

ValueAndSlopes apply(Operation operation, double a, double b, double c) {
    constexpr double k = geometry::radiansPerDegree;
    const auto truth = [](bool holds) { return holds ? 1.0 : 0.0; };
    switch (operation) {
    case Operation::add: return {a + b, {1, 1}};
    case Operation::subtract: return {a - b, {1, -1}};
    case Operation::multiply: return {a * b, {b, a}};
    case Operation::divide: return {a / b, {1 / b, -a / (b * b)}};
    case Operation::power: return {std::pow(a, b), {b * std::pow(a, b - 1), a > 0 ? std::pow(a, b) * std::log(a) : 0}};
    case Operation::negate: return {-a, {-1}};
    case Operation::less: return {truth(a < b)};
    case Operation::atMost: return {truth(a <= b)};
    case Operation::equal: return {truth(a == b)};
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
    case Operation::floor: return {std::floor(a)};
    case Operation::ceil: return {std::ceil(a)};
    case Operation::round: return {std::round(a)};
    case Operation::constant:
    case Operation::name: break;
    }
    return {};
}

} // namespace

double Expression::evaluate(std::span<const double> values, std::span<double> gradient) const {
    std::vector<ValueAndSlopes> results(steps_.size());
    for (std::size_t i = 0; i < steps_.size(); ++i) {
        const auto& [operation, operands, constant] = steps_[i];
        if (operation == Operation::constant || operation == Operation::name) {
            results[i].value = operation == Operation::name ? values[operands[0]] : constant;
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
