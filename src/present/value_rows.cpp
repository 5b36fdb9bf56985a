#include "present/value_rows.hpp"

#include "edit/quantities.hpp"
#include "model/measure.hpp"
#include "model/names.hpp"
#include "model/typing/value_text.hpp"
#include "present/dimension_text.hpp"

namespace knarr::present {
namespace {

bool hasValue(const model::Constraint& constraint) {
    return isDimension(constraint) || constraint.type == model::ConstraintType::equation;
}

RowText textOfParameter(const edit::Editor& editor, const model::Parameter& parameter) {
    const model::Document& shown = *editor.shown();
    const model::Kind kind = editor.kinds().of(parameter.name);
    const std::optional<double> number = model::plainNumber(parameter.value);
    const std::string value = number ? quantityWithUnit(shown, kind.quantity(), *number) : parameter.value;
    std::string note = parameter.unknown ? "A parameter that the solver finds" : "A parameter";
    if (kind.quantity() != model::Quantity::none) {
        note += kind.isCertain ? ", and " : ", taken for ";
        note += phraseFor(kind.quantity());
    }
    return {parameter.name,
            parameter.unknown || shown.recipe.maintains(parameter.name)
                ? '(' + value + ')'
                : value + toleranceText(editor, kind.quantity(), parameter.tolerance),
            parameter.unknown ? "?"
            : number          ? quantityText(editor, kind.quantity(), *number)
                              : value,
            kind.isCertain ? note : note + ". Right-click to say what it measures",
            scene::Ink::text,
            true};
}

} // namespace

std::vector<ValueRow> valueRowsOf(const model::Document& document, bool withAxes) {
    const auto isListed = [&](const model::Constraint& constraint) {
        using Type = model::ConstraintType;
        const bool keepsRound =
            constraint.type == Type::equalLengths && constraint.vertices[0] == constraint.vertices[2];
        return withAxes || (constraint.type != Type::along && constraint.type != Type::inPlane && !keepsRound) ||
               !hasAutomaticName(constraint);
    };
    std::vector<ValueRow> rows;
    rows.reserve(document.parameters.size() + document.constraints.size());
    for (std::size_t place = 0; place < document.parameters.size(); ++place) {
        rows.push_back({std::nullopt, place});
    }
    for (const bool valued : {true, false}) {
        for (const model::Constraint& constraint : document.constraints) {
            rows.insert(rows.end(), hasValue(constraint) == valued && isListed(constraint) ? 1 : 0, {constraint.id});
        }
    }
    return rows;
}

std::string nameOf(const model::Document& document, const ValueRow& row) {
    return row.constraint ? document.constraints[*row.constraint].name : document.parameters.at(row.place).name;
}

RowText textOf(const edit::Editor& editor, const ValueRow& row) {
    const model::Document& shown = *editor.shown();
    if (!row.constraint) {
        const model::Document& document = row.place < shown.parameters.size() ? shown : editor.document();
        return textOfParameter(editor, document.parameters.at(row.place));
    }
    const model::Document& document = shown.constraints.contains(*row.constraint) ? shown : editor.document();
    const model::Constraint& constraint = document.constraints[*row.constraint];
    const model::ConstraintTraits& traits = traitsOf(constraint.type);
    RowText text{constraint.name,           std::string(traits.title), {},
                 std::string(traits.title), scene::Ink::text,          hasValue(constraint)};
    if (text.hasValue) {
        text.value = text.editable = editableText(editor, constraint);
    }
    if (constraint.relation == model::Relation::reference) {
        text.value = '(' + quantityWithUnit(document, traits.quantity, measure(document, constraint)) + ')';
    } else if (const std::optional<double> number = model::plainNumber(constraint.value);
               number && isDimension(constraint)) {
        text.value =
            constraint.relation == model::Relation::equal ? "" : std::string(symbolOf(constraint.relation)) + ' ';
        text.value += quantityWithUnit(document, traits.quantity, *number) +
                      toleranceText(editor, traits.quantity, constraint.tolerance);
    }
    const std::shared_ptr<const edit::Analysis>& analysis = editor.analysis();
    const bool blamed = editor.messages.notice() && editor.messages.notice()->tone == edit::Notice::Tone::problem &&
                        model::includes(editor.messages.notice()->items, actions::Item(constraint.id));
    if (blamed || (analysis && analysis->isInConflict(constraint.id))) {
        text.value += " (conflict)";
        text.ink = scene::Ink::fault;
    } else if (analysis && analysis->isRedundant(constraint.id)) {
        text.value = text.hasValue ? text.value + " (redundant)" : "redundant";
        text.note += ". It follows from the other constraints";
        text.ink = scene::Ink::reference;
    }
    return text;
}

actions::Items itemsOf(const edit::Editor& editor, const ValueRow& row) {
    if (row.constraint) {
        return {*row.constraint};
    }
    actions::Items users;
    for (const std::string& user : usersOf(editor.document(), nameOf(editor.document(), row))) {
        if (const model::Constraint* constraint = findConstraint(editor.document(), user)) {
            users.emplace_back(constraint->id);
        } else if (const model::Step* step = editor.document().recipe.findStep(user)) {
            users.emplace_back(step->id);
        }
    }
    return users;
}

} // namespace knarr::present
