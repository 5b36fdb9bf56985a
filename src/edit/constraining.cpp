#include "edit/constraining.hpp"

#include "construct/built_ranges.hpp"
#include "construct/checks.hpp"
#include "construct/late.hpp"
#include "edit/quantities.hpp"
#include "edit/range_overlay.hpp"
#include "geometry/disjoint_sets.hpp"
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

/// The ends of the length that the proposal changes, if that is what it does; the lesser first.
std::vector<model::VertexId> endsChangedBy(const Proposal& proposal) {
    const model::Constraint* length = findConstraint(proposal.document, proposal.changed);
    std::vector<model::VertexId> ends =
        length != nullptr && length->vertices.size() == 2 ? length->vertices : std::vector<model::VertexId>{};
    const std::size_t axis =
        ends.empty() ? 0 : dominantAxis(proposal.document.at(ends[1]) - proposal.document.at(ends[0]));
    std::ranges::sort(ends, {}, [&](model::VertexId end) { return proposal.document.at(end)[axis]; });
    return ends;
}

/// Says which end of a changed length has moved, and offers the other choices.
void offerEnds(Editor& editor, const std::shared_ptr<const Proposal>& proposal) {
    const std::vector<model::VertexId> ends = endsChangedBy(*proposal);
    const auto hasMoved = [&](model::VertexId end) {
        return distance(editor.document().at(end), proposal->document.at(end)) > editor.camera().unitsPerPixel() / 2;
    };
    if (std::ranges::none_of(ends, hasMoved) ||
        std::ranges::any_of(ends, [&](auto end) { return editor.document().vertices[end].locked; })) {
        return;
    }
    Notice notice{.text = "Both ends moved."};
    for (const std::size_t end : {0U, 1U}) {
        const model::VertexId moving = ends[end];
        const model::VertexId staying = ends[1 - end];
        const Vec2 way = editor.camera().toScreen(editor.document().at(moving)) -
                         editor.camera().toScreen(editor.document().at(staying));
        const std::string side =
            std::abs(way.x) > std::abs(way.y) ? (way.x < 0 ? "left" : "right") : (way.y < 0 ? "upper" : "lower");
        if (!hasMoved(staying)) {
            notice.text = "The " + side + " end moved.";
            continue;
        }
        notice.choices.push_back({"Move only the " + side + " end",
                                  [&editor, proposal, staying] {
                                      Proposal again = *proposal;
                                      again.held = {staying};
                                      editor.undo();
                                      solveAndCommit(editor, std::move(again));
                                  },
                                  {moving}});
    }
    editor.tell(std::move(notice));
}

/// The proposal with its changed value as it is now, which is where that value's range starts from.
model::Document beforeTheChange(const Proposal& proposal, const model::Document& current) {
    model::Document start = proposal.document;
    const model::Constraint* dimension = findConstraint(start, proposal.changed);
    setValue(start, proposal.changed,
             model::exactText(dimension != nullptr ? measure(start, *dimension)
                                                   : solve::evaluate(current, proposal.changed)));
    return start;
}

void reportLimit(Editor& editor, const std::shared_ptr<const Proposal>& proposal, const ranges::Range& range,
                 double wanted) {
    const bool high = wanted > range.value;
    const ranges::Limit& limit = *(high ? range.high : range.low).limit;
    const double nearest = justInside(range, high,
                                      range.quantity == model::Quantity::length  ? roundStep(editor)
                                      : range.quantity == model::Quantity::angle ? 0.5
                                                                                 : 0.01);
    const auto text = [&](double value) { return quantityText(editor, range.quantity, value); };
    const auto choosing = [&editor, proposal](std::optional<double> value) {
        return [&editor, proposal, value] {
            Proposal chosen = *proposal;
            if (value) {
                setValue(chosen.document, chosen.changed, model::exactText(*value));
            }
            chosen.changed.clear();
            chosen.forced = !value;
            solveAndCommit(editor, std::move(chosen));
        };
    };
    editor.tell(
        {Notice::Tone::problem,
         fmt::format("Nothing was changed: {} is beyond the limit of {}, where {}.", text(wanted), text(limit.value),
                     limit.obstacle.text),
         {{"Use " + text(nearest), choosing(nearest)}, {"Use " + text(wanted) + " anyway", choosing(std::nullopt)}},
         itemsOf(editor.built()->solid, limit.obstacle)});
}

/// A construction that the change breaks; empty if there is none.
std::string newProblemOf(const model::Document& changed, const model::Document& current) {
    if (changed.recipe.empty()) {
        return {};
    }
    construct::Evaluator evaluator;
    const std::vector<construct::Problem> old = build(current, evaluator).problems;
    for (const construct::Problem& problem : build(changed, evaluator).problems) {
        if (std::ranges::find(old, problem.step, &construct::Problem::step) == old.end()) {
            return problem.text;
        }
    }
    return {};
}

