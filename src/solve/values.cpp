#include "solve/values.hpp"

#include "solve/named_values.hpp"

namespace knarr::solve {

double evaluate(const model::Document& document, const std::string& formula) {
    if (const std::optional<double> number = model::plainNumber(formula)) {
        return *number;
    }
    System system;
    const std::size_t variable = NamedValues(document, system).ofFormula(formula);
    return system.values[variable];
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
