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
    if (!document.constraints.contains(dimension) || !character::isFirstOnLooseSolid(document, dimension)) {
        return;
    }
    const model::Constraint wanted = document.constraints[dimension];
    model::Document present = document;
    present.constraints[dimension].value = model::exactText(measure(document, wanted));
    present.constraints[dimension].relation = model::Relation::equal;
    try {
        present = character::constrained(present, {.vertices = model::Topology(document).connectedTo(wanted.vertices),
                                                   .addsDimensions = false,
                                                   .stop = stop});
    } catch (const model::InputError&) {
        // A rough or a huge solid is solved with the constraints that it has.
        return;
    }
    present.constraints[dimension] = wanted;
    document = std::move(present);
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
    return fmt::format("{} gave way: {}.", model::counted(gone.size(), "automatic constraint"), listOf(kinds, 4));
}

} // namespace knarr::changes
