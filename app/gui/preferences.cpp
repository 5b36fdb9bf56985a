#include "gui/preferences.hpp"

#include <QMainWindow>
#include <QSettings>

namespace knarr::gui {

void restorePreferences(QMainWindow& window, Workspace& workspace) {
    const QSettings stored;
    actions::Settings& settings = workspace.editor.settings;
    workspace.theme = stored.value("theme").toString() == "dark" ? render::Theme::dark : render::Theme::light;
    settings.newUnit = model::unitFromSymbol(stored.value("unit").toString().toStdString()).value_or(settings.newUnit);
    settings.newFractions = stored.value("fractions").toBool();
    settings.material = stored.value("material", toQt(settings.material)).toString().toStdString();
    window.restoreGeometry(stored.value("geometry").toByteArray());
    window.restoreState(stored.value("panes").toByteArray());
}

void savePreferences(const QMainWindow& window, const Workspace& workspace) {
    QSettings stored;
    const actions::Settings& settings = workspace.editor.settings;
    stored.setValue("theme", workspace.theme == render::Theme::dark ? "dark" : "light");
    stored.setValue("unit", toQt(symbolOf(settings.newUnit)));
    stored.setValue("fractions", settings.newFractions);
    stored.setValue("material", toQt(settings.material));
    stored.setValue("geometry", window.saveGeometry());
    stored.setValue("panes", window.saveState());
}

QStringList recentFiles() {
    return QSettings().value("recent").toStringList();
}

void noteRecentFile(const QString& path) {
    constexpr int most = 10;
    QStringList files = recentFiles();
    files.removeAll(path);
    files.prepend(path);
    QSettings().setValue("recent", files.mid(0, most));
}

} // namespace knarr::gui
