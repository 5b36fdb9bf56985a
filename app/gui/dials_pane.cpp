#include "gui/dials_pane.hpp"

#include <QDial>
#include <QGridLayout>
#include <QLabel>

#include <utility>

namespace knarr::gui {
namespace {

QDial* addDial(QGridLayout& layout, const QString& title, const QString& help) {
    const int place = layout.count() / 2;
    auto* dial = new QDial;
    dial->setObjectName("dial" + QString(title).remove(' '));
    dial->setToolTip(help);
    dial->setFocusPolicy(Qt::NoFocus);
    dial->setFixedSize(54, 54);
    layout.addWidget(dial, 2 * (place / 3), place % 3, Qt::AlignCenter);
    layout.addWidget(new QLabel(title), 2 * (place / 3) + 1, place % 3, Qt::AlignCenter);
    return dial;
}

/// It has no ends: `turn` gets the radians of each step, clockwise.
void makeEndless(QDial* dial, Workspace& workspace, void (*turn)(edit::Editor&, double)) {
    dial->setRange(0, 360);
    dial->setWrapping(true);
    QObject::connect(dial, &QDial::valueChanged, dial, [&workspace, turn, last = 0](int value) mutable {
        const double degrees = std::remainder(value - std::exchange(last, value), 360);
        workspace.act([&] { turn(workspace.editor, degrees * geometry::radiansPerDegree); });
    });
}

void makeBounded(QDial* dial, Workspace& workspace, double most, double (*get)(const edit::Editor&),
                 void (*set)(edit::Editor&, double)) {
    dial->setRange(0, static_cast<int>(100 * most));
    QObject::connect(dial, &QDial::valueChanged, dial,
                     [&workspace, set](int value) { workspace.act([&] { set(workspace.editor, value / 100.0); }); });
    workspace.onRefresh([dial, &workspace, get] {
        const QSignalBlocker quiet(dial);
        dial->setValue(static_cast<int>(std::lround(100 * get(workspace.editor))));
    });
}

} // namespace

QWidget* makeDialsPane(Workspace& workspace) {
    using edit::Editor;
    auto* pane = new QWidget;
    auto* layout = new QGridLayout(pane);
    layout->setContentsMargins(6, 2, 6, 4);
    layout->setVerticalSpacing(0);
    makeEndless(
        addDial(*layout, "Turn", "Turn the view about the screen's vertical."), workspace,
        [](Editor& editor, double angle) { editor.camera().turn(editor.camera().up(), -angle, editor.pivot()); });
    makeEndless(
        addDial(*layout, "Tilt", "Turn the view about the screen's horizontal."), workspace,
        [](Editor& editor, double angle) { editor.camera().turn(editor.camera().right(), -angle, editor.pivot()); });
    makeEndless(
        addDial(*layout, "Roll", "Turn the view about the line of sight."), workspace,
        [](Editor& editor, double angle) { editor.camera().turn(editor.camera().towardEye(), angle, editor.pivot()); });
    makeEndless(addDial(*layout, "Zoom", "Make the model larger or smaller."), workspace,
                [](Editor& editor, double angle) {
                    editor.camera().zoom(std::exp(angle / 3), 0.5 * editor.camera().paneSize());
                });
    makeBounded(
        addDial(*layout, "Perspective", "From a parallel view to a wide angle."), workspace, 0.8,
        [](const Editor& editor) { return editor.camera().perspective(); },
        [](Editor& editor, double amount) { editor.camera().setPerspective(amount); });
    makeBounded(
        addDial(*layout, "Shrink faces", "Draw each face smaller, to see between them."), workspace, 0.8,
        [](const Editor& editor) { return editor.settings.faceShrink; },
        [](Editor& editor, double amount) { editor.settings.faceShrink = amount; });
    pane->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    return pane;
}

} // namespace knarr::gui
