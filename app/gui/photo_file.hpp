#pragma once

#include "gui/workspace.hpp"

class QWidget;

namespace knarr::gui {

/// Also keeps the picture that is shown in step with the document.
void addPhotoCommands(Workspace& workspace, QWidget& window);

} // namespace knarr::gui
