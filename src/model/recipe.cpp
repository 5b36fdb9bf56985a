#include "model/recipe.hpp"

#include "model/document.hpp"
#include "model/expression.hpp"

namespace knarr::model {
namespace {

/// Calls `visit(owner, text)` with every text in which `name` would mean the document's own.
template <class AnyRecipe, class Visit>
void forEachReference(AnyRecipe& recipe, std::string_view name, Visit visit) {
    for (auto& step : recipe.steps) {
        std::ranges::for_each(step.arguments, [&](auto& text) { visit(step.name, text); });
    }
    for (auto& scheme : recipe.schemes) {
        for (std::size_t i = 0; i < scheme.steps.size() && !scheme.defines(name); ++i) {
            std::ranges::for_each(scheme.steps[i].arguments, [&](auto& text) { visit(scheme.name, text); });
        }
    }
    for (auto& late : recipe.late) {
        for (auto* text : {&late.measure, &late.target, &late.maintainedBy}) {
            visit(late.measure, *text);
        }
    }
}

struct CountedCurve {
    std::string_view operation;
    std::size_t place; ///< Of its count, the last argument.
    std::string_view usualCount;
};

constexpr std::array<CountedCurve, 7> countedCurves{{{"circle", 2, "24"},
                                                     {"circle_on_two", 3, "24"},
                                                     {"circle_on_three", 3, "24"},
                                                     {"arc", 4, "8"},
                                                     {"arc_on_two", 3, "8"},
                                                     {"arc_on_three", 3, "12"},
                                                     {"arc_between", 3, "12"}}};

/// Calls `visit(step, curve)` with every step, in parts too; `curve` is null unless it makes one.
template <class AnyRecipe, class Visit>
void forEachStep(AnyRecipe& recipe, Visit visit) {
    const auto visitOne = [&](auto& step) {
        const auto* curve = std::ranges::find(countedCurves, step.operation, &CountedCurve::operation);
        visit(step, curve == countedCurves.end() ? nullptr : curve);
    };
    std::ranges::for_each(recipe.steps, visitOne);
    for (auto& scheme : recipe.schemes) {
        std::ranges::for_each(scheme.steps, visitOne);
    }
}

} // namespace

bool isOfVersionOne(std::string_view operation) {
    constexpr std::string_view all =
        " value x y z distance length angle radius diameter gap point on_plane beside relative midway start end pierce "
        "centre intersection tangent_point line perpendicular parallel along_x along_y along_z tangent circle "
        "circle_on_two circle_on_three arc arc_on_two arc_on_three arc_between plane offset_plane plane_at end_face "
        "outline rectangle add cut hole round row ring choose ";
    return all.find(' ' + std::string(operation) + ' ') != std::string_view::npos;
}

bool needsVersionTwo(const Recipe& recipe) {
    bool needs = false;
    forEachStep(recipe, [&](const Step& step, const CountedCurve* curve) {
        needs = needs || step.isOff || (curve != nullptr && step.arguments.size() <= curve->place) ||
                (!isOfVersionOne(step.operation) && recipe.findScheme(step.operation) == nullptr);
    });
    return needs;
}

void spellOutFacets(Recipe& recipe) {
    forEachStep(recipe, [](Step& step, const CountedCurve* curve) {
        if (curve != nullptr && step.arguments.size() == curve->place) {
            step.arguments.emplace_back(curve->usualCount);
        }
    });
}

std::size_t makeCurvesTrue(Recipe& recipe, double mostKept) {
    std::size_t changed = 0;
    forEachStep(recipe, [&](Step& step, const CountedCurve* curve) {
        if (curve != nullptr && step.arguments.size() > curve->place &&
            (step.operation.starts_with("arc") ||
             plainNumber(step.arguments.back()).value_or(mostKept + 1) > mostKept)) {
            step.arguments.pop_back();
            ++changed;
        }
    });
    return changed;
}

bool Scheme::defines(std::string_view local) const {
    return std::ranges::find(formals, local, &Formal::name) != formals.end() ||
           std::ranges::find(steps, local, &Step::name) != steps.end();
}

const Step* Recipe::findStep(std::string_view name) const {
    const auto found = std::ranges::find(steps, name, &Step::name);
    return found == steps.end() ? nullptr : &*found;
}

const Scheme* Recipe::findScheme(std::string_view name) const {
    const auto found = std::ranges::find(schemes, name, &Scheme::name);
    return found == schemes.end() ? nullptr : &*found;
}

bool Recipe::maintains(std::string_view variable) const {
    return std::ranges::find(late, variable, &LateConstraint::maintainedBy) != late.end();
}

bool Recipe::uses(VertexId vertex) const {
    bool used = false;
    forEachReference(*this, {}, [&, word = '#' + std::to_string(number(vertex)) + ':'](const auto&, const auto& text) {
        used = used || (text + ':').find(word) != std::string::npos ||
               text.ends_with(word.substr(0, word.size() - 1) + '>');
    });
    return used;
}

std::vector<std::string> Recipe::usersOf(std::string_view name) const {
    std::vector<std::string> users;
    forEachReference(*this, name, [&](const std::string& owner, const std::string& text) {
        if (text.find(name) != std::string::npos && includes(namesMentionedIn(text), name)) {
            users.push_back(owner);
        }
    });
    makeSet(users);
    return users;
}

void Recipe::rename(std::string_view from, std::string_view to) {
    forEachReference(*this, from,
                     [&](const std::string&, std::string& text) { text = withNameReplaced(text, from, to); });
}

std::vector<std::string> namesMentionedIn(std::string_view argument) {
    std::vector<std::string> names;
    // A word runs on through digits and dots, so that neither the unit in `1in` nor a member counts as a name.
    for (std::size_t from = 0; from < argument.size();) {
        const std::size_t to = std::min(argument.find_first_of(" +-*/^(),;<>=?:", from), argument.size());
        const std::string_view word = argument.substr(from, to - from);
        if (const std::string_view head = word.substr(0, word.find('.')); isValidName(head)) {
            names.emplace_back(head);
        }
        from = to + 1;
    }
    return names;
}

} // namespace knarr::model
