#pragma once

#include "gui/workspace.hpp"

#include <QStringList>

class QMainWindow;

/// What is remembered from one run to the next.
namespace knarr::gui {

/// The theme, the unit of new documents, the material, and the places of the window and its panes.
void restorePreferences(QMainWindow& window, Workspace& workspace);
void savePreferences(const QMainWindow& window, const Workspace& workspace);

/// The latest first.
[[nodiscard]] QStringList recentFiles();
void noteRecentFile(const QString& path);

} // namespace knarr::gui
