#pragma once

#include "gui/workspace.hpp"

class QWidget;

namespace knarr::gui {

/// Text in a system font, and outlines from SVG and DXF files.
void addFigureCommands(Workspace& workspace, QWidget& window);

} // namespace knarr::gui
