#pragma once

#include "commands/commands.hpp"
#include "commands/first_model.hpp"
#include "render/palette.hpp"
#include "tools/tools.hpp"

#include <QString>

namespace knarr::gui {

/// What the widgets of one window share. They change the editor through `act`, and show it when told to refresh.
class Workspace {
public:
    edit::Editor editor{tools::makeLineTool};
    commands::Commands commands = commands::editorCommands();
    render::Theme theme = render::Theme::light;
    std::optional<commands::FirstModel> guide;

    [[nodiscard]] const commands::Command& command(std::string_view id) const;

    /// Runs the action, turning any error into a notice, and then refreshes.
    void act(const std::function<void()>& action);
    void run(std::string_view commandId);

    /// The widget must live as long as the workspace is in use.
    void onRefresh(std::function<void()> listener) { listeners_.push_back(std::move(listener)); }
    void refresh();
    void stopRefreshing() { listeners_.clear(); }

private:
    std::vector<std::function<void()>> listeners_;
    bool refreshing_ = false;
};

inline QString toQt(std::string_view text) {
    return QString::fromUtf8(text.data(), std::ssize(text));
}

/// Without the dash that starts a group.
[[nodiscard]] QString titleOf(const commands::Command& command);
/// The first one, or nothing.
[[nodiscard]] QString shortcutOf(const commands::Command& command);

} // namespace knarr::gui
