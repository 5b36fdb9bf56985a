#include "edit/commands/commands.hpp"

namespace knarr::edit {

void addEditCommands(Commands& commands) {
    commands.push_back({"undo", "Edit", "Undo", "Ctrl+Z", "Take back the last change.", &Editor::undo,
                        [](const Editor& editor) { return !editor.history().undoName().empty(); }});
    commands.push_back({"redo", "Edit", "Redo", "Ctrl+Shift+Z; Ctrl+Y", "Make the undone change again.", &Editor::redo,
                        [](const Editor& editor) { return !editor.history().redoName().empty(); }});
}

} // namespace knarr::edit
