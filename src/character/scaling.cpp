#include "character/scaling.hpp"

#include "character/holder.hpp"
#include "exact/imports.hpp"
#include "model/expression.hpp"
#include "model/formula_sites.hpp"
#include "model/kinds.hpp"
#include "model/measure.hpp"
#include "model/names.hpp"
#include "solve/values.hpp"

#include <fmt/core.h>

namespace knarr::character {
namespace {

Vec3 times(const Vec3& factors, const Vec3& vector) {
    return {factors.x * vector.x, factors.y * vector.y, factors.z * vector.z};
}

/// Without the rounding error of the way here.
std::string tidyText(double value) {
    return roundedText(value, 1e-11 * std::abs(value));
}

bool isAbout(double a, double b) {
    return std::abs(a - b) <= 1e-8 * std::max(std::abs(a), std::abs(b));
}

void moveGeometry(model::Document& document, const Stretch& stretch) {
    const Vec3& k = stretch.factors;
    const auto moved = [&](const Vec3& point) { return stretch.corner + times(k, point - stretch.corner); };
    for (const model::VertexId vertex : stretch.vertices) {
        document.vertices[vertex].at = moved(document.at(vertex));
    }
    for (model::Constraint& constraint : document.constraints) {
        if (constraint.vertices.empty() || !std::ranges::all_of(constraint.vertices, [&](model::VertexId vertex) {
                return std::ranges::binary_search(stretch.vertices, vertex);
            })) {
            continue;
        }
        // The axis of `along` is a direction. The others are the normals of planes, which lean the other way.
        const bool isDirection = constraint.type == model::ConstraintType::along;
        constraint.axis = unit(times(isDirection ? k : Vec3{1 / k.x, 1 / k.y, 1 / k.z}, constraint.axis));
        constraint.at = isTack(constraint.type) || hasPlane(constraint.type) ? moved(constraint.at) : constraint.at;
        constraint.label = constraint.label ? std::optional(times(k, *constraint.label)) : std::nullopt;
    }
    document.drawing.reset();
}

/// By how much each driving dimension has grown.
std::map<std::string, double> growthOf(const model::Document& document, const model::Document& before) {
    std::map<std::string, double> growth;
    for (const model::Constraint& constraint : document.constraints) {
        if (isDimension(constraint) && !constraint.value.empty()) {
            const double was = measure(before, before.constraints[constraint.id]);
            growth[constraint.name] = std::abs(was) > 1e-12 * sizeOf(before) ? measure(document, constraint) / was : 1;
        }
    }
    return growth;
}

void followWithValues(model::Document& document, const model::Document& before) {
    const std::map<std::string, double> growth = growthOf(document, before);
    const model::Kinds kinds(before);
    for (model::Parameter& parameter : document.parameters) {
        const std::vector<std::string> users = usersOf(before, parameter.name);
        const auto growsAlike = [&](const std::string& user) {
            return growth.contains(user) && isAbout(growth.at(user), growth.at(users[0]));
        };
        if (const std::optional<double> value = model::plainNumber(parameter.value);
            value && !users.empty() && std::ranges::all_of(users, growsAlike) && !isAbout(growth.at(users[0]), 1) &&
            kinds.of(parameter.name).quantity() == model::Quantity::length) {
            parameter.value = tidyText(*value * growth.at(users[0]));
        }
    }
    // A formula may use a dimension that is mended after it.
    for (bool isSettled = false; !std::exchange(isSettled, true);) {
        for (const auto& [name, factor] : growth) {
            model::Constraint& dimension = document.constraints[findConstraint(document, name)->id];
            const std::string& old = before.constraints[dimension.id].value;
            const double wanted = factor * solve::evaluate(before, old);
            const double unmended = solve::evaluate(document, old);
            const std::string value = isAbout(unmended, wanted) ? old
                                      : model::plainNumber(old) || unmended == 0
                                          ? tidyText(wanted)
                                          : fmt::format("({})*{}", old, tidyText(wanted / unmended));
            isSettled = std::exchange(dimension.value, value) == value && isSettled;
        }
    }
}

/// A formula whose value is `factor` to the `power` times as large, now that the lengths that it names have grown.
std::string grownFormula(const std::string& formula, double factor, double power,
                         const std::function<double(const std::string&)>& powerOf, model::Unit unit) {
    const model::Expression expression(formula, unit);
    const std::vector<std::string>& names = expression.names();
    if (names.empty()) {
        return power == 0 ? formula : tidyText(std::pow(factor, power) * expression.evaluate({}));
    }
    const auto growsByItself = [&](double size) {
        std::vector<double> small;
        std::vector<double> large;
        for (const std::string& name : names) {
            small.push_back(size * (1.3 + std::sin(static_cast<double>(small.size() + 1))));
            large.push_back(small.back() * std::pow(factor, powerOf(name)));
        }
        return isAbout(expression.evaluate(large), std::pow(factor, power) * expression.evaluate(small));
    };
    if (std::ranges::all_of(std::array{1e-3, 1.0, 37.0, 1e5}, growsByItself)) {
        return formula;
    }
    std::string undone = formula;
    for (const std::string& name : names) {
        if (powerOf(name) != 0) {
            undone = model::withNameReplaced(undone, name,
                                             fmt::format("({}/{})", name, tidyText(std::pow(factor, powerOf(name)))));
        }
    }
    return power == 0 ? undone : fmt::format("({})*{}", undone, tidyText(std::pow(factor, power)));
}

} // namespace

Gone stretch(model::Document& document, const Stretch& stretch) {
    const model::Document before = document;
    const std::vector<model::ConstraintId> wereUnmet = unmetIn(before);
    for (const model::StepId id : stretch.imports) {
        model::Step& step = document.recipe.steps[id];
        const double millimetre = step.arguments.empty() ? 1 : solve::evaluate(document, step.arguments[0]);
        step.data.text = exact::stretched(step.data.text, stretch.corner / millimetre, stretch.factors);
    }
    moveGeometry(document, stretch);
    followWithValues(document, before);
    std::vector<model::ConstraintId> broken = unmetIn(document);
    std::erase_if(
        broken, [&](model::ConstraintId id) { return id == model::ConstraintId{} || model::includes(wereUnmet, id); });
    Gone gone;
    std::ranges::for_each(broken, [&](model::ConstraintId id) { gone.push_back(document.constraints[id]); });
    removeConstraints(document, broken);
    return gone;
}

model::Document scaledWhole(model::Document document, double factor) {
    const model::Kinds kinds(document);
    rewriteFormulas(document, [&](const model::FormulaSite& site, std::string& formula) {
        const auto powerOf = [&](const std::string& name) {
            const std::vector<std::string> variables = variablesAt(document.recipe, site.scope, name);
            return variables.empty() ? 0 : kinds.of(variables[0]).length;
        };
        const double power =
            site.variable.empty() ? (site.quantity == model::Quantity::length ? 1 : 0) : kinds.of(site.variable).length;
        formula = grownFormula(formula, factor, power, powerOf, document.units);
    });
    Stretch all{.factors = {factor, factor, factor}};
    std::ranges::transform(document.vertices, std::back_inserter(all.vertices), &model::Vertex::id);
    moveGeometry(document, all);
    return document;
}

} // namespace knarr::character