/// Nothing if the new value is within it, or if it is the solver that has something to say.
std::optional<ranges::Range> rangeExceededBy(const Proposal& proposal, const model::Document& current, double wanted,
                                             const std::stop_token& stop) {
    const auto start = std::make_shared<model::Document>(beforeTheChange(proposal, current));
    // From a broken model, any way out is welcome.
    if (!construct::solveAll(*start, current, {.explain = false, .stop = stop}).isSolved() ||
        !findDefects(construct::realised(*start), 1).empty()) {
        return std::nullopt;
    }
    ranges::Range range = construct::rangeOf(*start, proposal.changed, {.stop = stop});
    const std::optional<ranges::Limit>& limit = (wanted > range.value ? range.high : range.low).limit;
    using Kind = ranges::Obstacle::Kind;
    const double room = limit ? std::abs(limit->value - range.value) - std::abs(wanted - range.value) : 1;
    const bool mayBeMet =
        limit && (limit->obstacle.kind == Kind::bound || limit->obstacle.kind == Kind::lastCount ||
                  limit->obstacle.kind == Kind::endOfScale || limit->obstacle.kind == Kind::unsolvable);
    const bool exceeds = limit && wanted != range.value && limit->obstacle.kind != Kind::held &&
                         room < (mayBeMet ? -1e-6 : 1e-6) * std::abs(wanted - range.value);
    return exceeds ? std::optional(std::move(range)) : std::nullopt;
}

} // namespace

void Proposal::changes(model::ConstraintId dimension) {
    const model::Constraint& constraint = document.constraints[dimension];
    changed = constraint.relation == Relation::equal && model::isValidName(constraint.name) ? constraint.name : "";
}

void dropStaleDashes(model::Document& document) {
    if (document.drawing && document.drawing->provisional) {
        document.drawing.reset();
    }
}

void keepInPlace(model::Document& solved, const model::Document& before, model::VertexId vertex) {
    const bool pinned =
        std::ranges::any_of(before.vertices, &model::Vertex::locked) ||
        std::ranges::any_of(before.constraints,
                            [](const model::Constraint& constraint) { return isTack(constraint.type); }) ||
        std::ranges::any_of(before.components,
                            [](const model::Component& component) { return component.locks.position; });
    const Vec3 back = before.at(vertex) - solved.at(vertex);
    geometry::DisjointSets parts(solved.vertices.size());
    const auto tie = [&](std::span<const model::VertexId> vertices) {
        for (const model::VertexId other : vertices) {
            parts.join(solved.vertices.rank(vertices.front()), solved.vertices.rank(other));
        }
    };
    std::ranges::for_each(solved.edges, tie, &model::Edge::ends);
    std::ranges::for_each(solved.faces, tie, model::cornersOf);
    std::ranges::for_each(solved.constraints, tie, &model::Constraint::vertices);
    std::ranges::for_each(solved.components, tie, &model::Component::vertices);
    for (std::size_t rank = 0; !pinned && rank < solved.vertices.size(); ++rank) {
        solved.vertices.atRank(rank).at += parts.find(rank) == parts.find(solved.vertices.rank(vertex)) ? back : Vec3{};
    }
}

void solveAndCommit(Editor& editor, Proposal proposal) {
    const auto asked = std::make_shared<const Proposal>(std::move(proposal));
    editor.startJob(
        "Solving",
        [&editor, asked, current = editor.history().current()](const std::stop_token& stop) -> JobRunner::Completion {
            const double wanted = asked->changed.empty() ? 0 : solve::evaluate(asked->document, asked->changed);
            if (auto range = asked->changed.empty() ? std::nullopt : rangeExceededBy(*asked, *current, wanted, stop)) {
                return
                    [&editor, asked, range = std::move(*range), wanted] { reportLimit(editor, asked, range, wanted); };
            }
            const auto solved = std::make_shared<model::Document>(asked->document);
            for (const model::VertexId vertex : asked->held) {
                solved->vertices[vertex].locked = true;
            }
            const construct::Outcome outcome = construct::solveAll(*solved, *current, {.stop = stop});
            const solve::Report& report = outcome.report;
            if (const std::string problem = outcome.isSolved() ? newProblemOf(*solved, *current) : outcome.problem;
                !problem.empty() && !asked->forced) {
                return [&editor, problem] {
                    editor.preview(nullptr);
                    editor.tell({Notice::Tone::problem, "Nothing was changed: " + problem + '.'});
                };
            }
            for (const model::VertexId vertex : asked->held) {
                solved->vertices[vertex].locked = asked->document.vertices[vertex].locked;
            }
            // A box that is made taller should stay on the ground.
            if (const std::vector<model::VertexId> ends = endsChangedBy(*asked);
                outcome.isSolved() && !ends.empty() && asked->held.empty() && solved->recipe.late.empty() &&
                !solved->faces.empty()) {
                keepInPlace(*solved, asked->document, ends[0]);
            }
            return [&editor, asked, solved, report = report] {
                if (report.status != solve::Status::solved) {
                    reportConflict(editor, asked, report);
                    return;
                }
                if (solved->vertices != asked->document.vertices) {
                    dropStaleDashes(*solved);
                }
                editor.commit(std::move(*solved), asked->name);
                offerEnds(editor, asked);
                if (asked->held.empty()) {
                    noteRedundancy(editor, *asked, report);
                }
                if (asked->then) {
                    asked->then();
                }
            };
        });
}

void propose(Editor& editor, Proposal proposal) {
    checkNames(proposal.document);
    construct::checkRecipe(proposal.document);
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
    proposal.changes(dimension);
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
    if (editor.document().recipe.maintains(sides.left)) {
        throw model::InputError(
            fmt::format("\"{}\" cannot be set: it gives way to hold a late constraint", sides.left));
    }
    Proposal proposal{editor.document(), "Set " + sides.left};
    std::vector<model::Parameter>& parameters = proposal.document.parameters;
    const bool isNew = findParameter(editor.document(), sides.left) == nullptr;
    model::Parameter& parameter = isNew ? parameters.emplace_back(model::Parameter{sides.left})
                                        : *std::ranges::find(parameters, sides.left, &model::Parameter::name);
    parameter.unknown = sides.right == "?";
    proposal.changed = isNew || parameter.unknown ? "" : sides.left;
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
