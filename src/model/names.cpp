#include "model/names.hpp"

#include "model/error.hpp"
#include "model/expression.hpp"
#include "model/kinds.hpp"
#include "model/measure.hpp"

#include <fmt/core.h>

#include <unordered_map>
#include <unordered_set>

namespace knarr::model {
namespace {

/// Calls `visit(owner's name, formula)`; the formulas can be changed if the document can.
template <class AnyDocument, class Visit>
void forEachFormula(AnyDocument& document, Visit visit) {
    for (auto& constraint : document.constraints) {
        for (auto* formula : {&constraint.value, &constraint.left}) {
            if (!formula->empty()) {
                visit(constraint.name, *formula);
            }
        }
    }
    for (auto& parameter : document.parameters) {
        visit(parameter.name, parameter.value);
    }
}

std::vector<std::string> namesIn(const std::string& owner, const std::string& formula, Unit unit) {
    try {
        return plainNumber(formula) ? std::vector<std::string>{} : Expression(formula, unit).names();
    } catch (const InputError& error) {
        throw InputError(fmt::format("\"{}\": {}", owner, error.what()));
    }
}

struct Definition {
    enum class State { unseen, open, done };
    bool hasValue = true;
    bool definedByFormula = true;
    std::vector<std::string> uses;
    State state = State::unseen;
};
using Definitions = std::unordered_map<std::string_view, Definition>;

void checkForCycleFrom(Definitions& definitions, std::string_view start) {
    std::vector<std::pair<std::string_view, std::size_t>> path{{start, 0}};
    while (!path.empty()) {
        Definition& current = definitions.at(path.back().first);
        if (current.state == Definition::State::done || path.back().second == current.uses.size()) {
            current.state = Definition::State::done;
            path.pop_back();
            continue;
        }
        current.state = Definition::State::open;
        const std::string& used = current.uses[path.back().second++];
        if (definitions.at(used).state == Definition::State::open) {
            std::string cycle;
            for (const auto& [name, unused] : path) {
                cycle += name == used || !cycle.empty() ? fmt::format("{} -> ", name) : "";
            }
            throw InputError(fmt::format("\"{}\" is defined in a cycle: {}{}", used, cycle, used));
        }
        path.emplace_back(used, 0);
    }
}

std::unordered_set<std::string> allNames(const Document& document) {
    std::unordered_set<std::string> names;
    for (const Constraint& constraint : document.constraints) {
        names.insert(constraint.name);
    }
    for (const Parameter& parameter : document.parameters) {
        names.insert(parameter.name);
    }
    for (const Step& step : document.recipe.steps) {
        names.insert(step.name);
    }
    return names;
}

} // namespace

void checkNames(const Document& document) {
    Definitions definitions;
    const auto define = [&](const std::string& name, bool hasValue, bool byFormula) {
        if (!definitions.emplace(name, Definition{hasValue, byFormula}).second) {
            throw InputError(fmt::format("the name \"{}\" is used twice", name));
        }
    };
    for (const Constraint& constraint : document.constraints) {
        define(constraint.name, isDimension(constraint),
               isDimension(constraint) && constraint.relation == Relation::equal);
    }
    for (const Parameter& parameter : document.parameters) {
        if (!isValidName(parameter.name)) {
            throw InputError(fmt::format("\"{}\" cannot be a name: use letters, digits and _, and start with a letter",
                                         parameter.name));
        }
        if (parameter.unknown && !plainNumber(parameter.value)) {
            throw InputError(
                fmt::format("\"{}\" is left to the solver, so its value must be a plain number", parameter.name));
        }
        define(parameter.name, true, true);
    }
    forEachFormula(document, [&](const std::string& owner, const std::string& formula) {
        std::vector<std::string> uses = namesIn(owner, formula, document.units);
        for (const std::string& name : uses) {
            if (const auto found = definitions.find(name); found == definitions.end() || !found->second.hasValue) {
                throw InputError(fmt::format(
                    "\"{}\" uses the unknown name \"{}\": no dimension or parameter is called that", owner, name));
            }
        }
        if (Definition& definition = definitions.at(owner); definition.definedByFormula) {
            definition.uses = std::move(uses);
        }
    });
    forEachFormula(document,
                   [&](const std::string& owner, const std::string&) { checkForCycleFrom(definitions, owner); });
}

const Constraint* findConstraint(const Document& document, std::string_view name) {
    const auto found = std::ranges::find(document.constraints, name, &Constraint::name);
    return found == document.constraints.end() ? nullptr : &*found;
}

const Parameter* findParameter(const Document& document, std::string_view name) {
    const auto found = std::ranges::find(document.parameters, name, &Parameter::name);
    return found == document.parameters.end() ? nullptr : &*found;
}

std::string freshName(const Document& document, std::string_view stem, std::size_t first) {
    for (;; ++first) {
        std::string name = fmt::format("{}{}", stem, first);
        if (findConstraint(document, name) == nullptr && findParameter(document, name) == nullptr &&
            document.recipe.findStep(name) == nullptr) {
            return name;
        }
    }
}

bool hasAutomaticName(const Constraint& constraint) {
    const std::string_view stem = traitsOf(constraint.type).keyword;
    return constraint.name.starts_with(stem) && constraint.name.size() > stem.size() &&
           constraint.name.find_first_not_of("0123456789_", stem.size()) == std::string::npos;
}

void nameConstraints(Document& document) {
    std::unordered_set<std::string> taken = allNames(document);
    for (Constraint& constraint : document.constraints) {
        if (constraint.name.empty()) {
            constraint.name = fmt::format("{}{}", traitsOf(constraint.type).keyword, number(constraint.id));
            while (!taken.insert(constraint.name).second) {
                constraint.name += '_';
            }
        }
    }
}

ConstraintId addConstraint(Document& document, Constraint constraint) {
    if (constraint.name.empty()) {
        constraint.name = freshName(document, traitsOf(constraint.type).keyword, number(document.constraints.nextId()));
    }
    return document.constraints.add(std::move(constraint));
}

void setValue(Document& document, std::string_view name, std::string_view formula) {
    if (formula.empty()) {
        throw InputError(fmt::format("\"{}\" needs a value", name));
    }
    Document changed = document;
    if (const Constraint* found = findConstraint(document, name); found != nullptr && isDimension(*found)) {
        Constraint& constraint = changed.constraints[found->id];
        constraint.value = formula;
        constraint.isAutomatic = false;
        constraint.relation = constraint.relation == Relation::reference ? Relation::equal : constraint.relation;
    } else if (findParameter(document, name) != nullptr) {
        Parameter& parameter = *std::ranges::find(changed.parameters, name, &Parameter::name);
        parameter.value = formula;
        parameter.unknown = false;
    } else {
        throw InputError(fmt::format("no dimension or parameter is called \"{}\"", name));
    }
    checkNames(changed);
    document = std::move(changed);
}

void rename(Document& document, const std::string& from, const std::string& to) {
    if (!isValidName(to)) {
        throw InputError(
            fmt::format("\"{}\" cannot be a name: use letters, digits and _, and start with a letter", to));
    }
    if (to != from && allNames(document).contains(to)) {
        throw InputError(fmt::format("something else is already called \"{}\"", to));
    }
    const std::string old = from; // NOLINT(performance-unnecessary-copy-initialization): it may live in the document
    forEachFormula(document,
                   [&](const std::string&, std::string& formula) { formula = withNameReplaced(formula, old, to); });
    document.recipe.rename(old, to);
    for (Constraint& constraint : document.constraints) {
        constraint.name = constraint.name == old ? to : constraint.name;
        constraint.plane = withNameReplaced(constraint.plane, old, to);
    }
    for (Parameter& parameter : document.parameters) {
        parameter.name = parameter.name == old ? to : parameter.name;
    }
}

std::vector<std::string> usersOf(const Document& document, std::string_view name) {
    std::vector<std::string> users = document.recipe.usersOf(name);
    forEachFormula(document, [&](const std::string& owner, const std::string& formula) {
        if (formula.find(name) != std::string::npos && includes(namesIn(owner, formula, document.units), name)) {
            users.push_back(owner);
        }
    });
    makeSet(users);
    return users;
}

void removeConstraints(Document& document, std::span<const ConstraintId> doomed) {
    const std::unordered_set<ConstraintId> ids(doomed.begin(), doomed.end());
    std::vector<Constraint> dimensions;
    std::ranges::copy_if(document.constraints, std::back_inserter(dimensions), [&](const Constraint& constraint) {
        return ids.contains(constraint.id) && isDimension(constraint);
    });
    Document before;
    if (!dimensions.empty()) {
        before = {.units = document.units,
                  .constraints = document.constraints,
                  .parameters = document.parameters,
                  .recipe = document.recipe};
    }
    document.constraints.removeIf([&](const Constraint& constraint) { return ids.contains(constraint.id); });
    std::unordered_set<std::string> used;
    forEachFormula(document, [&](const std::string& owner, const std::string& formula) {
        for (std::string& name : namesIn(owner, formula, document.units)) {
            used.insert(std::move(name));
        }
    });
    for (const Constraint& dimension : dimensions) {
        if (used.contains(dimension.name) || !document.recipe.usersOf(dimension.name).empty()) {
            const bool typed = dimension.relation == Relation::equal && plainNumber(dimension.value);
            document.parameters.push_back(
                {dimension.name, typed ? dimension.value : exactText(measure(document, dimension))});
        }
    }
    if (!dimensions.empty()) {
        keepQuantities(document, before);
    }
}

} // namespace knarr::model
