#include "edit/constraining.hpp"

#include "edit/quantities.hpp"
#include "io/text.hpp"
#include "model/error.hpp"
#include "model/expression.hpp"
#include "model/measure.hpp"
#include "model/names.hpp"
#include "solve/solve.hpp"
#include "solve/values.hpp"

#include <fmt/core.h>

namespace knarr::edit {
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

bool hasAutomaticName(const model::Constraint& constraint) {
    const std::string_view stem = traitsOf(constraint.type).keyword;
    return constraint.name.starts_with(stem) && constraint.name.size() > stem.size() &&
           constraint.name.find_first_not_of("0123456789_", stem.size()) == std::string::npos;
}

void makeReference(model::Constraint& dimension) {
    dimension.relation = Relation::reference;
    dimension.value.clear();
}

std::string inWords(const Editor& editor, const model::Document& document, const model::Constraint& constraint) {
    const std::string title = io::lowerCase(traitsOf(constraint.type).title);
    if (!hasAutomaticName(constraint)) {
        return constraint.name;
    }
    const std::optional<double> value = model::plainNumber(constraint.value);
    return isDimension(constraint) && value
               ? title + ' ' + quantityText(editor, traitsOf(constraint.type).quantity, *value)
           : isDimension(constraint) ? title + ' ' + dimensionText(editor, document, constraint)
                                     : '"' + title + '"';
}

void reportConflict(Editor& editor, const std::shared_ptr<const Proposal>& proposal, const solve::Report& report) {
    const model::Document& document = proposal->document;
    Notice notice{.tone = Notice::Tone::problem, .items = itemsOf(report.conflict)};
    // Dimensions first, and the older before the new: closing the notice already drops the new one.
    std::vector<model::ConstraintId> culprits = report.conflict;
    std::ranges::stable_sort(culprits, {}, [&](auto id) {
        return std::pair{!isDimension(document.constraints[id]), model::includes(proposal->added, id)};
    });
    constexpr std::size_t mostOffered = 3;
    std::string names;
    const auto dimensions = static_cast<std::size_t>(
        std::ranges::count_if(culprits, [&](auto id) { return isDimension(document.constraints[id]); }));
    const std::size_t offered = std::min({culprits.size(), mostOffered, dimensions >= 2 ? dimensions : mostOffered});
    for (const model::ConstraintId id : std::span(culprits).first(offered)) {
        const model::Constraint& constraint = document.constraints[id];
        const std::string name = inWords(editor, document, constraint);
        names += (names.empty() ? "" : id == culprits.back() ? " and " : ", ") + name;
        const auto retry = [&](const std::function<void(model::Document&)>& change) {
            return [&editor, proposal, change] {
                Proposal eased = *proposal;
                change(eased.document);
                solveAndCommit(editor, std::move(eased));
            };
        };
        Items about = itemsOf(constraint.vertices);
        about.emplace_back(id);
        if (editor.document().constraints.contains(id)) {
            notice.choices.push_back({"Remove " + name,
                                      retry([id](model::Document& eased) { removeConstraints(eased, std::array{id}); }),
                                      about});
        } else {
            notice.items.insert(notice.items.end(), about.begin(), about.end());
        }
        if (isDimension(constraint)) {
            notice.choices.push_back({"Make " + name + " a reference",
                                      retry([id](model::Document& eased) { makeReference(eased.constraints[id]); }),
                                      about});
        }
    }
    if (culprits.size() > offered) {
        names += " and " + model::counted(culprits.size() - offered, "other constraint");
    }
    notice.text = "Nothing was changed: " +
                  (culprits.size() > 1 ? names + " cannot hold together"
                   : culprits.empty()  ? describeFailure(document, report)
                                       : names + " cannot hold with the locks and the flat faces") +
                  '.';
    editor.preview(nullptr);
    editor.tell(std::move(notice));
}

void noteRedundancy(Editor& editor, const Proposal& proposal, const solve::Report& report) {
    std::vector<model::ConstraintId> needless;
    std::ranges::copy_if(proposal.added, std::back_inserter(needless),
                         [&](auto id) { return std::ranges::binary_search(report.diagnosis.redundant, id); });
    if (needless.size() != 1 || proposal.added.size() != 1) {
        return;
    }
    const model::ConstraintId id = needless.front();
    Notice notice{.text =
                      "That already follows from the other constraints. It is kept, and does no harm while they agree.",
                  .items = {id}};
    if (isDimension(editor.document().constraints[id])) {
        notice.choices.push_back({"Make it a reference", [&editor, id] { setDimension(editor, id, "ref"); }});
    }
    notice.choices.push_back({"Undo", [&editor] { editor.undo(); }});
    editor.tell(std::move(notice));
}

} // namespace

void dropStaleDashes(model::Document& document) {
    if (document.drawing && document.drawing->provisional) {
        document.drawing.reset();
    }
}

