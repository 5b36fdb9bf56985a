#include "changes/constraining.hpp"

#include "changes/solver_notices.hpp"
#include "construct/built_ranges.hpp"
#include "construct/checks.hpp"
#include "construct/labels.hpp"
#include "construct/late.hpp"
#include "construct/planes.hpp"
#include "geometry/disjoint_sets.hpp"
#include "model/expression.hpp"
#include "model/measure.hpp"
#include "model/names.hpp"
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

/// Least motion moves both ends of a length, and so changes the free lengths at both. Where that turns nothing over,
/// this moves only the second end.
std::optional<model::Document> withFirstEndHeld(const Proposal& proposal, model::VertexId first,
                                                const std::stop_token& stop) {
    const model::Document& before = proposal.document;
    if (!before.recipe.empty()) {
        return std::nullopt;
    }
    model::Document held = before;
    held.vertices[first].locked = true;
    const auto keepsItsWay = [&](const model::Edge& edge) {
        return dot(held.at(edge.ends[1]) - held.at(edge.ends[0]), before.at(edge.ends[1]) - before.at(edge.ends[0])) >
               0;
    };
    if (solve::solve(held, {.explain = false, .stop = stop}).status != solve::Status::solved ||
        !std::ranges::all_of(held.edges, keepsItsWay) || !findDefects(held, 1).empty()) {
        return std::nullopt;
    }
    held.vertices[first].locked = before.vertices[first].locked;
    return held;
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
    // A value that is typed right at the end of what can be solved is the solver's to judge.
    const bool mayBeMet = limit && (limit->obstacle.mayBeMet() || limit->obstacle.kind == Kind::endOfScale ||
                                    limit->obstacle.kind == Kind::unsolvable);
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
        std::ranges::binary_search(construct::sketchedVerticesOf(before), vertex) ||
        std::ranges::any_of(before.constraints,
                            [](const model::Constraint& constraint) { return isTack(constraint.type); }) ||
        std::ranges::any_of(before.components,
                            [](const model::Component& component) { return component.locks.position; });
    if (pinned) {
        return;
    }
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
    for (std::size_t rank = 0; rank < solved.vertices.size(); ++rank) {
        solved.vertices.atRank(rank).at += parts.find(rank) == parts.find(solved.vertices.rank(vertex)) ? back : Vec3{};
    }
}

void solveAndCommit(edit::Editor& editor, Proposal proposal) {
    const auto asked = std::make_shared<const Proposal>(std::move(proposal));
    editor.job().start(
        "Solving",
        [&editor, asked,
         current = editor.history().current()](const std::stop_token& stop) -> edit::JobRunner::Completion {
            const double wanted = asked->changed.empty() ? 0 : solve::evaluate(asked->document, asked->changed);
            if (auto range = asked->changed.empty() || construct::isSampled(asked->document)
                                 ? std::nullopt
                                 : rangeExceededBy(*asked, *current, wanted, stop)) {
                return
                    [&editor, asked, range = std::move(*range), wanted] { reportLimit(editor, asked, range, wanted); };
            }
            const auto solved = std::make_shared<model::Document>(asked->document);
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
            for (const model::VertexId vertex : asked->held) {
                solved->vertices[vertex].locked = asked->document.vertices[vertex].locked;
            }
            // A box that is made taller should stay on the ground.
            if (const std::vector<model::VertexId> ends = endsChangedBy(*asked);
                outcome.isSolved() && !ends.empty() && asked->held.empty() && solved->recipe.late.empty() &&
                !solved->faces.empty()) {
                if (std::optional<model::Document> held = withFirstEndHeld(*asked, ends[0], stop)) {
                    *solved = std::move(*held);
                } else {
                    keepInPlace(*solved, asked->document, ends[0]);
                }
            }
            return [&editor, asked, solved, report = report, lost = consequences.lostFace] {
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
