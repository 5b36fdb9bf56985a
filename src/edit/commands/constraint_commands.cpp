#include "edit/annotations.hpp"
#include "edit/commands/commands.hpp"
#include "edit/constraining.hpp"
#include "edit/constructing.hpp"
#include "edit/offers.hpp"
#include "edit/tools/tools.hpp"
#include "edit/typed_values.hpp"
#include "model/names.hpp"
#include "solve/solve.hpp"

namespace knarr::edit {
namespace {

/// Commands ask whether they are on offer at every refresh, so the answer is kept until something changes.
class OfferCache {
public:
    const Offer* find(const Editor& editor, std::string_view id) {
        if (document_.lock() != editor.history().current() || selection_ != editor.selection() ||
            picked_ != editor.pickedPoint) {
            document_ = editor.history().current();
            selection_ = editor.selection();
            picked_ = editor.pickedPoint;
            offers_ = idsIn<model::StepId>(selection_).empty() ? offersFor(editor.document(), selection_, picked_)
                                                               : std::vector<Offer>{};
        }
        const auto found = std::ranges::find(offers_, id, &Offer::id);
        return found == offers_.end() ? nullptr : &*found;
    }

    /// The plainest dimension of the selection.
    const OfferKind* firstDimension(const Editor& editor) {
        const auto found = std::ranges::find_if(
            offerKinds(), [&](const OfferKind& kind) { return kind.asksValue && find(editor, kind.id) != nullptr; });
        return found == offerKinds().end() ? nullptr : &*found;
    }

private:
    std::weak_ptr<const model::Document> document_;
    Items selection_;
    Vec3 picked_;
    std::vector<Offer> offers_;
};

Proposal proposalFor(const Editor& editor, const OfferKind& kind, const Offer& offer) {
    Proposal proposal{editor.document(), std::string(kind.title)};
    for (const model::Constraint& constraint : offer.constraints) {
        proposal.added.push_back(proposal.document.constraints.add(constraint));
    }
    nameConstraints(proposal.document);
    return proposal;
}

void acceptOffer(Editor& editor, const OfferKind& kind, const Offer& offer) {
    Proposal proposal = proposalFor(editor, kind, offer);
    proposal.then = [&editor] { editor.select({}); };
    editor.cancelJob();
    if (!kind.asksValue) {
        propose(editor, std::move(proposal));
        return;
    }
    const model::ConstraintId id = proposal.added.front();
    const model::Constraint& dimension = proposal.document.constraints[id];
    const std::optional<DimensionShape> shape = shapeOf(proposal.document, dimension, editor.camera(), editor.pivot());
    editor.ask({std::string(kind.title), editableText(editor, dimension),
                editor.camera().toScreen(shape ? shape->label : middleOf(proposal.document, dimension)),
                [&editor, proposal, id](const std::string& text) {
                    Proposal typed = proposal;
                    applyDimensionText(editor, typed.document, id, text);
                    typed.changes(id);
                    propose(editor, std::move(typed));
                }});
}

void previewOffer(Editor& editor, const OfferKind& kind, const Offer& offer) {
    const auto result = std::make_shared<model::Document>(proposalFor(editor, kind, offer).document);
    editor.startJob("Previewing", [&editor, result](const std::stop_token& stop) {
        const bool holds = solve::solve(*result, {.explain = false, .stop = stop}).status == solve::Status::solved;
        return [&editor, result, holds] { editor.preview(holds ? result : nullptr); };
    });
}

std::vector<model::VertexId> selectedVertices(const Editor& editor) {
    return verticesOf(editor.document(), editor.selection());
}

bool allLocked(const Editor& editor) {
    const std::vector<model::VertexId> vertices = selectedVertices(editor);
    return !vertices.empty() &&
           std::ranges::all_of(vertices, [&](auto vertex) { return editor.document().vertices[vertex].locked; });
}

void toggleLock(Editor& editor) {
    const bool lock = !allLocked(editor);
    model::Document document = editor.document();
    for (const model::VertexId vertex : selectedVertices(editor)) {
        document.vertices[vertex].locked = lock;
    }
    editor.commit(std::move(document), lock ? "Lock" : "Unlock");
}

Command autosolveCommand(std::string id, std::string title, std::string help, bool solves, bool searches) {
    return {std::move(id),
            "Constrain/Autosolve",
            std::move(title),
            {},
            std::move(help),
            [=](Editor& editor) {
                editor.settings.autoSolve = solves;
                editor.settings.autoSearch = searches;
            },
            {},
            [=](const Editor& editor) {
                return editor.settings.autoSolve == solves && editor.settings.autoSearch == searches;
            }};
}

} // namespace

bool hasGeometrySelected(const Editor& editor) {
    return std::ranges::any_of(editor.selection(), [](const Item& item) {
        return !std::holds_alternative<model::ConstraintId>(item) && !std::holds_alternative<model::StepId>(item);
    });
}

void addConstraintCommands(Commands& commands) {
    const auto cache = std::make_shared<OfferCache>();
    commands.push_back(
        {"dimension", "Constrain", "Dimension", "D",
         "Give the selection its plainest dimension: a length, an angle or a distance.", [cache](Editor& editor) {
             if (const OfferKind* kind = cache->firstDimension(editor)) {
                 acceptOffer(editor, *kind, *cache->find(editor, kind->id));
                 return;
             }
             for (const char* name : {"diameter", "length", "distance", "angle"}) {
                 if (const construct::Operation& measure = *construct::findOperation(name);
                     !idsIn<model::StepId>(editor.selection()).empty() && argumentsFor(editor, measure)) {
                     constructFromSelection(editor, measure);
                     return;
                 }
             }
             editor.useTool(makeSelectTool(editor));
             editor.tell({.text = "First select what to measure: an edge, two vertices, two edges or "
                                  "two faces. Then press Dimension."});
         }});
    for (const OfferKind& kind : offerKinds()) {
        commands.push_back(
            {.id = std::string(kind.id),
             .menu = kind.asksValue ? "Constrain/Dimensions" : "Constrain/Relations",
             .title = std::string(kind.title),
             .help = std::string(kind.help),
             .run = [cache, &kind](Editor& editor) { acceptOffer(editor, kind, *cache->find(editor, kind.id)); },
             .enabled = [cache, &kind](const Editor& editor) { return cache->find(editor, kind.id) != nullptr; },
             .preview = [cache, &kind](Editor& editor) { previewOffer(editor, kind, *cache->find(editor, kind.id)); },
             .contextual = true});
    }
    commands.push_back({"lock",
                        "Constrain",
                        "Lock",
                        "K",
                        "Keep the selected vertices where they are, or free them again.",
                        toggleLock,
                        hasGeometrySelected,
                        allLocked,
                        {},
                        true});
    commands.push_back(
        {"parameter", "Constrain", "-Add parameter…", "",
         "Name a value that dimensions can use, such as t = 3/4in or count shelves = 3.", [](Editor& editor) {
             editor.ask(
                 {"Parameter", freshName(editor.document(), "size") + " = 10", {}, [&editor](const std::string& text) {
                      defineParameter(editor, text);
                  }});
         }});
    commands.push_back(
        {"equation", "Constrain", "Add equation…", "",
         "Relate dimensions, such as width + depth = 100. A reference among them gives way.", [](Editor& editor) {
             editor.ask({"Equation", "", {}, [&editor](const std::string& text) { defineEquation(editor, text); }});
         }});
    commands.push_back({"solve", "Constrain", "-Solve", "Ctrl+Return",
                        "Move the vertices as little as will meet every constraint.", [](Editor& editor) {
                            solveAndCommit(editor, {editor.document(), "Solve"});
                        }});
    commands.push_back(autosolveCommand("auto-none", "Do nothing by itself", "Neither solve nor interpret until asked.",
                                        false, false));
    commands.push_back(autosolveCommand(
        "auto-search", "Interpret", "Interpret after each line is hidden or exposed, but do not solve.", false, true));
    commands.push_back(
        autosolveCommand("auto-solve", "Solve", "Keep the constraints through every edit and drag.", true, false));
    commands.push_back(autosolveCommand("auto-both", "Solve and interpret",
                                        "Keep the constraints, and interpret after each line is hidden or exposed.",
                                        true, true));
}

} // namespace knarr::edit
