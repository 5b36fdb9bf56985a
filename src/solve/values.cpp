#include "solve/values.hpp"

#include "model/error.hpp"
#include "solve/named_values.hpp"

#include <fmt/core.h>

namespace knarr::solve {

double evaluate(const model::Document& document, const std::string& formula) {
    if (const std::optional<double> number = model::plainNumber(formula)) {
        return *number;
    }
    System system;
    const std::size_t variable = NamedValues(document, system).ofFormula(formula);
    return system.values[variable];
}

void checkValue(const model::Constraint& dimension, double value) {
    const char* flaw = traitsOf(dimension.type).quantity == model::Quantity::angle && (value < 0 || value > 180)
                           ? "an angle must be from 0 to 180 degrees"
                       : dimension.type != model::ConstraintType::offset && value < 0 ? "it cannot be negative"
                       : std::abs(value) > 1e12                                       ? "the limit is 1e12"
                                                                                      : nullptr;
    if (flaw != nullptr) {
        throw model::InputError(
            fmt::format("\"{}\" would be {}, but {}", dimension.name, model::shortText(value), flaw));
    }
}

std::vector<double> parameterValues(const model::Document& document) {
    System system;
    const NamedValues named(document, system);
    std::vector<double> values;
    for (const std::size_t variable : system.parameterValues) {
        values.push_back(system.values[variable]);
    }
    return values;
}

} // namespace knarr::solve
