#include "present/value_rows.hpp"

#include "actions/features.hpp"
#include "edit/quantities.hpp"
#include "model/bodies.hpp"
#include "model/expression.hpp"
#include "model/measure.hpp"
#include "model/names.hpp"
#include "model/typing/value_text.hpp"
#include "present/captions.hpp"
#include "present/dimension_text.hpp"
#include "solve/values.hpp"
#include <map>
#include <set>

namespace knarr::present {
namespace {

bool hasValue(const model::Constraint& constraint) {
    return isDimension(constraint) || constraint.type == model::ConstraintType::equation;
}

std::string resultText(const model::Document& document, model::Quantity quantity, const std::string& formula) {
    try {
        return "ƒ " + quantityWithUnit(document, quantity, solve::evaluate(document, formula));
    } catch (const model::InputError&) {
        return "no value";
    }
}

RowText textOfParameter(const edit::Editor& editor, const model::Parameter& parameter) {
    const model::Document& shown = *editor.shown();
    const model::Kind kind = editor.kinds().of(parameter.name);
    const std::optional<double> number = model::plainNumber(parameter.value);
    const std::string value = number ? quantityWithUnit(shown, kind.quantity(), *number)
                                     : resultText(shown, kind.quantity(), parameter.value);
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
                              : parameter.value,
            kind.isCertain ? note : note + ". Right-click to say what it measures",
            scene::Ink::text,
            true,
            parameter.name,
            number ? "" : parameter.value};
}

/// Files each value under a title, and keeps the titles in the order of their first use.
class Grouping {
public:
    explicit Grouping(const model::Document& document) : document_(document) {
        for (const model::Step& step : document.recipe.steps) {
            for (const std::string& name : actions::isFeature(document.recipe, step)
                                               ? actions::dimensionsOf(document, step)
                                               : std::vector<std::string>{}) {
                features_.try_emplace(name, step.name);
            }
        }
    }

    std::vector<RowGroup> run() {
        for (const bool ofFeatures : {false, true}) {
            for (const model::Step& step : ofFeatures ? document_.recipe.steps : model::Table<model::Step>{}) {
                rowsUnder(step.name);
            }
            addParameters(ofFeatures);
            for (const model::Constraint& constraint : document_.constraints) {
                if (isSize(constraint) && features_.contains(constraint.name) == ofFeatures) {
                    rowsUnder(ofFeatures ? features_[constraint.name] : bodyOf(constraint)).push_back({constraint.id});
                }
            }
        }
        for (const model::Constraint& constraint : document_.constraints) {
            if (constraint.type == model::ConstraintType::equation) {
                rowsUnder("Equations").push_back({constraint.id});
            }
        }
        std::erase_if(groups_, [](const RowGroup& group) { return group.rows.empty(); });
        return std::move(groups_);
    }

private:
    std::vector<ValueRow>& rowsUnder(const std::string& title) {
        const auto [entry, isNew] = places_.try_emplace(title, groups_.size());
        return (isNew ? groups_.emplace_back(RowGroup{title}) : groups_[entry->second]).rows;
    }

    void addParameters(bool ofFeatures) {
        for (std::size_t place = 0; place < document_.parameters.size(); ++place) {
            const auto users = features_.find(document_.parameters[place].name);
            if ((users != features_.end()) == ofFeatures) {
                rowsUnder(ofFeatures ? users->second : "Parameters").push_back({std::nullopt, place});
            }
        }
    }

    /// That of its last vertex: a gap between two bodies places the later one.
    std::string bodyOf(const model::Constraint& dimension) {
        // Finding the bodies of a large mesh at each edit would hold up the window.
        constexpr std::size_t mostFaces = 5000;
        if (bodies_.empty() && document_.faces.size() <= mostFaces) {
            for (const model::Body& body : bodiesOf(document_)) {
                for (const model::FaceId face : body.faces()) {
                    forEachSide(document_.faces[face],
                                [&](model::VertexId corner, model::VertexId) { bodies_[corner] = body.name; });
                }
            }
        }
        const auto found = bodies_.find(std::ranges::max(dimension.vertices));
        return found != bodies_.end() ? found->second : "Drawing";
    }

    const model::Document& document_;
    std::map<std::string, std::string> features_; ///< The first that uses each name.
    std::map<model::VertexId, std::string> bodies_;
    std::map<std::string, std::size_t> places_;
    std::vector<RowGroup> groups_;
};

} // namespace

std::vector<RowGroup> valueGroupsOf(const model::Document& document) {
    return Grouping(document).run();
}

std::vector<ValueRow> relationRowsOf(const model::Document& document, bool every) {
    using Type = model::ConstraintType;
    std::vector<ValueRow> rows;
    for (const model::Constraint& constraint : document.constraints) {
        const bool keepsRound =
            constraint.type == Type::equalLengths && constraint.vertices[0] == constraint.vertices[2];
        const bool isPlentiful = constraint.type == Type::along || constraint.type == Type::inPlane || keepsRound;
        if (!isSize(constraint) && constraint.type != Type::equation &&
            (every || !isPlentiful || !hasAutomaticName(constraint))) {
            rows.push_back({constraint.id});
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
    RowText text{.name = constraint.name,
                 .note = std::string(traits.title),
                 .hasValue = hasValue(constraint),
                 .caption = captionOf(document, constraint)};
    if (text.hasValue) {
        text.value = text.editable = editableText(editor, constraint);
    }
    if (isDimension(constraint) && text.caption != text.name) {
        text.note += ", which formulas know as " + text.name;
    }
    if (constraint.relation == model::Relation::reference) {
        text.value = '(' + quantityWithUnit(document, traits.quantity, measure(document, constraint)) + ')';
    } else if (const std::optional<double> number = model::plainNumber(constraint.value);
               number && isDimension(constraint)) {
        text.value =
            constraint.relation == model::Relation::equal ? "" : std::string(symbolOf(constraint.relation)) + ' ';
        text.value += quantityWithUnit(document, traits.quantity, *number) +
                      toleranceText(editor, traits.quantity, constraint.tolerance);
    } else if (isDimension(constraint)) {
        text.value = resultText(document, traits.quantity, constraint.value);
        text.remark = text.editable;
    }
    const std::shared_ptr<const edit::Analysis>& analysis = editor.analysis();
    const bool blamed = editor.messages.notice() && editor.messages.notice()->tone == edit::Notice::Tone::problem &&
                        model::includes(editor.messages.notice()->items, actions::Item(constraint.id));
    if (blamed || (analysis && analysis->isInConflict(constraint.id))) {
        text.remark = analysis && analysis->isInConflict(constraint.id) ? "in conflict" : text.remark;
        text.ink = scene::Ink::fault;
    } else if (analysis && analysis->isRedundant(constraint.id)) {
        text.remark = "follows from the others";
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
