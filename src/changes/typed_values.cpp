#include "changes/typed_values.hpp"

#include "changes/constraining.hpp"
#include "edit/quantities.hpp"
#include "io/support/text.hpp"
#include "leeway/tolerances.hpp"
#include "model/error.hpp"
#include "model/expression.hpp"
#include "model/measure.hpp"
#include "model/names.hpp"
#include "solve/values.hpp"

#include <fmt/core.h>

namespace knarr::changes {
namespace {

using model::Relation;

struct Sides {
    std::string left, right;
    Relation relation = Relation::equal;
};

/// Splits at the first =, <= or >= outside brackets; without one, all is on the right.
Sides splitAtRelation(std::string_view text) {
    constexpr std::array<std::pair<std::string_view, Relation>, 7> symbols{{{"<=", Relation::atMost},
                                                                            {"≤", Relation::atMost},
                                                                            {"<", Relation::atMost},
                                                                            {">=", Relation::atLeast},
                                                                            {"≥", Relation::atLeast},
                                                                            {">", Relation::atLeast},
                                                                            {"=", Relation::equal}}};
    int depth = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        depth += text[i] == '(' ? 1 : text[i] == ')' ? -1 : 0;
        for (const auto& [symbol, relation] : symbols) {
            if (depth == 0 && text.substr(i).starts_with(symbol)) {
                return {std::string(io::trimmed(text.substr(0, i))),
                        std::string(io::trimmed(text.substr(i + symbol.size()))), relation};
            }
        }
    }
    return {{}, std::string(io::trimmed(text))};
}

/// Takes a tolerance, such as `± 0.1` or `+/- 0.1`, off the end of the text.
std::optional<std::string_view> takeTolerance(std::string_view& text) {
    for (const std::string_view sign : {"±", "+/-", " +-"}) {
        if (const std::size_t at = text.find(sign); at != std::string_view::npos) {
            return std::exchange(text, text.substr(0, at)).substr(at + sign.size());
        }
    }
    return std::nullopt;
}

} // namespace

void applyDimensionText(const edit::Editor& editor, model::Document& document, model::ConstraintId dimension,
                        std::string_view text) {
    const std::optional<std::string_view> tolerance = takeTolerance(text);
    const Sides sides = splitAtRelation(text);
    model::Constraint& constraint = document.constraints[dimension];
    constraint.isAutomatic = false;
    if (!sides.left.empty() && sides.left != constraint.name) {
        rename(document, constraint.name, sides.left);
    }
    if (sides.right == "ref" || sides.right == "reference" || sides.right == "?") {
        makeReference(constraint);
        return;
    }
    const model::Quantity quantity = traitsOf(constraint.type).quantity;
    // What is shown is rounded, so accepting it unchanged must not move anything.
    const std::optional<double> old = model::plainNumber(constraint.value);
    if (constraint.value.empty() || sides.right != (old ? quantityText(editor, quantity, *old) : constraint.value)) {
        constraint.value = edit::typedFormula(editor, sides.right, quantity);
    }
    constraint.relation = sides.relation;
    checkNames(document);
    solve::checkValue(constraint, solve::evaluate(document, constraint.value));
    if (tolerance) {
        leeway::setTolerance(document, constraint.name, edit::typedValue(editor, *tolerance, quantity));
    }
}

void setDimension(edit::Editor& editor, model::ConstraintId dimension, std::string_view text) {
    Proposal proposal{editor.document()};
    applyDimensionText(editor, proposal.document, dimension, text);
    proposal.name = "Change " + proposal.document.constraints[dimension].name;
    proposal.changes(dimension);
    propose(editor, std::move(proposal));
}

void editDimension(edit::Editor& editor, model::ConstraintId dimension, std::optional<Vec2> at) {
    const model::Constraint& constraint = editor.document().constraints[dimension];
    editor.ask({hasAutomaticName(constraint) ? std::string(traitsOf(constraint.type).title) : constraint.name,
                present::editableText(editor, constraint), at,
                [&editor, dimension](const std::string& text) { setDimension(editor, dimension, text); }});
}

