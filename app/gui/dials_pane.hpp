#pragma once

#include "gui/workspace.hpp"

class QWidget;

namespace knarr::gui {

/// Dials that turn and zoom the view, and set its perspective and how far the faces shrink.
[[nodiscard]] QWidget* makeDialsPane(Workspace& workspace);

} // namespace knarr::gui
