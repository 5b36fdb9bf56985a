#include "gui/workspace.hpp"

#include <utility>

namespace knarr::gui {

const commands::Command& Workspace::command(std::string_view id) const {
    return commands.at(
        static_cast<std::size_t>(std::ranges::find(commands, id, &commands::Command::id) - commands.begin()));
}

void Workspace::act(const std::function<void()>& action) {
    editor.attempt(action);
    refresh();
}

void Workspace::run(std::string_view commandId) {
    commands::run(editor, command(commandId));
    refresh();
}

void Workspace::refresh() {
    // Showing a value in a widget can make it report a change.
    if (!std::exchange(refreshing_, true)) {
        for (const std::function<void()>& listener : listeners_) {
            editor.attempt(listener);
        }
        refreshing_ = false;
    }
}

QString titleOf(const commands::Command& command) {
    return toQt(command.title).mid(command.title.starts_with('-') ? 1 : 0);
}

QString shortcutOf(const commands::Command& command) {
    return toQt(command.shortcut).section("; ", 0, 0);
}

} // namespace knarr::gui
