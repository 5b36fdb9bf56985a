#include "construct/checks.hpp"

#include "construct/evaluator.hpp"
#include "construct/labels.hpp"
#include "construct/operations.hpp"
#include "model/error.hpp"
#include "model/expression.hpp"
#include "model/names.hpp"

#include <fmt/core.h>

#include <set>

namespace knarr::construct {
namespace {

using Graph = std::map<std::string, std::vector<std::string>>;

/// Some node on a cycle, found by peeling off all that leads nowhere.
std::optional<std::string> nodeOnCycle(const Graph& graph) {
    std::map<std::string, std::size_t> waiting;
    Graph users;
    std::vector<std::string> free;
    for (const auto& [node, uses] : graph) {
        for (const std::string& used : uses) {
            waiting[node] += graph.count(used);
            users[used].push_back(node);
        }
        free.insert(free.end(), waiting[node] == 0 ? 1 : 0, node);
    }
    for (std::size_t i = 0; i < free.size(); ++i) {
        for (const std::string& user : users[free[i]]) {
            free.insert(free.end(), --waiting[user] == 0 ? 1 : 0, user);
        }
    }
    const auto isStuck = [&](const std::string& node) { return graph.contains(node) && waiting[node] > 0; };
    const auto stuck = std::ranges::find_if(graph, isStuck, &Graph::value_type::first);
    std::optional<std::string> node = stuck == graph.end() ? std::nullopt : std::optional(stuck->first);
    for (std::size_t i = 0; node && i < graph.size(); ++i) {
        node = *std::ranges::find_if(graph.at(*node), isStuck);
    }
    return node;
}

bool takesNumberAt(const model::Recipe& recipe, const model::Step& step, std::size_t place) {
    const model::Scheme* scheme = recipe.findScheme(step.operation);
    const Operation* operation = findOperation(step.operation);
    return scheme != nullptr ? place < scheme->formals.size() && scheme->formals[place].type == "value"
                             : operation != nullptr && operation->slotAt(place).isNumber();
}

bool isVertexList(std::string_view text) {
    text = withoutMarks(text);
    return text.starts_with('#') && std::ranges::count(text, ':') <= 2 &&
           text.find_first_not_of("#:0123456789") == std::string_view::npos;
}

class RecipeChecker {
public:
    explicit RecipeChecker(const model::Document& document) : document_(document), recipe_(document.recipe) {
        for (const model::Parameter& parameter : document.parameters) {
            known_.insert(parameter.name);
        }
        for (const model::Constraint& constraint : document.constraints) {
            known_.insert(isDimension(constraint) ? constraint.name : "");
        }
    }

    void run() {
        for (const model::Step& step : recipe_.steps) {
            define(step.name, known_);
        }
        checkSchemes();
        Graph graph;
        for (const model::Step& step : recipe_.steps) {
            checkStep(step, nullptr);
            graph[step.name] = namesUsedBy(recipe_, step);
        }
        refuseCycle(graph, "\"{}\" is constructed from itself");
        std::ranges::for_each(recipe_.late, [&](const model::LateConstraint& late) { checkLate(late); });
    }

private:
    static void define(const std::string& name, std::set<std::string>& names) {
        if (!model::isValidName(name)) {
            throw model::InputError(
                fmt::format("\"{}\" cannot be a name: use letters, digits and _, and start with a letter", name));
        }
        if (!names.insert(name).second) {
            throw model::InputError(fmt::format("the name \"{}\" is used twice", name));
        }
    }

    static void refuseCycle(const Graph& graph, std::string_view message) {
        if (const std::optional<std::string> node = nodeOnCycle(graph)) {
            throw model::InputError(fmt::format(fmt::runtime(message), *node));
        }
    }

    void checkSchemes() {
        constexpr std::array kinds{"value", "point", "line", "circle", "arc", "plane", "outline", "region", "part"};
        std::set<std::string> taken;
        std::ranges::for_each(allOperations(), [&](const Operation& operation) { taken.emplace(operation.name); });
        Graph nesting;
        for (const model::Scheme& scheme : recipe_.schemes) {
            define(scheme.name, taken);
            std::set<std::string> locals;
            for (const auto& [type, name] : scheme.formals) {
                define(name, locals);
                if (!model::includes(kinds, type) && recipe_.findScheme(type) == nullptr) {
                    throw model::InputError(
                        fmt::format("part \"{}\": \"{}\" is neither a kind of object nor a part", scheme.name, type));
                }
            }
            Graph graph;
            for (const model::Step& step : scheme.steps) {
                define(step.name, locals);
                checkStep(step, &scheme);
                nesting[scheme.name].push_back(step.operation);
                for (const std::string& argument : step.arguments) {
                    std::ranges::copy(model::namesMentionedIn(argument), std::back_inserter(graph[step.name]));
                }
            }
            refuseCycle(graph, "\"{}\" is constructed from itself");
        }
        refuseCycle(nesting, "the part \"{}\" contains itself");
    }

