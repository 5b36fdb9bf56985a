#include "changes/feature_changes.hpp"

#include "actions/features.hpp"
#include "actions/joinery/body_handles.hpp"
#include "actions/joinery/copies.hpp"
#include "actions/sketching.hpp"
#include "changes/constraining.hpp"
#include "changes/constructing.hpp"
#include "changes/typed_values.hpp"
#include "construct/authoring.hpp"
#include "construct/labels.hpp"
#include "edit/quantities.hpp"
#include "io/support/text.hpp"
#include "model/bodies.hpp"
#include "model/error.hpp"
#include "model/names.hpp"
#include "solve/values.hpp"

#include <fmt/core.h>

namespace knarr::changes {
namespace {

/// A name for each closed body that the selection is on, once.
std::vector<std::string> selectedBodies(const edit::Editor& editor) {
    std::vector<std::string> names;
    for (const actions::BodyHandle& handle :
         actions::handlesAmong(editor.document(), editor.solid(), editor.selection())) {
        names.insert(names.end(), handle.reference.empty() ? 0 : 1, handle.reference);
    }
    return names;
}

void deleteNow(edit::Editor& editor, const actions::Items& items) {
    model::Document document = editor.document();
    const actions::Items rest = actions::withLinksUndone(document, items);
    actions::erase(document, rest, editor.camera());
    editor.commit(std::move(document), "Delete " + actions::describe(items));
}

} // namespace

void deleteItems(edit::Editor& editor, const actions::Items& items) {
    const model::Recipe& recipe = editor.document().recipe;
    std::vector<model::StepId> steps = actions::idsIn<model::StepId>(items);
    std::erase_if(steps, [&](model::StepId step) { return !actions::isFeature(recipe, recipe.steps[step]); });
    const std::vector<model::StepId> dependents = actions::dependentsOf(editor.document(), steps);
    if (dependents.empty()) {
        deleteNow(editor, items);
        return;
    }
    actions::Items all = items;
    all.insert(all.end(), dependents.begin(), dependents.end());
    model::Document kept = editor.document();
    actions::erase(kept, items, editor.camera());
    edit::Notice notice{
        .text = fmt::format("{}{} on {}.", recipe.steps[dependents[0]].name,
                            dependents.size() == 1 ? " rests" : fmt::format(" and {} more rest", dependents.size() - 1),
                            recipe.steps[steps[0]].name),
        .choices = {{"Delete all", [&editor, all] { deleteNow(editor, all); }, all}}};
    if (std::ranges::all_of(dependents, [&](model::StepId step) { return kept.recipe.steps.contains(step); })) {
        notice.choices.push_back(
            {"Leave in place", [&editor, items] { deleteNow(editor, items); }, actions::itemsOf(dependents)});
    }
    editor.tell(std::move(notice));
}

void switchFeature(edit::Editor& editor, model::StepId step, bool isOn) {
    Proposal proposal{.document = editor.document(), .forced = true};
    proposal.document.recipe.steps[step].isOff = !isOn;
    proposal.name = (isOn ? "Switch on " : "Switch off ") + proposal.document.recipe.steps[step].name;
    solveAndCommit(editor, std::move(proposal));
}

void askFeatureName(edit::Editor& editor, model::StepId step) {
    editor.ask({"Name of the feature",
                editor.document().recipe.steps[step].name,
                {},
                [&editor, step](const std::string& text) {
                    model::Document document = editor.document();
                    std::string name(io::trimmed(text));
                    std::ranges::replace(name, ' ', '_');
                    actions::renameFeature(document, step, name);
                    editor.commit(std::move(document), "Rename " + editor.document().recipe.steps[step].name);
                }});
}

void askForValue(edit::Editor& editor, const std::string& name, std::optional<Vec2> at) {
    if (const model::Constraint* dimension = findConstraint(editor.document(), name)) {
        editDimension(editor, dimension->id, at);
    } else if (const model::Parameter* parameter = findParameter(editor.document(), name)) {
        const std::string shown =
            model::plainNumber(parameter->value)
                ? quantityText(editor, editor.kinds().of(name).quantity(), solve::evaluate(editor.document(), name))
                : parameter->value;
        // What is shown is rounded, so accepting it unchanged must not move anything.
        editor.ask({name, shown, at, [&editor, name, shown](const std::string& text) {
                        if (text != shown) {
                            defineParameter(editor, name + " = " + text);
                        }
                    }});
    }
}

void combineSelectedBodies(edit::Editor& editor, std::string_view operation, std::string_view stem) {
    const std::vector<std::string> bodies = selectedBodies(editor);
    if (bodies.size() < 2) {
        throw model::InputError("click a face of one closed body, then Shift-click a face of another");
    }
    model::Document document = editor.document();
    const std::string name = construct::addStep(document, stem, std::string(operation), bodies);
    proposeRecipe(editor, std::move(document), "Make " + name);
}

void splitSelectedBody(edit::Editor& editor) {
    const std::vector<std::string> bodies = selectedBodies(editor);
    const std::optional<actions::CuttingPlane>& cutting = editor.settings.cuttingPlane;
    if (bodies.size() != 1 || !cutting) {
        throw model::InputError("first set a work plane through the body, then select a face of that body");
    }
    const bool isNamed =
        cutting->named && std::abs(cutting->named->plane.heightOf(cutting->plane.origin)) <= editor.names().near();
    model::Document document = editor.document();
    const std::string plane = textOf((isNamed ? *cutting->named : actions::fixedPlane(cutting->plane)).name, document);
    construct::addStep(document, "half", "split_body", {bodies[0], plane});
    proposeRecipe(editor, std::move(document), "Split body");
}

} // namespace knarr::changes
