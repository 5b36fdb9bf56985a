#include "actions/sketching.hpp"
#include "changes/feature_changes.hpp"
#include "commands/commands.hpp"
#include "model/shaping/placement.hpp"
#include "tools/tools.hpp"

namespace knarr::commands {
namespace {

void selectAll(edit::Editor& editor) {
    editor.useTool(tools::makeSelectTool(editor));
    editor.select(actions::itemsSpannedBy(editor.document(), allVerticesOf(editor.document())));
}

void deleteSelection(edit::Editor& editor) {
    changes::deleteItems(editor, actions::Items(editor.selection()));
}

} // namespace

void addEditCommands(Commands& commands) {
    commands.push_back({"undo", "Edit", "Undo", "Ctrl+Z", "Take back the last change.", &edit::Editor::undo,
                        [](const edit::Editor& editor) { return !editor.history().undoName().empty(); }});
    commands.push_back({"redo", "Edit", "Redo", "Ctrl+Shift+Z; Ctrl+Y", "Make the undone change again.",
                        &edit::Editor::redo,
                        [](const edit::Editor& editor) { return !editor.history().redoName().empty(); }});
    commands.push_back(toolCommand("select", "Edit", "-Select", "Space; S",
                                   "Select things, drag them, and change dimensions.", tools::makeSelectTool));
    commands.push_back(
        {"select-all", "Edit", "Select all", "Ctrl+A", "Select every vertex, edge and face.", selectAll});
    commands.push_back({"delete", "Edit", "Delete", "Del; Backspace", "Delete what is selected.", deleteSelection,
                        [](const edit::Editor& editor) { return !editor.selection().empty(); }});
    commands.push_back(toolCommand("move", "Edit", "-Move", "M",
                                   "Carry the selection, or a body, from one point to another.", tools::makeMoveTool));
    commands.push_back(toolCommand("copy", "Edit", "Copy", "C; Ctrl+C",
                                   "Carry a copy of the selection, or of a body, to another point.",
                                   tools::makeCopyTool));
    commands.push_back(toolCommand("rotate", "Edit", "Rotate", "Q", "Turn the selection, or a body, about a point.",
                                   tools::makeRotateTool));
    commands.push_back(toolCommand("mirror-tool", "Edit", "Mirror", "Shift+M",
                                   "Add the mirror image of the selection, or of a body.", tools::makeMirrorTool));
    addScaleCommands(commands);
}

} // namespace knarr::commands