    void checkText(const std::string& owner, const std::string& text, bool isNumber,
                   const model::Scheme* scheme) const {
        std::vector<std::string> names{std::string(withoutMarks(text))};
        try {
            names = isNumber             ? model::Expression(text, document_.units).names()
                    : isVertexList(text) ? std::vector<std::string>{}
                                         : names;
        } catch (const model::InputError& error) {
            throw model::InputError(fmt::format("\"{}\": {}", owner, error.what()));
        }
        for (const std::string& path : names) {
            const std::string name = path.substr(0, path.find('.'));
            if (name.empty() || (!known_.contains(name) && !givenObjects().contains(name) &&
                                 (scheme == nullptr || !scheme->defines(name)))) {
                throw model::InputError(fmt::format("\"{}\" uses the unknown name \"{}\"", owner, name));
            }
        }
    }

    void checkStep(const model::Step& step, const model::Scheme* within) const {
        const model::Scheme* scheme = recipe_.findScheme(step.operation);
        const Operation* operation = findOperation(step.operation);
        if (scheme == nullptr && operation == nullptr) {
            throw model::InputError(
                fmt::format("\"{}\": no operation or part is called \"{}\"", step.name, step.operation));
        }
        if (scheme != nullptr ? step.arguments.size() != scheme->formals.size()
                              : !operation->takes(step.arguments.size())) {
            std::string wanted;
            const auto list = [&](const auto& each) { wanted += (wanted.empty() ? "" : ", ") + each.name; };
            scheme != nullptr ? void(std::ranges::for_each(scheme->formals, list))
                              : void(std::ranges::for_each(operation->inputs, list));
            throw model::InputError(fmt::format("\"{}\" must have the form {}({})", step.name, step.operation, wanted));
        }
        if (const std::size_t picks = scheme != nullptr ? 1 : operation->picks; step.pick >= picks) {
            throw model::InputError(fmt::format("\"{}\" has only {}", step.name, model::counted(picks, "solution")));
        }
        for (std::size_t i = 0; i < step.arguments.size(); ++i) {
            checkText(step.name, step.arguments[i], takesNumberAt(recipe_, step, i), within);
        }
    }

    void checkLate(const model::LateConstraint& late) const {
        checkText(late.measure, late.measure, true, nullptr);
        checkText(late.measure, late.target, true, nullptr);
        if (!model::includes(variablesBehind(document_, late.measure), late.maintainedBy)) {
            throw model::InputError(
                fmt::format("\"{}\" cannot maintain \"{}\": that needs a plain number which it depends on",
                            late.maintainedBy, late.measure));
        }
        if (std::ranges::count(recipe_.late, late.maintainedBy, &model::LateConstraint::maintainedBy) > 1) {
            throw model::InputError(fmt::format("\"{}\" can maintain only one late constraint", late.maintainedBy));
        }
    }

    const model::Document& document_;
    const model::Recipe& recipe_;
    std::set<std::string> known_;
};

/// The formula of a parameter or of a dimension that is held at a value.
const std::string* formulaOf(const model::Document& document, const std::string& name) {
    const model::Parameter* parameter = findParameter(document, name);
    const model::Constraint* dimension = findConstraint(document, name);
    return parameter != nullptr && !parameter->unknown ? &parameter->value
           : dimension != nullptr && isDimension(*dimension) && dimension->relation == model::Relation::equal
               ? &dimension->value
               : nullptr;
}

void addUnlessThere(const std::vector<std::string>& more, std::vector<std::string>& names) {
    std::ranges::copy_if(more, std::back_inserter(names),
                         [&](const std::string& name) { return !model::includes(names, name); });
}

/// Breadth first, through steps and formulas.
std::vector<std::string> everythingBehind(const model::Document& document, std::vector<std::string> names) {
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (const model::Step* step = document.recipe.findStep(names[i])) {
            addUnlessThere(namesUsedBy(document.recipe, *step), names);
        } else if (const std::string* formula = formulaOf(document, names[i])) {
            addUnlessThere(model::namesMentionedIn(*formula), names);
        }
    }
    return names;
}

/// The names in the arguments that end up as counts, through any parts. Requires that none contains itself.
class CountFinder {
public:
    explicit CountFinder(const model::Recipe& recipe) : recipe_(recipe) {}

