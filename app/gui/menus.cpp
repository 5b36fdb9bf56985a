#include "gui/menus.hpp"

#include "gui/look.hpp"

#include <QMainWindow>
#include <QMenuBar>
#include <QToolBar>
#include <QToolButton>

namespace knarr::gui {
namespace {

/// The groups of the toolbar. The icons of the first are known to all, and need no captions.
std::vector<std::vector<const char*>> toolbarGroups() {
    return {{"open", "save", "undo", "redo"},
            {"select", "line", "rectangle-tool", "circle", "erase"},
            {"board", "push-pull", "fillet", "hole"},
            {"interpret", "freehand", "lift"},
            {"move", "copy"},
            {"dimension", "measure"},
            {"search", "help"}};
}

/// The tools that wait behind the arrow of another's button.
std::vector<const char*> toolsBehind(const QString& id) {
    static const std::map<QString, std::vector<const char*>> behind{
        {"rectangle-tool", {"centred-rectangle", "slot", "polygon", "offset-tool", "work-plane"}},
        {"circle", {"arc"}},
        {"push-pull", {"revolve", "text", "place-outline"}},
        {"fillet", {"chamfer", "shell"}},
        {"hole", {"countersunk", "counterbored"}},
        {"erase", {"trim"}},
        {"move", {"rotate", "scale"}},
        {"copy", {"mirror-tool", "row-tool", "ring-tool"}},
        {"dimension", {"solve"}},
        {"interpret", {"hide"}},
        {"freehand", {"hidden-pen"}}};
    return behind.contains(id) ? behind.at(id) : std::vector<const char*>{};
}

void addToolsBehind(const QMainWindow& window, QToolBar& toolbar, const QString& id) {
    auto* button = qobject_cast<QToolButton*>(toolbar.widgetForAction(toolbar.actions().back()));
    for (const char* behind : toolsBehind(id)) {
        if (button->menu() == nullptr) {
            button->setMenu(new QMenu(button));
            button->setPopupMode(QToolButton::MenuButtonPopup);
        }
        auto* action = window.findChild<QAction*>(behind);
        button->menu()->addAction(action);
        // The button shows the tool that is in use, and its own again afterwards.
        QObject::connect(action, &QAction::toggled, button,
                         [button, action, own = button->defaultAction()](bool isInUse) {
                             if (isInUse || button->defaultAction() == action) {
                                 button->setDefaultAction(isInUse ? action : own);
                             }
                         });
    }
}

QMenu* menuAt(QMainWindow& window, const QString& path) {
    if (auto* found = window.findChild<QMenu*>(path)) {
        return found;
    }
    const QString parent = path.section('/', 0, -2);
    QMenu* menu =
        parent.isEmpty() ? window.menuBar()->addMenu(path) : menuAt(window, parent)->addMenu(path.section('/', -1));
    menu->setObjectName(path);
    menu->setToolTipsVisible(true);
    return menu;
}

QAction* addCommand(QMainWindow& window, Workspace& workspace, const commands::Command& command) {
    auto* action = new QAction(titleOf(command), &window);
    action->setObjectName(toQt(command.id));
    action->setIconText(titleOf(command).remove("…").section(' ', 0, 0));
    action->setShortcuts(QKeySequence::listFromString(toQt(command.shortcut)));
    action->setToolTip(toolTipOf(command));
    action->setCheckable(command.checked != nullptr);
    QObject::connect(action, &QAction::triggered, &window, [&workspace, id = command.id] { workspace.run(id); });
    QMenu* menu = menuAt(window, toQt(command.menu));
    if (command.title.starts_with('-')) {
        menu->addSeparator();
    }
    menu->addAction(action);
    return action;
}

} // namespace

QString toolTipOf(const commands::Command& command) {
    const QString shortcut = shortcutOf(command);
    return QString("<b>%1</b>%2<br>%3")
        .arg(titleOf(command).remove("…").toHtmlEscaped(), shortcut.isEmpty() ? "" : " (" + shortcut + ')',
             toQt(command.help).toHtmlEscaped());
}

void addMenusAndToolbar(QMainWindow& window, Workspace& workspace) {
    for (const char* title :
         {"File", "Edit", "Draw", "Shape", "Sketch", "Faces", "Constrain", "Construct", "Measure", "View", "Help"}) {
        menuAt(window, title);
    }
    std::vector<QAction*> actions;
    for (const commands::Command& command : workspace.commands) {
        actions.push_back(addCommand(window, workspace, command));
    }
    QToolBar* toolbar = window.addToolBar("Tools");
    toolbar->setObjectName("toolbar");
    toolbar->setToolButtonStyle(Qt::ToolButtonTextUnderIcon);
    toolbar->setIconSize({24, 24});
    QFont captions = toolbar->font();
    // With a desktop's larger font, the last tools would not fit a small screen.
    constexpr int tallestCaption = 11;
    captions.setPixelSize(std::min(QFontInfo(captions).pixelSize() * 11 / 12, tallestCaption));
    toolbar->setMovable(false);
    window.findChild<QAction*>("help")->setIconText("Help");
    for (const std::vector<const char*>& group : toolbarGroups()) {
        const bool isFirst = toolbar->actions().isEmpty();
        if (!isFirst) {
            toolbar->addSeparator();
        }
        for (const char* id : group) {
            toolbar->addAction(window.findChild<QAction*>(id));
            auto* button = qobject_cast<QToolButton*>(toolbar->widgetForAction(toolbar->actions().back()));
            button->setFont(captions);
            button->setToolButtonStyle(isFirst ? Qt::ToolButtonIconOnly : Qt::ToolButtonTextUnderIcon);
            addToolsBehind(window, *toolbar, id);
        }
    }
    workspace.onRefresh([&workspace, actions, painted = std::optional<render::Theme>()]() mutable {
        const edit::Editor& editor = workspace.editor;
        const bool themeChanged = std::exchange(painted, workspace.theme) != workspace.theme;
        for (std::size_t i = 0; i < actions.size(); ++i) {
            const commands::Command& command = workspace.commands[i];
            actions[i]->setEnabled(!command.enabled || command.enabled(editor));
            actions[i]->setChecked(command.checked && command.checked(editor));
            if (command.id == "undo" || command.id == "redo") {
                const QString step =
                    toQt(command.id == "undo" ? editor.history().undoName() : editor.history().redoName());
                actions[i]->setText(step.isEmpty() ? titleOf(command) : titleOf(command) + ": " + step);
            }
            if (themeChanged) {
                actions[i]->setIcon(iconNamed(toQt(command.id), workspace.theme));
            }
        }
    });
}

} // namespace knarr::gui
