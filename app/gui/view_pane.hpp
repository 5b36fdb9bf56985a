#pragma once

#include "gui/workspace.hpp"

class QWidget;

namespace knarr::gui {

/// The triad with the standard views beside it.
[[nodiscard]] QWidget* makeViewPane(Workspace& workspace);

} // namespace knarr::gui
