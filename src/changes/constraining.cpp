#include "changes/constraining.hpp"

#include "actions/offers.hpp"
#include "changes/body_changes.hpp"
#include "changes/keeping_shape.hpp"
#include "changes/solver_notices.hpp"
#include "construct/checks.hpp"
#include "construct/labels.hpp"
#include "construct/late.hpp"
#include "construct/planes.hpp"
#include "edit/anchoring.hpp"
#include "edit/quantities.hpp"
#include "leeway/built_ranges.hpp"
#include "model/error.hpp"
#include "model/expression.hpp"
#include "model/measure.hpp"
#include "model/names.hpp"
#include "ranges/typed_path.hpp"
#include "solve/solve.hpp"
#include "solve/values.hpp"

#include <set>

namespace knarr::changes {
namespace {

using model::Relation;

/// The proposal with its changed value as it is now, which is where that value's range starts from.
model::Document beforeTheChange(const Proposal& proposal, const model::Document& current) {
    model::Document start = proposal.document;
    const model::Constraint* dimension = findConstraint(start, proposal.changed);
    setValue(start, proposal.changed,
             model::exactText(dimension != nullptr ? measure(start, *dimension)
                                                   : solve::evaluate(current, proposal.changed)));
    return start;
}

/// What a change does to the steps.
struct Consequences {
    std::optional<construct::Problem> broken;
    std::string lostFace; ///< One that a sketch is drawn on or measured from.
};

bool hasFace(const construct::Built& built, std::string_view reference) {
    return std::ranges::any_of(built.surfaceOfFace, [&](const auto& entry) {
        return construct::referenceFor(built.solid.recipe, built.surfaces[model::number(entry.second)].name) ==
               reference;
    });
}

Consequences consequencesOf(const model::Document& changed, const model::Document& current) {
    if (changed.recipe.empty()) {
        return {};
    }
    construct::Evaluator evaluator;
    const construct::Built before = build(current, evaluator, construct::roughly);
    const construct::Built after = build(changed, evaluator, construct::roughly);
    Consequences found;
    for (const construct::Problem& problem : after.problems) {
        if (!found.broken && std::ranges::count(before.problems, problem.step, &construct::Problem::step) == 0) {
            found.broken = problem;
        }
    }
    // A new feature may well cover the face that it is drawn on.
    std::set<std::string_view> seen;
    for (const model::Constraint& constraint : changed.constraints) {
        const std::string_view face = construct::withoutMarks(constraint.plane);
        if (changed.recipe.steps.size() == current.recipe.steps.size() && face.find('.') != std::string_view::npos &&
            seen.insert(face).second && hasFace(before, face) && !hasFace(after, face)) {
            found.lostFace = face;
        }
    }
    return found;
}

void reportLostFace(edit::Editor& editor, const std::string& face) {
    editor.tell({.tone = edit::Notice::Tone::problem,
                 .text = "The face " + face +
                         " is gone. What is drawn on it or measured from it stays where that face would be.",
                 .choices = {{"Undo the change", [&editor] { editor.undo(); }},
                             {"Keep it", [&editor] { editor.messages.dismissNotice(); }}}});
}

/// Nothing if the new value is within it, or if it is the solver that has something to say.
std::optional<ranges::Range> rangeExceededBy(const Proposal& proposal, const edit::Anchoring& anchoring,
                                             const model::Document& current, double wanted,
                                             const std::stop_token& stop) {
    const auto start = std::make_shared<model::Document>(anchoring.held(beforeTheChange(proposal, current)));
    // From a broken model, any way out is welcome.
    if (!construct::solveAll(*start, current, {.explain = false, .stop = stop}).isSolved() ||
        !leeway::flawOf(*start).empty()) {
        return std::nullopt;
    }
    const double now = solve::evaluate(*start, proposal.changed);
    const double beyond = std::lerp(now, wanted, 1.01);
    ranges::Range range =
        leeway::Ranges(start, stop).of(proposal.changed, {.searched = {std::min(now, beyond), std::max(now, beyond)}});
    const std::optional<ranges::Limit>& limit = (wanted > range.value ? range.high : range.low).limit;
    using Kind = ranges::Obstacle::Kind;
    const double room = limit ? std::abs(limit->value - range.value) - std::abs(wanted - range.value) : 1;
    // A value that is typed right at the end of what can be solved is the solver's to judge.
    const bool mayBeMet = limit && (limit->obstacle.mayBeMet() || limit->obstacle.kind == Kind::endOfScale ||
                                    limit->obstacle.kind == Kind::unsolvable);
    const bool exceeds = limit && wanted != range.value && limit->obstacle.kind != Kind::held &&
                         room < (mayBeMet ? -1e-6 : 1e-6) * std::abs(wanted - range.value);
    return exceeds ? std::optional(std::move(range)) : std::nullopt;
}

/// Whether what lies beyond is a valid model too.
bool leadsToAnotherSolid(const ranges::Limit& limit, model::Document changed, const model::Document& current) {
    return limit.obstacle.kind == ranges::Obstacle::Kind::solidChanges ||
           (limit.obstacle.kind == ranges::Obstacle::Kind::unsolvable &&
            ranges::jumpToOtherInterval(changed, current) && leeway::flawOf(changed).empty());
}

/// A solid's first dimension makes it keep its character, and automatic constraints give way to new ones.
Proposal withRoomMade(edit::Editor& editor, Proposal proposal, const model::Document& current, bool keepsShape,
                      const std::stop_token& stop) {
    const model::ConstraintId firstNew = proposal.document.constraints.nextId();
    if (keepsShape && proposal.added.size() == 1) {
        keepCharacter(proposal.document, proposal.added[0], stop);
    }
    // A push has moved its face already, and solving would take half of that back.
    const bool isPush = proposal.added.empty() && proposal.held.empty();
    character::Gone gone = isPush ? character::dropBrokenCharacter(proposal.document, current)
                                  : character::makeRoomFor(proposal.document, proposal.added, stop);
    std::erase_if(gone, [&](const model::Constraint& never) { return never.id >= firstNew; });
    if (!gone.empty()) {
        proposal.then = [&editor, then = proposal.then, words = wordsFor(gone)] {
            if (then) {
                then();
            }
            editor.tell({.text = words, .choices = {{"Undo", [&editor] { editor.undo(); }}}});
        };
    }
    return proposal;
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

void solveAndCommit(edit::Editor& editor, Proposal proposal) {
    editor.job().start(
        "Solving",
        [&editor, proposal = std::move(proposal), keepsShape = editor.settings.snapsLast,
         current = editor.history().current()](const std::stop_token& stop) -> edit::JobRunner::Completion {
            const auto asked =
                std::make_shared<const Proposal>(withRoomMade(editor, proposal, *current, keepsShape, stop));
            const double wanted = asked->changed.empty() ? 0 : solve::evaluate(asked->document, asked->changed);
            const edit::Anchoring anchoring(asked->document, asked->held.empty() ? asked->changed : std::string());
            const auto solved = std::make_shared<model::Document>(anchoring.held(asked->document));
            const std::optional<ranges::Range> exceeded =
                asked->changed.empty() || asked->isChecked ? std::nullopt
                                                           : rangeExceededBy(*asked, anchoring, *current, wanted, stop);
            const std::optional<ranges::Limit> passed =
                !exceeded ? std::nullopt : (wanted > exceeded->value ? exceeded->high : exceeded->low).limit;
            if (passed && !leadsToAnotherSolid(*passed, *solved, *current)) {
                return [&editor, asked, range = *exceeded, wanted] { reportLimit(editor, asked, range, wanted); };
            }
            for (const model::VertexId vertex : asked->held) {
                solved->vertices[vertex].locked = true;
            }
            const construct::Outcome outcome = construct::solveAll(*solved, *current, {.stop = stop});
            const solve::Report& report = outcome.report;
            const Consequences consequences = outcome.isSolved() ? consequencesOf(*solved, *current) : Consequences{};
            if (const construct::Problem problem =
                    consequences.broken.value_or(construct::Problem{.text = outcome.problem});
                !problem.text.empty() && !asked->forced) {
                return [&editor, problem] {
                    editor.preview(nullptr);
                    editor.tell({.tone = edit::Notice::Tone::problem,
                                 .text = "Nothing was changed: " + problem.text + '.',
                                 .spots = std::vector(problem.place ? 1 : 0, problem.place.value_or(Vec3{}))});
                };
            }
            if (outcome.isSolved() && !asked->added.empty() && asked->changed.empty() &&
                actions::hasCollapsed(asked->document, *solved)) {
                throw model::InputError("nothing was changed: that would flatten the solid");
            }
            for (const model::VertexId vertex : asked->held) {
                solved->vertices[vertex].locked = asked->document.vertices[vertex].locked;
            }
            anchoring.release(*solved);
            return [&editor, asked, solved, current, report = report, lost = consequences.lostFace, passed, exceeded] {
                if (report.status != solve::Status::solved) {
                    if (!offerToBend(editor, asked)) {
                        reportConflict(editor, asked, report);
                    }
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
                if (!asked->changed.empty()) {
                    notePartedBodies(editor, *current);
                }
                if (asked->then) {
                    asked->then();
                }
                if (passed) {
                    notePassedLimit(editor, *exceeded, *passed);
                }
                if (!lost.empty()) {
                    reportLostFace(editor, lost);
                }
            };
        });
}

void propose(edit::Editor& editor, Proposal proposal) {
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

} // namespace knarr::changes
