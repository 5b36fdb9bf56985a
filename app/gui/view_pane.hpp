#pragma once

#include "gui/workspace.hpp"

class QWidget;

namespace knarr::gui {

/// The triad with the standard views below it, to float in a corner of the image.
[[nodiscard]] QWidget* makeViewPane(Workspace& workspace, QWidget* image);

} // namespace knarr::gui