void solveAndCommit(Editor& editor, Proposal proposal) {
    const auto asked = std::make_shared<const Proposal>(std::move(proposal));
    editor.startJob("Solving", [&editor, asked](const std::stop_token& stop) {
        const auto solved = std::make_shared<model::Document>(asked->document);
        const solve::Report report = solve::solve(*solved, {.setup = {.anchors = asked->anchors}, .stop = stop});
        return [&editor, asked, solved, report] {
            if (report.status != solve::Status::solved) {
                reportConflict(editor, asked, report);
                return;
            }
            if (solved->vertices != asked->document.vertices) {
                dropStaleDashes(*solved);
            }
            editor.commit(std::move(*solved), asked->name);
            noteRedundancy(editor, *asked, report);
            if (asked->then) {
                asked->then();
            }
        };
    });
}

void propose(Editor& editor, Proposal proposal) {
    checkNames(proposal.document);
    if (editor.settings.autoSolve) {
        solveAndCommit(editor, std::move(proposal));
        return;
    }
    editor.commit(std::move(proposal.document), proposal.name);
    if (proposal.then) {
        proposal.then();
    }
}

void applyDimensionText(const Editor& editor, model::Document& document, model::ConstraintId dimension,
                        std::string_view text) {
    const Sides sides = splitAtRelation(text);
    model::Constraint& constraint = document.constraints[dimension];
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
    if (!old || sides.right != quantityText(editor, quantity, *old)) {
        constraint.value = typedFormula(editor, sides.right, quantity);
    }
    constraint.relation = sides.relation;
    checkNames(document);
    solve::checkValue(constraint, solve::evaluate(document, constraint.value));
}

std::string editableText(const Editor& editor, const model::Constraint& constraint) {
    if (constraint.type == model::ConstraintType::equation) {
        return fmt::format("{} {} {}", constraint.left, symbolOf(constraint.relation), constraint.value);
    }
    const std::optional<double> number = model::plainNumber(constraint.value);
    const std::string value =
        number ? quantityText(editor, traitsOf(constraint.type).quantity, *number) : constraint.value;
    return constraint.relation == Relation::reference ? "ref"
           : constraint.relation == Relation::equal   ? value
                                                      : fmt::format("{} {}", symbolOf(constraint.relation), value);
}

std::string dimensionText(const Editor& editor, const model::Document& document, const model::Constraint& dimension) {
    const model::Quantity quantity = traitsOf(dimension.type).quantity;
    const std::optional<double> typed = model::plainNumber(dimension.value);
    const std::string value = quantityText(editor, quantity, typed ? *typed : measure(document, dimension));
    const std::string name = hasAutomaticName(dimension) ? "" : dimension.name + ' ';
    switch (dimension.relation) {
    case Relation::reference: return '(' + name + (name.empty() ? "" : "= ") + value + ')';
    case Relation::atMost: return name + "≤ " + (typed ? value : dimension.value);
    case Relation::atLeast: return name + "≥ " + (typed ? value : dimension.value);
    case Relation::equal: break;
    }
    return (typed ? "" : "ƒ ") + name + (name.empty() ? "" : "= ") + value;
}

void setDimension(Editor& editor, model::ConstraintId dimension, std::string_view text) {
    Proposal proposal{editor.document()};
    applyDimensionText(editor, proposal.document, dimension, text);
    proposal.name = "Change " + proposal.document.constraints[dimension].name;
    propose(editor, std::move(proposal));
}

void editDimension(Editor& editor, model::ConstraintId dimension, std::optional<Vec2> at) {
    const model::Constraint& constraint = editor.document().constraints[dimension];
    editor.ask({hasAutomaticName(constraint) ? std::string(traitsOf(constraint.type).title) : constraint.name,
                editableText(editor, constraint), at,
                [&editor, dimension](const std::string& text) { setDimension(editor, dimension, text); }});
}

void defineParameter(Editor& editor, std::string_view text) {
    const Sides sides = splitAtRelation(text);
    if (sides.left.empty() || sides.relation != Relation::equal) {
        throw model::InputError("type a name and a value, such as: width = 40");
    }
    Proposal proposal{editor.document(), "Set " + sides.left};
    std::vector<model::Parameter>& parameters = proposal.document.parameters;
    const bool isNew = findParameter(editor.document(), sides.left) == nullptr;
    model::Parameter& parameter = isNew ? parameters.emplace_back(model::Parameter{sides.left})
                                        : *std::ranges::find(parameters, sides.left, &model::Parameter::name);
    parameter.unknown = sides.right == "?";
    parameter.value = !parameter.unknown ? typedFormula(editor, sides.right, model::Quantity::number)
                      : isNew            ? "1"
                                         : model::exactText(solve::evaluate(editor.document(), sides.left));
    propose(editor, std::move(proposal));
}

void removeParameter(Editor& editor, const std::string& name) {
    if (const std::vector<std::string> users = usersOf(editor.document(), name); !users.empty()) {
        throw model::InputError(fmt::format("\"{}\" cannot be removed while \"{}\" uses it", name, users.front()));
    }
    model::Document document = editor.document();
    std::erase_if(document.parameters, [&](const model::Parameter& parameter) { return parameter.name == name; });
    editor.commit(std::move(document), "Remove " + name);
}

void defineEquation(Editor& editor, std::string_view text, model::ConstraintId existing) {
    const Sides sides = splitAtRelation(text);
    if (sides.left.empty() || sides.right.empty()) {
        throw model::InputError("type both sides, such as: width + depth = 100");
    }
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

} // namespace knarr::edit
