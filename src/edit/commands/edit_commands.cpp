#include "edit/commands/commands.hpp"
#include "edit/sketching.hpp"
#include "edit/tools/tools.hpp"
#include "model/placement.hpp"

namespace knarr::edit {
namespace {

void selectAll(Editor& editor) {
    editor.useTool(makeSelectTool(editor));
    editor.select(itemsSpannedBy(editor.document(), allVerticesOf(editor.document())));
}

void deleteSelection(Editor& editor) {
    model::Document document = editor.document();
    erase(document, editor.selection(), editor.camera());
    editor.commit(std::move(document), "Delete " + describe(editor.selection()));
}

} // namespace

void addEditCommands(Commands& commands) {
    commands.push_back({"undo", "Edit", "Undo", "Ctrl+Z", "Take back the last change.", &Editor::undo,
                        [](const Editor& editor) { return !editor.history().undoName().empty(); }});
    commands.push_back({"redo", "Edit", "Redo", "Ctrl+Shift+Z; Ctrl+Y", "Make the undone change again.", &Editor::redo,
                        [](const Editor& editor) { return !editor.history().redoName().empty(); }});
    commands.push_back(toolCommand("select", "Edit", "-Select", "Space; S",
                                   "Select things, drag them, and change dimensions.", makeSelectTool));
    commands.push_back(
        {"select-all", "Edit", "Select all", "Ctrl+A", "Select every vertex, edge and face.", selectAll});
    commands.push_back({"delete", "Edit", "Delete", "Del; Backspace", "Delete what is selected.", deleteSelection,
                        [](const Editor& editor) { return !editor.selection().empty(); }});
    commands.push_back(toolCommand("move", "Edit", "-Move", "M",
                                   "Carry the selection, or a body, from one point to another.", makeMoveTool));
    commands.push_back(toolCommand("copy", "Edit", "Copy", "C; Ctrl+C",
                                   "Carry a copy of the selection, or of a body, to another point.", makeCopyTool));
    commands.push_back(
        toolCommand("rotate", "Edit", "Rotate", "Q", "Turn the selection, or a body, about a point.", makeRotateTool));
    commands.push_back(toolCommand("mirror-tool", "Edit", "Mirror", "Shift+M",
                                   "Add the mirror image of the selection, or of a body.", makeMirrorTool));
}

} // namespace knarr::edit
