#include "changes/keeping_shape.hpp"

#include "character/character.hpp"
#include "io/support/text.hpp"
#include "model/error.hpp"
#include "model/measure.hpp"
#include "model/topology.hpp"

#include <fmt/core.h>

namespace knarr::changes {
namespace {

std::string listOf(const std::vector<std::string>& words, std::size_t most) {
    std::string list;
    for (std::size_t i = 0; i < std::min(words.size(), most); ++i) {
        list += (i == 0 ? "" : i + 1 == words.size() ? " and " : ", ") + words[i];
    }
    return words.size() > most ? fmt::format("{} and {} more", list, words.size() - most) : list;
}

/// Holds the character of the dimension's solid as it is now, in all that leaves the dimension free to change.
void holdAround(model::Document& document, model::ConstraintId dimension, character::Request request) {
    const model::Constraint wanted = document.constraints[dimension];
    model::Document present = document;
    present.constraints[dimension].value = model::exactText(measure(document, wanted));
    present.constraints[dimension].relation = model::Relation::equal;
    request.vertices = model::Topology(document).connectedTo(wanted.vertices);
    request.addsDimensions = false;
    try {
        document = character::constrained(present, request);
    } catch (const model::InputError&) {
        // A rough or a huge solid is solved with the constraints that it has.
        return;
    }
    document.constraints[dimension] = wanted;
}

void startDimensioning(edit::Editor& editor, model::Document document, std::vector<model::VertexId> vertices) {
    const auto bare = std::make_shared<const model::Document>(std::move(document));
    editor.job().start(
        "Dimensioning",
        [&editor, bare, vertices = std::move(vertices)](const std::stop_token& stop) -> edit::JobRunner::Completion {
            const auto held =
                std::make_shared<model::Document>(character::constrained(*bare, {.vertices = vertices, .stop = stop}));
            return [&editor, bare, held] {
                std::vector<std::string> names;
                for (const model::Constraint& constraint : held->constraints) {
                    if (isDimension(constraint) && !bare->constraints.contains(constraint.id)) {
                        names.push_back(constraint.name);
                    }
                }
                if (held->constraints.size() == bare->constraints.size()) {
                    editor.tell({.text = "It is fully dimensioned already."});
                    return;
                }
                dropStaleDashes(*held);
                editor.commit(std::move(*held), "Dimension fully");
                editor.select({});
                editor.tell({edit::Notice::Tone::success,
                             names.empty() ? "It needed no more dimensions, and now keeps its shape."
                                           : fmt::format("Added {}. It keeps its shape when you change {}.",
                                                         listOf(names, 5), names.size() == 1 ? "that" : "them")});
            };
        });
}

} // namespace

void dimensionFully(edit::Editor& editor, std::vector<model::VertexId> vertices) {
    if (editor.document().faces.empty()) {
        editor.tell(
            {.text = "This solid is made by steps, so it has no drawn faces to dimension. As plain edges it has, "
                     "but its exact curves become facets.",
             .choices = {{"Turn into plain edges and dimension",
                          [&editor] { startDimensioning(editor, construct::frozen(editor.document()), {}); }}}});
    } else {
        startDimensioning(editor, editor.document(), std::move(vertices));
    }
}

void keepCharacter(model::Document& document, model::ConstraintId dimension, const std::stop_token& stop) {
    if (document.constraints.contains(dimension) && character::isFirstOnLooseSolid(document, dimension)) {
        holdAround(document, dimension, {.stop = stop});
    }
}

bool offerToBend(edit::Editor& editor, const std::shared_ptr<const Proposal>& proposal) {
    const model::Document& document = proposal->document;
    if (proposal->added.size() != 1 || !document.constraints.contains(proposal->added[0]) ||
        !isDimension(document.constraints[proposal->added[0]])) {
        return false;
    }
    const model::Constraint& dimension = document.constraints[proposal->added[0]];
    const std::vector<model::VertexId> solid = model::Topology(document).connectedTo(dimension.vertices);
    const auto whole = std::ranges::find_if(document.components, [&](const model::Component& component) {
        return !component.locks.scale && std::ranges::is_permutation(component.vertices, solid);
    });
    if (whole == document.components.end()) {
        return false;
    }
    const auto bend = [&editor, proposal, component = whole->id] {
        Proposal eased = *proposal;
        eased.document.components.remove(component);
        holdAround(eased.document, eased.added[0], {.keepsRegular = false});
        solveAndCommit(editor, std::move(eased));
    };
    const auto measure = [&editor, proposal] {
        Proposal eased = *proposal;
        makeReference(eased.document.constraints[eased.added[0]]);
        eased.changed.clear();
        solveAndCommit(editor, std::move(eased));
    };
    editor.preview(nullptr);
    editor.tell({edit::Notice::Tone::problem,
                 "Nothing was changed: this solid keeps its shape, so it can have only one size.",
                 {{"Let it change shape", bend}, {"Only measure it", measure}},
                 actions::itemsOf(dimension.vertices)});
    return true;
}

Proposal withRestInPlace(edit::Editor& editor, Proposal proposal) {
    const model::Topology topology(proposal.document);
    const bool isPartOfBody =
        topology.connectedTo(proposal.held).size() > proposal.held.size() &&
        std::ranges::any_of(proposal.held, [&](model::VertexId vertex) { return !topology.facesAt(vertex).empty(); });
    if (!isPartOfBody || !editor.settings.autoSolve) {
        return proposal;
    }
    const Proposal strict = proposal;
    if (const auto gone = character::easeForMove(proposal.document, proposal.held); gone && !gone->empty()) {
        proposal.then = [&editor, strict, words = wordsFor(*gone)] {
            editor.tell({.text = words, .choices = {{"Keep them, and move the rest too", [&editor, strict] {
                                                         editor.undo();
                                                         solveAndCommit(editor, strict);
                                                     }}}});
        };
    }
    return proposal;
}

std::string wordsFor(const character::Gone& gone) {
    std::vector<std::string> kinds;
    for (const model::Constraint& constraint : gone) {
        kinds.push_back(io::lowerCase(traitsOf(constraint.type).title));
    }
    model::makeSet(kinds);
    return fmt::format("To make room for that, {} gave way: {}.", model::counted(gone.size(), "automatic constraint"),
                       listOf(kinds, 4));
}

} // namespace knarr::changes
