#pragma once

#include "solve/equation_writer.hpp"

#include <unordered_map>

namespace knarr::solve {

/// Gives dimensions, parameters and formulas their variables. What follows from known values is derived beforehand;
/// what depends on an unknown becomes an equation.
class NamedValues {
public:
    NamedValues(const model::Document& document, System& system);

    /// The variable for the value of a formula.
    std::size_t ofFormula(const std::string& formula);

private:
    struct Entry {
        const model::Constraint* constraint = nullptr;
        const model::Parameter* parameter = nullptr;
        std::size_t* variable = nullptr;
    };

    [[nodiscard]] static const std::string* definitionOf(const Entry& entry);
    const Entry& lookUp(const std::string& name);
    void resolve(const Entry& entry);
    std::size_t addUnknown(double value);

    const model::Document* document_;
    System* system_;
    EquationWriter writer_;
    std::unordered_map<std::string_view, Entry> entries_;
};

} // namespace knarr::solve
