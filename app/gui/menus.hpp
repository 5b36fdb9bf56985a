#pragma once

#include "gui/workspace.hpp"

class QMainWindow;

namespace knarr::gui {

/// Makes an action, named by its id, for each command, and arranges them in menus and the toolbar.
void addMenusAndToolbar(QMainWindow& window, Workspace& workspace);

[[nodiscard]] QString toolTipOf(const commands::Command& command);

} // namespace knarr::gui
