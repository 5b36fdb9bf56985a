#include "construct/authoring.hpp"

#include "construct/checks.hpp"
#include "construct/evaluator.hpp"
#include "construct/operations.hpp"
#include "model/error.hpp"
#include "model/expression.hpp"
#include "model/kinds.hpp"
#include "model/names.hpp"
#include "model/typing/conversion.hpp"
#include "solve/values.hpp"

#include <fmt/core.h>

#include <set>

namespace knarr::construct {
namespace {

using Names = std::set<std::string>;

bool usesAny(const model::Recipe& recipe, const model::Step& step, const Names& names) {
    return std::ranges::any_of(namesUsedBy(recipe, step),
                               [&](const std::string& name) { return names.contains(name); });
}

/// Adds steps until `belongs` holds for no other.
template <class Test>
void grow(const model::Recipe& recipe, Names& names, Test belongs) {
    for (std::size_t known = 0; known != names.size();) {
        known = names.size();
        for (const model::Step& step : recipe.steps) {
            if (!names.contains(step.name) && belongs(step)) {
                names.insert(step.name);
            }
        }
    }
}

Names namesOf(const model::Recipe& recipe, std::span<const model::StepId> steps) {
    Names names;
    std::ranges::for_each(steps, [&](model::StepId id) { names.insert(recipe.steps[id].name); });
    return names;
}

class PartMaker {
public:
    PartMaker(model::Document& document, std::span<const model::StepId> chosen, const std::string& name)
        : document_(document), recipe_(document.recipe), members_(namesOf(recipe_, chosen)), scheme_{name} {}

    void run() {
        gatherMembers();
        for (model::Step step : recipe_.steps) {
            if (members_.contains(step.name)) {
                step.id = {};
                std::ranges::for_each(step.arguments, [&](std::string& argument) { argument = localFor(argument); });
                scheme_.steps.push_back(std::move(step));
            }
        }
        if (scheme_.steps.empty()) {
            throw model::InputError("select the circles or features that the part is to be made of");
        }
        recipe_.steps.removeIf([&](const model::Step& step) { return members_.contains(step.name); });
        const std::string instance = freshName(document_, scheme_.name);
        for (const std::string& member : members_) {
            recipe_.rename(member, fmt::format("{}.{}", instance, member));
        }
        recipe_.steps.add({{}, instance, scheme_.name, actuals_});
        recipe_.schemes.push_back(scheme_);
        for (const std::string& point : tied_) {
            if (recipe_.usersOf(point).empty()) {
                recipe_.steps.remove(recipe_.findStep(point)->id);
            }
        }
    }

private:
    static bool isFreePoint(const model::Step& step) {
        return step.operation == "on_plane" || step.operation == "point";
    }

    void gatherMembers() {
        std::erase_if(members_, [&](const std::string& name) { return isFreePoint(*recipe_.findStep(name)); });
        grow(recipe_, members_, [&](const model::Step& step) {
            const Operation* operation = findOperation(step.operation);
            const bool isExtrusion = step.operation == "add" || step.operation == "cut" || step.operation == "hole" ||
                                     step.operation == "extrude" || step.operation == "loop" ||
                                     step.operation.starts_with("push_");
            const bool feedsMember = std::ranges::any_of(
                recipe_.usersOf(step.name), [&](const std::string& user) { return members_.contains(user); });
            // A point on a member's own end face belongs to the part; other free points and planes say where it goes.
            const bool isPlace =
                isFreePoint(step) || (operation != nullptr && operation->group == Operation::Group::plane);
            const bool restsOnMember =
                usesAny(recipe_, step, members_) ||
                (step.operation == "on_plane" && recipe_.findStep(step.arguments[0]) != nullptr &&
                 usesAny(recipe_, *recipe_.findStep(step.arguments[0]), members_));
            return (feedsMember && (!isPlace || restsOnMember)) || (isExtrusion && usesAny(recipe_, step, members_));
        });
    }

    /// Objects from outside become formal parameters; values stay references to the document's own.
    std::string localFor(const std::string& argument) {
        const model::Step* outside = members_.contains(argument) ? nullptr : recipe_.findStep(argument);
        if (outside == nullptr && !argument.starts_with('#')) {
            return argument;
        }
        if (const auto known = std::ranges::find(actuals_, argument); known != actuals_.end()) {
            return scheme_.formals[static_cast<std::size_t>(known - actuals_.begin())].name;
        }
        if (model::includes(tied_, argument) || (outside != nullptr && tieToEarlierPoint(*outside))) {
            return argument;
        }
        const Ref object = Evaluator().resolve(document_, argument);
        if (object->as<Missing>() != nullptr) {
            throw model::InputError(fmt::format("\"{}\" does not exist: {}", argument, object->as<Missing>()->reason));
        }
        const std::string kind(kindOf(*object));
        const std::string stem = kind == "point" ? "at" : "on";
        actuals_.push_back(argument);
        return scheme_.formals
            .emplace_back(
                model::Scheme::Formal{kind, scheme_.defines(stem) ? stem + std::to_string(actuals_.size()) : stem})
            .name;
    }

