#include "actions/features.hpp"
#include "actions/offers.hpp"
#include "changes/constraining.hpp"
#include "changes/constructing.hpp"
#include "changes/feature_changes.hpp"
#include "changes/typed_values.hpp"
#include "commands/commands.hpp"
#include "model/names.hpp"
#include "present/annotations.hpp"
#include "present/captions.hpp"
#include "solve/solve.hpp"
#include "tools/tools.hpp"

namespace knarr::commands {
namespace {

/// Commands ask whether they are on offer at every refresh, so the answer is kept until something changes.
class OfferCache {
public:
    const actions::Offer* find(const edit::Editor& editor, std::string_view id) {
        if (document_.lock() != editor.history().current() || selection_ != editor.selection() ||
            picked_ != editor.pickedPoint) {
            document_ = editor.history().current();
            selection_ = editor.selection();
            picked_ = editor.pickedPoint;
            offers_ =
                actions::idsIn<model::StepId>(selection_).empty()
                    ? withoutCollapsing(editor.document(), actions::offersFor(editor.document(), selection_, picked_))
                    : std::vector<actions::Offer>{};
        }
        const auto found = std::ranges::find(offers_, id, &actions::Offer::id);
        return found == offers_.end() ? nullptr : &*found;
    }

    /// The plainest dimension of the selection.
    const actions::OfferKind* firstDimension(const edit::Editor& editor) {
        const auto found = std::ranges::find_if(actions::offerKinds(), [&](const actions::OfferKind& kind) {
            return kind.asksValue && find(editor, kind.id) != nullptr;
        });
        return found == actions::offerKinds().end() ? nullptr : &*found;
    }

private:
    std::weak_ptr<const model::Document> document_;
    actions::Items selection_;
    Vec3 picked_;
    std::vector<actions::Offer> offers_;
};

changes::Proposal proposalFor(const edit::Editor& editor, const actions::OfferKind& kind, const actions::Offer& offer) {
    changes::Proposal proposal{editor.document(), std::string(kind.title)};
    for (model::Constraint constraint : offer.constraints) {
        if (kind.asksValue && isDimension(constraint) && constraint.name.empty()) {
            constraint.name = freshName(proposal.document, present::stemFor(proposal.document, constraint));
        }
        proposal.added.push_back(proposal.document.constraints.add(constraint));
    }
    nameConstraints(proposal.document);
    return proposal;
}

void acceptOffer(edit::Editor& editor, const actions::OfferKind& kind, const actions::Offer& offer) {
    changes::Proposal proposal = proposalFor(editor, kind, offer);
    proposal.then = [&editor, added = proposal.added] {
        editor.select({});
        editor.pointedAt = actions::itemsOf(added);
    };
    editor.cancelJob();
    if (!kind.asksValue) {
        changes::propose(editor, std::move(proposal));
        return;
    }
    const model::ConstraintId id = proposal.added.front();
    const model::Constraint& dimension = proposal.document.constraints[id];
    const std::optional<present::DimensionShape> shape =
        present::shapeOf(proposal.document, dimension, editor.camera(), editor.pivot());
    editor.ask({std::string(kind.title), present::editableText(editor, dimension),
                editor.camera().toScreen(shape ? shape->label : present::middleOf(proposal.document, dimension)),
                [&editor, proposal, id](const std::string& text) {
                    changes::Proposal typed = proposal;
                    changes::applyDimensionText(editor, typed.document, id, text);
                    typed.changes(id);
                    changes::propose(editor, std::move(typed));
                }});
}

void previewOffer(edit::Editor& editor, const actions::OfferKind& kind, const actions::Offer& offer) {
    const auto result = std::make_shared<model::Document>(proposalFor(editor, kind, offer).document);
    editor.job().start("Previewing", [&editor, result](const std::stop_token& stop) {
        const bool holds = solve::solve(*result, {.explain = false, .stop = stop}).status == solve::Status::solved;
        return [&editor, result, holds] { editor.preview(holds ? result : nullptr); };
    });
}

std::vector<model::VertexId> selectedVertices(const edit::Editor& editor) {
    return actions::verticesOf(editor.document(), editor.selection());
}

bool allLocked(const edit::Editor& editor) {
    const std::vector<model::VertexId> vertices = selectedVertices(editor);
    return !vertices.empty() &&
           std::ranges::all_of(vertices, [&](auto vertex) { return editor.document().vertices[vertex].locked; });
}

void toggleLock(edit::Editor& editor) {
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
            [=](edit::Editor& editor) {
                editor.settings.autoSolve = solves;
                editor.settings.autoSearch = searches;
            },
            {},
            [=](const edit::Editor& editor) {
                return editor.settings.autoSolve == solves && editor.settings.autoSearch == searches;
            }};
}

} // namespace