void defineParameter(edit::Editor& editor, std::string_view text) {
    const std::optional<std::string_view> tolerance = takeTolerance(text);
    const Sides sides = splitAtRelation(text);
    if (sides.left.empty() || sides.relation != Relation::equal) {
        throw model::InputError("type a name and a value, such as: width = 40");
    }
    const std::size_t space = sides.left.find(' ');
    const std::optional<model::Quantity> stated =
        space == std::string::npos ? std::nullopt : model::quantityFromKeyword(sides.left.substr(0, space));
    const std::string name(io::trimmed(std::string_view(sides.left).substr(stated ? space : 0)));
    if (editor.document().recipe.maintains(name)) {
        throw model::InputError(fmt::format("\"{}\" cannot be set: it gives way to hold a late constraint", name));
    }
    Proposal proposal{editor.document(), "Set " + name};
    std::vector<model::Parameter>& parameters = proposal.document.parameters;
    const bool isNew = findParameter(editor.document(), name) == nullptr;
    model::Parameter& parameter = isNew ? parameters.emplace_back(model::Parameter{name})
                                        : *std::ranges::find(parameters, name, &model::Parameter::name);
    parameter.unknown = sides.right == "?";
    proposal.changed = isNew || parameter.unknown ? "" : name;
    parameter.value = parameter.unknown ? isNew ? "1" : model::exactText(solve::evaluate(editor.document(), name))
                      : stated ? edit::typedFormula(editor, sides.right, *stated)
                                        : edit::typedFormula(editor, sides.right, name);
    checkNames(proposal.document);
    keepQuantities(proposal.document, editor.document());
    // Its unit is worked into the number, so it has to be remembered apart.
    const model::Quantity written = parameter.unknown ? model::Quantity::none : model::quantityWritten(sides.right);
    if (stated || (!editor.kinds().of(name).isCertain &&
                   (written == model::Quantity::length || written == model::Quantity::angle))) {
        stateQuantity(proposal.document, name, stated.value_or(written));
    }
    if (tolerance) {
        leeway::setTolerance(proposal.document, name,
                             solve::evaluate(editor.document(), edit::typedFormula(editor, *tolerance, name)));
    }
    propose(editor, std::move(proposal));
}

void setParameterKind(edit::Editor& editor, const std::string& name, model::Quantity quantity) {
    model::Document document = editor.document();
    if (quantity == model::Quantity::count) {
        std::ignore = edit::typedFormula(editor, model::exactText(solve::evaluate(document, name)), quantity);
    }
    stateQuantity(document, name, quantity);
    editor.commit(std::move(document), fmt::format("Make {} {}", name, phraseFor(quantity)));
}

void removeParameter(edit::Editor& editor, const std::string& name) {
    if (const std::vector<std::string> users = usersOf(editor.document(), name); !users.empty()) {
        throw model::InputError(fmt::format("\"{}\" cannot be removed while \"{}\" uses it", name, users.front()));
    }
    model::Document document = editor.document();
    std::erase_if(document.parameters, [&](const model::Parameter& parameter) { return parameter.name == name; });
    editor.commit(std::move(document), "Remove " + name);
}

void defineEquation(edit::Editor& editor, std::string_view text, model::ConstraintId existing) {
    const Sides sides = splitAtRelation(text);
    if (sides.left.empty() || sides.right.empty()) {
        throw model::InputError("type both sides, such as: width + depth = 100");
    }
    edit::typingRulesOf(editor).checkEquation(sides.left, sides.right);
    Proposal proposal{editor.document(), existing == model::ConstraintId{} ? "Add equation" : "Change equation"};
    if (existing == model::ConstraintId{}) {
        existing = addConstraint(proposal.document, {.type = model::ConstraintType::equation});
        proposal.added = {existing};
    }
    model::Constraint& equation = proposal.document.constraints[existing];
    equation.left = sides.left;
    equation.value = sides.right;
    equation.relation = sides.relation;
    propose(editor, std::move(proposal));
}

} // namespace knarr::changes
