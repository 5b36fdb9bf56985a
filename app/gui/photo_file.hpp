#pragma once

#include "gui/workspace.hpp"

class QWidget;

namespace knarr::gui {

/// Whether the name is that of a picture in a format that can be read.
[[nodiscard]] bool isPhotoFile(const QString& name);

/// Hangs the picture in the view, to be traced. Throws InputError naming the file and the cause.
void hangPhoto(edit::Editor& editor, const QString& name);

void addPhotoCommands(Workspace& workspace, QWidget& window);

} // namespace knarr::gui
