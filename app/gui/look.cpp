#include "gui/look.hpp"

#include <QApplication>
#include <QBoxLayout>
#include <QFile>
#include <QPainter>
#include <QPalette>
#include <QSvgRenderer>
#include <QToolButton>
#include <QToolTip>

namespace knarr::gui {

QColor inkColour(scene::Ink ink, render::Theme theme) {
    const render::Colour colour = render::colourOf(ink, theme);
    return {colour.red, colour.green, colour.blue};
}

void applyTheme(render::Theme theme) {
    const bool dark = theme == render::Theme::dark;
    const QColor text = inkColour(scene::Ink::text, theme);
    QPalette palette(dark ? QColor(0x383C44) : QColor(0xEFEFEB), dark ? QColor(0x2B2E34) : QColor(0xECECE8));
    for (const QPalette::ColorRole role :
         {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, text);
        palette.setColor(QPalette::Disabled, role, inkColour(scene::Ink::stale, theme));
    }
    palette.setColor(QPalette::Base, inkColour(scene::Ink::plate, theme));
    palette.setColor(QPalette::ToolTipBase, inkColour(scene::Ink::plate, theme));
    palette.setColor(QPalette::AlternateBase, inkColour(scene::Ink::background, theme));
    palette.setColor(QPalette::PlaceholderText, inkColour(scene::Ink::reference, theme));
    palette.setColor(QPalette::Link, inkColour(scene::Ink::freeVertex, theme));
    palette.setColor(QPalette::Highlight, dark ? QColor(0x2F5C96) : QColor(0xC4DDFB));
    palette.setColor(QPalette::HighlightedText, text);
    QApplication::setPalette(palette);
    QToolTip::setPalette(palette);
}

QIcon iconNamed(const QString& name, render::Theme theme) {
    QFile file(":/icons/" + name + ".svg");
    if (!file.open(QIODevice::ReadOnly)) {
        return {};
    }
    // The files are drawn in the light theme's ink and accent.
    QByteArray svg = file.readAll();
    svg.replace("#22252a", inkColour(scene::Ink::text, theme).name().toLatin1());
    svg.replace("#1c64c8", inkColour(scene::Ink::freeVertex, theme).name().toLatin1());
    QSvgRenderer renderer(svg);
    QIcon icon;
    for (const int side : {16, 24, 32, 48, 96}) {
        QPixmap pixmap(side, side);
        pixmap.fill(Qt::transparent);
        QPainter painter(&pixmap);
        renderer.render(&painter);
        painter.end();
        icon.addPixmap(pixmap);
    }
    return icon;
}

QToolButton* addButton(QBoxLayout& row, const QString& text, const QString& tip, const std::function<void()>& run) {
    auto* button = new QToolButton;
    button->setText(text);
    button->setToolTip(tip);
    button->setFocusPolicy(Qt::NoFocus);
    button->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    QObject::connect(button, &QToolButton::clicked, button, run);
    row.addWidget(button);
    return button;
}

} // namespace knarr::gui
