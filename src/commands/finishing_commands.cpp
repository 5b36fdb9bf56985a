#include "actions/pushing.hpp"
#include "changes/constructing.hpp"
#include "commands/commands.hpp"
#include "edit/quantities.hpp"
#include "tools/tools.hpp"

namespace knarr::commands {
namespace {

using Finish = solid::Modified::Kind;

template <Finish finish>
std::shared_ptr<edit::Tool> finishTool(edit::Editor& editor) {
    return tools::makeFinishTool(editor, finish);
}

template <actions::Seat seat>
std::shared_ptr<edit::Tool> holeTool(edit::Editor& editor) {
    return tools::makeHoleTool(editor, seat);
}

const model::Step* selectedPush(const edit::Editor& editor) {
    const std::vector<model::StepId> steps = actions::idsIn<model::StepId>(editor.selection());
    const model::Step* step = steps.size() == 1 ? &editor.document().recipe.steps[steps[0]] : nullptr;
    return step != nullptr && actions::takesDraft(*step) ? step : nullptr;
}

void askForDraft(edit::Editor& editor) {
    editor.ask({"Draft angle; below zero to widen",
                "3",
                {},
                [&editor, step = selectedPush(editor)->id](const std::string& text) {
                    model::Document document = editor.document();
                    actions::setDraft(document, step, edit::typedFormula(editor, text, model::Quantity::angle));
                    changes::proposeRecipe(editor, std::move(document), "Set draft");
                }});
}

} // namespace

void addFinishingCommands(Commands& commands) {
    for (Command command :
         {toolCommand("fillet", "Shape", "Fillet", "B", "Round edges, or the whole rim of a face.",
                      finishTool<Finish::fillet>),
          toolCommand("chamfer", "Shape", "Chamfer", "Shift+B", "Bevel edges, or the whole rim of a face.",
                      finishTool<Finish::chamfer>),
          toolCommand("shell", "Shape", "Shell", "Shift+H", "Hollow a body, and leave some of its faces open.",
                      finishTool<Finish::shell>)}) {
        command.contextual = true;
        command.relevant = [isShell = command.id == "shell"](const edit::Editor& editor) {
            const std::size_t faces = actions::idsIn<model::FaceId>(editor.selection()).size();
            const std::size_t edges = isShell ? 0 : actions::idsIn<model::EdgeId>(editor.selection()).size();
            return !editor.document().faces.empty() && faces + edges == editor.selection().size();
        };
        commands.push_back(std::move(command));
    }
    commands.push_back(toolCommand("revolve", "Shape", "-Revolve", "Shift+R",
                                   "Turn a profile about an axis, to add or to cut.", tools::makeRevolveTool));
    commands.push_back({.id = "draft",
                        .menu = "Shape",
                        .title = "Draft…",
                        .help = "Make the walls of the selected boss or pocket lean.",
                        .run = askForDraft,
                        .enabled = [](const edit::Editor& editor) { return selectedPush(editor) != nullptr; },
                        .contextual = true});
    using actions::Seat;
    commands.push_back(toolCommand("hole", "Shape", "-Hole", "Y",
                                   "Drill a hole for a screw, or of any diameter; through or blind.",
                                   holeTool<Seat::plain>));
    commands.push_back(toolCommand("countersunk", "Shape", "Countersunk hole", "Shift+Y",
                                   "Drill a hole with a cone for a flat head.", holeTool<Seat::countersunk>));
    commands.push_back(toolCommand("counterbored", "Shape", "Counterbored hole", "",
                                   "Drill a hole with a recess for a socket head.", holeTool<Seat::counterbored>));
}

} // namespace knarr::commands