    std::vector<std::string> among(std::span<const model::Step> steps) {
        std::vector<std::string> names;
        for (const model::Step& step : steps) {
            const model::Scheme* scheme = recipe_.findScheme(step.operation);
            const std::vector<std::string> inner = scheme != nullptr ? inside(*scheme) : std::vector<std::string>{};
            for (std::size_t i = 0; i < step.arguments.size(); ++i) {
                if (scheme != nullptr ? model::includes(inner, scheme->formals[i].name)
                                      : findOperation(step.operation)->slotAt(i).kinds == "count") {
                    addUnlessThere(model::namesMentionedIn(step.arguments[i]), names);
                }
            }
            std::ranges::copy_if(inner, std::back_inserter(names),
                                 [&](const std::string& name) { return !scheme->defines(name); });
        }
        model::makeSet(names);
        return names;
    }

private:
    const std::vector<std::string>& inside(const model::Scheme& scheme) {
        return known_.contains(scheme.name) ? known_.at(scheme.name)
                                            : known_.emplace(scheme.name, among(scheme.steps)).first->second;
    }

    const model::Recipe& recipe_;
    std::map<std::string, std::vector<std::string>> known_;
};

} // namespace

void checkRecipe(const model::Document& document) {
    constexpr std::size_t mostSchemes = 400;
    constexpr std::size_t mostSteps = 5000;
    const model::Recipe& recipe = document.recipe;
    if (recipe.schemes.size() > mostSchemes || recipe.steps.size() > mostSteps || recipe.late.size() > 100) {
        throw model::InputError(
            fmt::format("a document may have {} parts, {} steps and 100 late constraints", mostSchemes, mostSteps));
    }
    if (!recipe.empty() || !recipe.schemes.empty()) {
        RecipeChecker(document).run();
    }
}

std::vector<std::string> namesUsedBy(const model::Recipe& recipe, const model::Step& step) {
    std::vector<std::string> names;
    for (const bool numbers : {true, false}) {
        for (std::size_t i = 0; i < step.arguments.size(); ++i) {
            if (takesNumberAt(recipe, step, i) == numbers) {
                addUnlessThere(model::namesMentionedIn(step.arguments[i]), names);
            }
        }
    }
    std::vector<std::string> nested{step.operation};
    for (std::size_t i = 0; i < nested.size(); ++i) {
        const model::Scheme* scheme = recipe.findScheme(nested[i]);
        for (std::size_t k = 0; scheme != nullptr && k < scheme->steps.size(); ++k) {
            addUnlessThere({scheme->steps[k].operation}, nested);
            for (const std::string& argument : scheme->steps[k].arguments) {
                std::vector<std::string> outside = model::namesMentionedIn(argument);
                std::erase_if(outside, [&](const std::string& name) { return scheme->defines(name); });
                addUnlessThere(outside, names);
            }
        }
    }
    return names;
}

std::vector<std::string> variablesBehind(const model::Document& document, const std::string& text) {
    std::vector<std::string> names = everythingBehind(document, model::namesMentionedIn(text));
    // What is built on drawn vertices may depend on any of the drawing's dimensions.
    const bool restsOnDrawing = std::ranges::any_of(names, [&](const std::string& name) {
        const model::Step* step = document.recipe.findStep(name);
        return step != nullptr && std::ranges::any_of(step->arguments, isVertexList);
    });
    for (std::size_t rank = 0; restsOnDrawing && rank < document.constraints.size(); ++rank) {
        if (const model::Constraint& constraint = document.constraints.atRank(rank); isDimension(constraint)) {
            addUnlessThere(everythingBehind(document, {constraint.name}), names);
        }
    }
    std::erase_if(names, [&, whole = wholeVariables(document)](const std::string& name) {
        const std::string* formula = formulaOf(document, name);
        return formula == nullptr || !model::plainNumber(*formula) || model::includes(whole, name);
    });
    return names;
}

std::vector<std::string> wholeVariables(const model::Document& document) {
    const model::Recipe& recipe = document.recipe;
    return everythingBehind(document, CountFinder(recipe).among({recipe.steps.begin(), recipe.steps.end()}));
}

} // namespace knarr::construct
