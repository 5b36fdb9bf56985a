#include "gui/view_pane.hpp"

#include "gui/menus.hpp"
#include "gui/triad.hpp"

#include <QGridLayout>
#include <QToolButton>

namespace knarr::gui {

QWidget* makeViewPane(Workspace& workspace, QWidget* image) {
    auto* pane = new QWidget(image);
    pane->setObjectName("ViewPane");
    QFont small = pane->font();
    small.setPointSizeF(0.9 * small.pointSizeF());
    auto* layout = new QGridLayout(pane);
    layout->setContentsMargins(0, 0, 6, 6);
    layout->setSpacing(2);
    layout->addWidget(new Triad(workspace), 0, 0, 1, 2, Qt::AlignCenter);
    int place = 0;
    for (const char* id : {"top", "isometric", "front", "home", "right", "fit", "orbit", "pan"}) {
        auto* button = new QToolButton;
        button->setObjectName(QString("view-") + id);
        button->setText(titleOf(workspace.command(id)).section(' ', 0, 0).replace("Starting", "Start"));
        button->setToolTip(toolTipOf(workspace.command(id)));
        button->setFocusPolicy(Qt::NoFocus);
        button->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
        QObject::connect(button, &QToolButton::clicked, pane, [&workspace, id] { workspace.run(id); });
        button->setFont(small);
        button->setFixedHeight(button->fontMetrics().height() + 6);
        if (const commands::Command::Test& isInUse = workspace.command(id).checked) {
            button->setCheckable(true);
            workspace.onRefresh([&workspace, button, isInUse] { button->setChecked(isInUse(workspace.editor)); });
        }
        layout->addWidget(button, 1 + place / 2, place % 2);
        ++place;
    }
    return pane;
}

} // namespace knarr::gui
