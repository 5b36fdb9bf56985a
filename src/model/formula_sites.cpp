#include "model/formula_sites.hpp"

#include "model/error.hpp"
#include "model/expression.hpp"

#include <fmt/core.h>

namespace knarr::model {
namespace {

/// A letter for each argument: length, angle, count, number, or a dot for an object. A test holds this to the
/// signatures in `construct`, which lies above the sheets and the files that need it too.
constexpr std::array<std::pair<std::string_view, std::string_view>, 54> argumentQuantities{{
    {"point", "lll"},        {"on_plane", ".ll"},       {"beside", ".ll"},
    {"relative", ".lll"},    {"along_x", ".l"},         {"along_y", ".l"},
    {"along_z", ".l"},       {"offset_plane", ".l"},    {"plane_at", "lllnnn"},
    {"circle", ".lc"},       {"circle_on_two", "..lc"}, {"circle_on_three", "...c"},
    {"arc", ".laac"},        {"arc_on_two", "..lc"},    {"arc_on_three", "...c"},
    {"arc_between", "...c"}, {"rectangle", ".ll"},      {"add", ".l"},
    {"cut", ".l"},           {"round", ".lc"},          {"row", ".clll"},
    {"ring", "..c"},         {"choose", "c"},           {"extrude", ".lla"},
    {"offset", ".l"},        {"push_out", ".lla"},      {"push_in", ".lla"},
    {"axis_plane", ".a"},    {"tangent_plane", ".al"},  {"moved", ".lllc"},
    {"turned", "..ac"},      {"mirrored", "..c"},       {"revolve", "..a"},
    {"revolve_out", "..a"},  {"revolve_in", "..a"},     {"fillet", ".l"},
    {"chamfer", ".l"},       {"shell", ".l"},           {"fillet_edges", "l"},
    {"chamfer_edges", "l"},  {"shell_body", "l"},       {"edge_of", "..nnn"},
    {"face_of", ".nnn"},     {"raised_face", ".l"},     {"blend_face", "..l"},
    {"screw_hole", ".llal"}, {"figure", "..la"},        {"imported", "l"},
    {"bevel_face", "..l"},   {"round_face", ".l"},      {"seat", "l"},
    {"copy_body", ".lll"},   {"turn_body", "..a"},      {"hollow_body", "l"},
}};

template <class AnyStep, class Visit>
void visitArguments(const Recipe& recipe, const Scheme* scope, AnyStep& step, const Visit& visit) {
    const Scheme* scheme = recipe.findScheme(step.operation);
    for (std::size_t i = 0; i < step.arguments.size(); ++i) {
        FormulaSite site{FormulaSite::Role::argument, step.name, quantityOfArgument(step.operation, i), {}, scope};
        if (scheme != nullptr && i < scheme->formals.size() && scheme->formals[i].type == "value") {
            site.variable = variableFor(scheme, scheme->formals[i].name);
        } else if (step.operation == "value") {
            site.variable = variableFor(scope, step.name);
        }
        if (site.quantity != Quantity::none || !site.variable.empty()) {
            visit(site, step.arguments[i]);
        }
    }
}

template <class AnyDocument, class Visit>
void visitSites(AnyDocument& document, const Visit& visit) {
    using Role = FormulaSite::Role;
    for (auto& parameter : document.parameters) {
        visit({Role::parameter, parameter.name, parameter.quantity, parameter.name}, parameter.value);
    }
    std::size_t pairs = 0;
    const auto visitSides = [&](const std::string& owner, auto& left, auto& right) {
        const FormulaSite site{Role::side, owner, Quantity::none, fmt::format("={}", ++pairs)};
        visit(site, right);
        visit(site, left);
    };
    for (auto& constraint : document.constraints) {
        if (constraint.type == ConstraintType::equation) {
            visitSides(constraint.name, constraint.left, constraint.value);
        } else if (!constraint.value.empty()) {
            visit({Role::dimension, constraint.name, traitsOf(constraint.type).quantity, constraint.name},
                  constraint.value);
        }
    }
    for (auto& scheme : document.recipe.schemes) {
        for (auto& step : scheme.steps) {
            visitArguments(document.recipe, &scheme, step, visit);
        }
    }
    for (auto& step : document.recipe.steps) {
        visitArguments(document.recipe, nullptr, step, visit);
    }
    for (auto& late : document.recipe.late) {
        visitSides(late.measure, late.measure, late.target);
    }
}

/// Null unless `name` is declared as an instance of one scheme.
const Scheme* schemeOfInstance(const Recipe& recipe, const Scheme* scope, std::string_view name) {
    if (scope == nullptr || !scope->defines(name)) {
        const Step* step = recipe.findStep(name);
        return step != nullptr ? recipe.findScheme(step->operation) : nullptr;
    }
    const auto formal = std::ranges::find(scope->formals, name, &Scheme::Formal::name);
    return recipe.findScheme(
        formal != scope->formals.end() ? formal->type : std::ranges::find(scope->steps, name, &Step::name)->operation);
}

} // namespace

void forEachFormulaSite(const Document& document,
                        const std::function<void(const FormulaSite&, const std::string&)>& visit) {
    visitSites(document, visit);
}

void rewriteFormulas(Document& document, const std::function<void(const FormulaSite&, std::string&)>& visit) {
    visitSites(document, visit);
}

Quantity quantityOfArgument(std::string_view operation, std::size_t place) {
    for (const auto& [name, letters] : argumentQuantities) {
        switch (name == operation && place < letters.size() ? letters[place] : '.') {
        case 'l': return Quantity::length;
        case 'a': return Quantity::angle;
        case 'c': return Quantity::count;
        case 'n': return Quantity::number;
        default: break;
        }
    }
    return Quantity::none;
}

Quantity quantityMeasuredBy(std::string_view operation) {
    constexpr std::array lengths{"x", "y", "z", "distance", "length", "radius", "diameter", "gap"};
    return operation == "angle" ? Quantity::angle : includes(lengths, operation) ? Quantity::length : Quantity::none;
}

std::string variableFor(const Scheme* scope, std::string_view name) {
    return scope != nullptr && scope->defines(name) ? fmt::format("{}.{}", scope->name, name) : std::string(name);
}

std::vector<std::string> variablesAt(const Recipe& recipe, const Scheme* scope, std::string_view path) {
    bool isTraced = true;
    for (std::size_t dot = 0; (dot = path.find('.')) != std::string_view::npos; path.remove_prefix(dot + 1)) {
        scope = isTraced ? schemeOfInstance(recipe, scope, path.substr(0, dot)) : nullptr;
        isTraced = scope != nullptr;
    }
    if (isTraced) {
        return {variableFor(scope, path)};
    }
    std::vector<std::string> variables;
    for (const Scheme& scheme : recipe.schemes) {
        if (scheme.defines(path)) {
            variables.push_back(variableFor(&scheme, path));
        }
    }
    return variables;
}

bool hasShopNotation(const Document& document) {
    bool found = false;
    forEachFormulaSite(document, [&](const FormulaSite&, const std::string& formula) {
        try {
            found = found || (!plainNumber(formula) && Expression(formula, document.units).hasShopNotation());
        } catch (const InputError&) {
            // Whoever checks the formulas says which one cannot be read.
        }
    });
    return found;
}

} // namespace knarr::model