bool hasGeometrySelected(const edit::Editor& editor) {
    return std::ranges::any_of(editor.selection(), [](const actions::Item& item) {
        return !std::holds_alternative<model::ConstraintId>(item) && !std::holds_alternative<model::StepId>(item);
    });
}

void addConstraintCommands(Commands& commands) {
    const auto cache = std::make_shared<OfferCache>();
    commands.push_back(
        {"dimension", "Constrain", "Dimension", "D",
         "Give the selection its plainest dimension: a length, an angle or a distance.", [cache](edit::Editor& editor) {
             if (const actions::OfferKind* kind = cache->firstDimension(editor)) {
                 acceptOffer(editor, *kind, *cache->find(editor, kind->id));
                 return;
             }
             const std::vector<model::StepId> steps = actions::idsIn<model::StepId>(editor.selection());
             if (const auto size = steps.size() == 1 ? actions::ownSizeOf(editor.document(), steps[0]) : std::nullopt;
                 size && !size->empty()) {
                 changes::askForValue(editor, *size);
                 return;
             }
             for (const char* name : {"diameter", "length", "distance", "angle"}) {
                 if (const construct::Operation& measure = *construct::findOperation(name);
                     !actions::idsIn<model::StepId>(editor.selection()).empty() &&
                     changes::argumentsFor(editor, measure)) {
                     changes::constructFromSelection(editor, measure);
                     return;
                 }
             }
             editor.useTool(tools::makeSelectTool(editor));
             editor.tell({.text = "First select what to measure: an edge, two vertices, two edges or "
                                  "two faces. Then press Dimension."});
         }});
    commands.push_back(dimensionFullyCommand());
    for (const actions::OfferKind& kind : actions::offerKinds()) {
        commands.push_back(
            {.id = std::string(kind.id),
             .menu = kind.asksValue ? "Constrain/Dimensions" : "Constrain/Relations",
             .title = std::string(kind.title),
             .help = std::string(kind.help),
             .run = [cache, &kind](edit::Editor& editor) { acceptOffer(editor, kind, *cache->find(editor, kind.id)); },
             .enabled = [cache, &kind](const edit::Editor& editor) { return cache->find(editor, kind.id) != nullptr; },
             .preview = [cache,
                         &kind](edit::Editor& editor) { previewOffer(editor, kind, *cache->find(editor, kind.id)); },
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
         "Name a value that dimensions can use, such as t = 3/4in or count shelves = 3.", [](edit::Editor& editor) {
             editor.ask(
                 {"Parameter", freshName(editor.document(), "size") + " = 10", {}, [&editor](const std::string& text) {
                      changes::defineParameter(editor, text);
                  }});
         }});
    commands.push_back(
        {"equation", "Constrain", "Add equation…", "",
         "Relate dimensions, such as width + depth = 100. A reference among them gives way.", [](edit::Editor& editor) {
             editor.ask(
                 {"Equation", "", {}, [&editor](const std::string& text) { changes::defineEquation(editor, text); }});
         }});
    commands.push_back({"solve", "Constrain", "-Solve", "Ctrl+Return",
                        "Move the vertices as little as will meet every constraint.", [](edit::Editor& editor) {
                            changes::solveAndCommit(editor, {editor.document(), "Solve"});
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

} // namespace knarr::commands
