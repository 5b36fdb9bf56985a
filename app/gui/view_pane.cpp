#include "gui/view_pane.hpp"

#include "gui/menus.hpp"
#include "gui/triad.hpp"

#include <QGridLayout>
#include <QToolButton>

namespace knarr::gui {

QWidget* makeViewPane(Workspace& workspace) {
    auto* pane = new QWidget;
    auto* layout = new QGridLayout(pane);
    layout->setContentsMargins(6, 2, 6, 4);
    layout->setSpacing(4);
    layout->addWidget(new Triad(workspace), 0, 0, 3, 1);
    int place = 0;
    for (const char* id : {"top", "isometric", "front", "home", "right", "fit"}) {
        auto* button = new QToolButton;
        button->setObjectName(QString("view-") + id);
        button->setText(titleOf(workspace.command(id)).section(' ', 0, 0).replace("Starting", "Start"));
        button->setToolTip(toolTipOf(workspace.command(id)));
        button->setFocusPolicy(Qt::NoFocus);
        button->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
        QObject::connect(button, &QToolButton::clicked, pane, [&workspace, id] { workspace.run(id); });
        layout->addWidget(button, place / 2, 1 + place % 2);
        ++place;
    }
    pane->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    return pane;
}

} // namespace knarr::gui