    /// Further points in one plane keep their place relative to the first, so that one click places the part.
    bool tieToEarlierPoint(const model::Step& point) {
        for (std::size_t i = 0; i < actuals_.size() && point.operation == "on_plane"; ++i) {
            const model::Step* first = recipe_.findStep(actuals_[i]);
            if (first != nullptr && first->operation == "on_plane" && first->arguments[0] == point.arguments[0]) {
                Evaluator evaluator;
                const Ref from = evaluator.resolve(document_, first->name);
                const Ref to = evaluator.resolve(document_, point.name);
                if (frameOf(*to) == nullptr) {
                    return false;
                }
                const Vec2 offset = frameOf(*from)->flatten(frameOf(*to)->origin);
                scheme_.steps.push_back(
                    {{},
                     point.name,
                     "beside",
                     {scheme_.formals[i].name, fmt::format("{:.12g}", offset.x), fmt::format("{:.12g}", offset.y)}});
                tied_.push_back(point.name);
                return true;
            }
        }
        return false;
    }

    model::Document& document_;
    model::Recipe& recipe_;
    Names members_;
    model::Scheme scheme_;
    std::vector<std::string> actuals_, tied_;
};

} // namespace

std::string addStep(model::Document& document, std::string_view stem, std::string operation,
                    std::vector<std::string> arguments, std::size_t pick) {
    std::string name = freshName(document, stem);
    document.recipe.steps.add({{}, name, std::move(operation), std::move(arguments), pick});
    return name;
}

std::string addVariable(model::Document& document, std::string_view stem, const std::string& formula) {
    return model::plainNumber(formula)
               ? document.parameters
                     .emplace_back(
                         model::Parameter{freshName(document, stem), model::exactText(*model::plainNumber(formula))})
                     .name
               : formula;
}

void dropOrphans(model::Document& document, const model::Document& before) {
    Names suspects;
    for (const model::Parameter& parameter : document.parameters) {
        if (!before.recipe.usersOf(parameter.name).empty()) {
            suspects.insert(parameter.name);
        }
    }
    while (!suspects.empty()) {
        const std::string name = suspects.extract(suspects.begin()).value();
        if (const model::Parameter* parameter = findParameter(document, name);
            parameter != nullptr && usersOf(document, name).empty()) {
            std::ranges::copy(model::namesMentionedIn(parameter->value), std::inserter(suspects, suspects.end()));
            std::erase_if(document.parameters, [&](const model::Parameter& each) { return each.name == name; });
        }
    }
    keepQuantities(document, before);
}

void removeSteps(model::Document& document, std::span<const model::StepId> doomed) {
    if (doomed.empty()) {
        return;
    }
    const model::Document before = document;
    model::Recipe& recipe = document.recipe;
    Names names = namesOf(recipe, doomed);
    grow(recipe, names, [&](const model::Step& step) { return usesAny(recipe, step, names); });
    // The points and planes that a tool put there only to carry them.
    grow(recipe, names, [&](const model::Step& step) {
        const std::vector<std::string> users = recipe.usersOf(step.name);
        return (step.operation == "on_plane" || step.operation == "end_face" || step.operation == "plane_at") &&
               !users.empty() &&
               std::ranges::all_of(users, [&](const std::string& user) { return names.contains(user); });
    });
    const auto isDoomed = [&](const std::string& name) { return names.contains(name); };
    std::erase_if(recipe.late, [&](const model::LateConstraint& late) {
        return std::ranges::any_of(model::namesMentionedIn(late.measure + ' ' + late.target), isDoomed);
    });
    recipe.steps.removeIf([&](const model::Step& step) { return isDoomed(step.name); });
    dropOrphans(document, before);
    checkRecipe(document);
}

void makePart(model::Document& document, std::span<const model::StepId> chosen, const std::string& name) {
    const model::Document before = document;
    PartMaker(document, chosen, name).run();
    dropOrphans(document, before);
    checkRecipe(document);
}

std::size_t importParts(model::Document& document, const model::Document& from) {
    if (from.recipe.schemes.empty()) {
        throw model::InputError("that document has no parts");
    }
    const model::Document source = inUnit(from, document.units);
    const model::Kinds kinds(from);
    Names added;
    for (const model::Scheme& scheme : source.recipe.schemes) {
        std::erase_if(document.recipe.schemes, [&](const model::Scheme& own) { return own.name == scheme.name; });
        document.recipe.schemes.push_back(scheme);
        for (const std::string& name : namesUsedBy(source.recipe, {.operation = scheme.name})) {
            if (source.recipe.findStep(name) != nullptr) {
                throw model::InputError(
                    fmt::format("the part \"{}\" uses \"{}\" of its own document; make that one of its parameters",
                                scheme.name, name));
            }
            if (findParameter(source, name) == nullptr && findConstraint(source, name) == nullptr) {
                continue;
            }
            if (findParameter(document, name) == nullptr && findConstraint(document, name) == nullptr) {
                document.parameters.push_back({name, model::exactText(solve::evaluate(source, name))});
                added.insert(name);
            } else if (from.units != document.units && !added.contains(name) && !kinds.of(name).isCertain) {
                throw model::InputError(fmt::format("the part \"{}\" is in {}, and it is not clear whether its \"{}\" "
                                                    "is a length; state that in its own document",
                                                    scheme.name, symbolOf(from.units), name));
            }
        }
    }
    checkRecipe(document);
    return source.recipe.schemes.size();
}

} // namespace knarr::construct
