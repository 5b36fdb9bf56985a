#include "solve/named_values.hpp"

#include "model/error.hpp"
#include "model/measure.hpp"

#include <fmt/core.h>

namespace knarr::solve {

NamedValues::NamedValues(const model::Document& document, System& system)
    : document_(&document), system_(&system), writer_(system) {
    system.constraintValues.assign(document.constraints.size(), nowhere);
    system.parameterValues.assign(document.parameters.size(), nowhere);
    for (std::size_t i = 0; i < document.parameters.size(); ++i) {
        resolve({nullptr, &document.parameters[i], &system.parameterValues[i]});
    }
    for (std::size_t i = 0; i < document.constraints.size(); ++i) {
        const model::Constraint& constraint = document.constraints.atRank(i);
        if (isDimension(constraint) && constraint.relation == model::Relation::equal) {
            resolve({&constraint, nullptr, &system.constraintValues[i]});
        }
    }
}

const std::string* NamedValues::definitionOf(const Entry& entry) {
    if (entry.parameter != nullptr) {
        return entry.parameter->unknown ? nullptr : &entry.parameter->value;
    }
    return entry.constraint->relation == model::Relation::equal ? &entry.constraint->value : nullptr;
}

const NamedValues::Entry& NamedValues::lookUp(const std::string& name) {
    // Most documents have no formulas, and never pay for this table.
    if (entries_.empty()) {
        for (std::size_t i = 0; i < document_->parameters.size(); ++i) {
            entries_[document_->parameters[i].name] = {nullptr, &document_->parameters[i],
                                                       &system_->parameterValues[i]};
        }
        for (std::size_t i = 0; i < document_->constraints.size(); ++i) {
            if (const model::Constraint& constraint = document_->constraints.atRank(i); isDimension(constraint)) {
                entries_[constraint.name] = {&constraint, nullptr, &system_->constraintValues[i]};
            }
        }
    }
    const auto found = entries_.find(name);
    if (found == entries_.end()) {
        throw model::InputError(fmt::format("no dimension or parameter is called \"{}\"", name));
    }
    return found->second;
}

std::size_t NamedValues::addUnknown(double value) {
    // Nearly free to change: it is the vertices whose motion should be least.
    constexpr double lightWeight = 1e-3;
    return writer_.addVariable(value, lightWeight);
}

void NamedValues::resolve(const Entry& entry) {
    if (*entry.variable != nowhere) {
        return;
    }
    if (const std::string* formula = definitionOf(entry); formula != nullptr) {
        if (const std::optional<double> number = model::plainNumber(*formula)) {
            *entry.variable = writer_.addVariable(*number, geometry::infinity);
            return;
        }
    }
    // A stack of its own, since chains of definitions can be as long as the document.
    std::vector<std::pair<Entry, bool>> pending{{entry, false}};
    for (std::size_t depth = 0; !pending.empty();) {
        const auto [current, expanded] = pending.back();
        const std::string* formula = definitionOf(current);
        if (*current.variable == nowhere && formula != nullptr && !expanded) {
            pending.back().second = true;
            if (++depth > document_->parameters.size() + document_->constraints.size()) {
                throw model::InputError(fmt::format("\"{}\" is part of a cycle of definitions", *formula));
            }
            const model::Expression expression(*formula, document_->units);
            for (const std::string& name : expression.names()) {
                pending.emplace_back(lookUp(name), false);
            }
            continue;
        }
        depth -= expanded ? 1 : 0;
        pending.pop_back();
        if (*current.variable == nowhere) {
            *current.variable = formula != nullptr ? ofFormula(*formula)
                                : current.parameter != nullptr
                                    ? addUnknown(model::plainNumber(current.parameter->value).value_or(0))
                                    : addUnknown(measure(*document_, *current.constraint));
        }
    }
}

std::size_t NamedValues::ofFormula(const std::string& formula) {
    model::Expression expression(formula, document_->units);
    std::vector<std::size_t> inputs;
    std::vector<double> values;
    for (const std::string& name : expression.names()) {
        const Entry entry = lookUp(name);
        resolve(entry);
        inputs.push_back(*entry.variable);
        values.push_back(system_->values[*entry.variable]);
    }
    const double value = expression.evaluate(values);
    if (!std::isfinite(value)) {
        throw model::InputError(
            fmt::format("\"{}\" has no value: it divides by zero or leaves a function's domain", formula));
    }
    const bool known = std::ranges::all_of(inputs, [&](std::size_t input) { return system_->isKnown(input); });
    const std::size_t variable = known ? writer_.addVariable(value, geometry::infinity) : addUnknown(value);
    if (!known) {
        inputs.insert(inputs.begin(), variable);
        writer_.add({.form = Equation::Form::formula, .detail = system_->formulas.size()}, inputs);
    } else if (!inputs.empty()) {
        system_->derivations.push_back({variable, system_->formulas.size(), std::move(inputs)});
    }
    system_->formulas.push_back(std::move(expression));
    return variable;
}

} // namespace knarr::solve
