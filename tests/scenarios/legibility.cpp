#include "scenarios/legibility.hpp"

#include "present/annotations.hpp"
#include "present/model_scene.hpp"

#include <QAbstractButton>
#include <QApplication>
#include <QHeaderView>
#include <QLabel>
#include <QLayout>
#include <QLineEdit>
#include <QListView>
#include <QMenuBar>
#include <QStyledItemDelegate>
#include <QTabBar>
#include <QTableView>
#include <QToolBar>
#include <QToolButton>

namespace knarr::test {
namespace {

using Findings = std::vector<std::string>;

void noteCutOff(const QString& text, const QWidget& widget, Findings& found) {
    found.push_back(QString(R"("%1" is cut off in %2 %3)")
                        .arg(text, widget.metaObject()->className(), widget.objectName())
                        .toStdString());
}

bool fitsOnButton(const QAbstractButton& button) {
    const auto* tool = qobject_cast<const QToolButton*>(&button);
    if (tool == nullptr) {
        return button.width() >= button.fontMetrics().size(Qt::TextShowMnemonic, button.text()).width() + 8;
    }
    // With an icon, it shows only that or is as large as it likes.
    return tool->icon().isNull() ? tool->width() >= tool->fontMetrics().horizontalAdvance(tool->text()) + 6
                                 : tool->width() >= tool->sizeHint().width();
}

bool fitsInLabel(const QLabel& label) {
    if (label.wordWrap() && label.textFormat() == Qt::PlainText) {
        const QRect room = label.contentsRect();
        const QRect needed = label.fontMetrics().boundingRect(room, Qt::TextWordWrap, label.text());
        return needed.width() <= room.width() && needed.height() <= room.height();
    }
    return label.wordWrap() ? label.heightForWidth(label.width()) <= label.height()
                            : label.sizeHint().width() <= label.width();
}

void checkCell(const QAbstractItemView& view, const QModelIndex& cell, Findings& found) {
    const auto* delegate = qobject_cast<const QStyledItemDelegate*>(view.itemDelegateForIndex(cell));
    const QRect place = view.visualRect(cell);
    const QVariant font = cell.data(Qt::FontRole);
    const int ornaments =
        (cell.data(Qt::CheckStateRole).isValid() ? 20 : 0) + (cell.data(Qt::DecorationRole).isValid() ? 20 : 0);
    const int width = std::min(place.right() + 1, view.viewport()->width()) - place.left() - 6 - ornaments;
    const QRect needed = QFontMetrics(font.isValid() ? font.value<QFont>() : view.font())
                             .boundingRect(0, 0, width, 0, view.property("wordWrap").toBool() ? Qt::TextWordWrap : 0,
                                           delegate->displayText(cell.data(), {}));
    if (!cell.data().toString().isEmpty() && (needed.width() > width || needed.height() > place.height())) {
        noteCutOff(cell.data().toString(), view, found);
    }
}

void checkCells(const QAbstractItemView& view, Findings& found) {
    if (const auto* header = qobject_cast<const QHeaderView*>(&view)) {
        for (int section = 0; section < header->count(); ++section) {
            const QString title = header->model()->headerData(section, header->orientation()).toString();
            if (header->fontMetrics().horizontalAdvance(title) + 4 > header->sectionSize(section)) {
                noteCutOff(title, view, found);
            }
        }
        return;
    }
    QModelIndexList seen;
    for (int y = 4; y < view.viewport()->height(); y += 12) {
        for (int x = 8; x < view.viewport()->width(); x += 40) {
            if (const QModelIndex cell = view.indexAt({x, y}); cell.isValid() && !seen.contains(cell)) {
                seen.push_back(cell);
                checkCell(view, cell, found);
            }
        }
    }
}

/// What a widget says, if that does not fit in it.
QString overflowOf(const QWidget& widget) {
    QString text = widget.property("text").toString();
    if (!text.isEmpty() && !widget.parentWidget()->inherits("QAbstractScrollArea") &&
        widget.parentWidget()->objectName() != "qt_scrollarea_viewport" &&
        !widget.parentWidget()->rect().contains(widget.geometry())) {
        return text;
    }
    if (const auto* button = qobject_cast<const QAbstractButton*>(&widget)) {
        return fitsOnButton(*button) ? "" : text;
    }
    if (const auto* label = qobject_cast<const QLabel*>(&widget)) {
        return fitsInLabel(*label) ? "" : text;
    }
    if (const auto* field = qobject_cast<const QLineEdit*>(&widget)) {
        return field->fontMetrics().horizontalAdvance(field->placeholderText()) < field->width()
                   ? ""
                   : field->placeholderText();
    }
    const bool isBar = qobject_cast<const QTabBar*>(&widget) != nullptr ||
                       qobject_cast<const QToolBar*>(&widget) != nullptr ||
                       qobject_cast<const QMenuBar*>(&widget) != nullptr;
    return isBar && widget.sizeHint().width() > widget.width() ? "its last entry" : "";
}

void layOut(QMainWindow& window, QSize size) {
    // Without the window system, whose answer would come at some later time.
    for (int round = 0; round < 2; ++round) {
        QApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
        window.layout()->setGeometry(QRect({}, size).adjusted(0, window.menuBar()->height(), 0, 0));
    }
    for (QAbstractItemView* view : window.findChildren<QAbstractItemView*>()) {
        if (view->isVisible() && qobject_cast<QHeaderView*>(view) == nullptr) {
            view->doItemsLayout();
        }
    }
}

Findings clashesIn(gui::MainWindow& window) {
    const edit::Editor& editor = window.workspace().editor;
    Findings found;
    for (std::size_t pane = 0; pane < editor.panes.count(); ++pane) {
        const auto* image = window.findChild<QWidget*>(QString("image%1").arg(pane));
        std::vector<QRect> covers;
        for (const char* name : {"notice", "ViewPane", "regionMap"}) {
            if (const auto* cover = window.findChild<QWidget*>(name); cover->isVisible()) {
                covers.emplace_back(cover->mapTo(&window, QPoint()) - image->mapTo(&window, QPoint()), cover->size());
            }
        }
        scene::Overlay overlay = present::overlayFor(editor, pane);
        present::drawOverlay(editor, pane, overlay);
        std::ranges::copy(clashesAmong(overlay.scene().labels, image->size(), covers), std::back_inserter(found));
    }
    return found;
}

} // namespace

Findings cutOffTextIn(const QWidget& root) {
    Findings found;
    for (const QWidget* widget : root.findChildren<QWidget*>()) {
        // Qt keeps spare tab bars and hidden panes outside the window.
        if (!widget->isVisible() || widget->window() != root.window() ||
            !QRect(widget->mapTo(&root, QPoint()), widget->size()).intersects(root.rect())) {
            continue;
        }
        if (const auto* view = qobject_cast<const QAbstractItemView*>(widget)) {
            checkCells(*view, found);
        } else if (const QString text = overflowOf(*widget); !text.isEmpty()) {
            noteCutOff(text, *widget, found);
        }
    }
    return found;
}

Findings clashesAmong(std::span<const scene::Scene::Label> labels, QSize pane, const std::vector<QRect>& covers) {
    QFont font;
    font.setPixelSize(12);
    Findings found;
    std::vector<QRectF> places;
    for (const scene::Scene::Label& label : labels) {
        QRectF place(0, 0, QFontMetrics(font).horizontalAdvance(gui::toQt(label.text)) + 4, 16);
        place.moveCenter({label.at.x, label.at.y});
        if (!QRectF({}, pane).contains(place)) {
            found.push_back('"' + label.text + "\" leaves the image");
        }
        if (std::ranges::any_of(covers, [&](const QRect& cover) { return place.intersects(cover); })) {
            found.push_back('"' + label.text + "\" is covered");
        }
        for (std::size_t other = 0; other < places.size(); ++other) {
            if (places[other].intersects(place)) {
                found.push_back('"' + label.text + "\" overlaps \"" + labels[other].text + '"');
            }
        }
        places.push_back(place);
    }
    return found;
}

Findings illegibleIn(gui::MainWindow& window, const QString& smallPicture) {
    constexpr QSize small(1280, 720);
    Findings found;
    if (const QSize least = window.minimumSizeHint(); least.expandedTo(small) != small) {
        found.push_back(QString("the window needs %1 x %2").arg(least.width()).arg(least.height()).toStdString());
    }
    QApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
    const QRect image = window.centralWidget()->geometry();
    // Drawing the image is what would take the time.
    window.setUpdatesEnabled(!smallPicture.isEmpty());
    for (const QSize size : {small, window.size()}) {
        layOut(window, size);
        for (const Findings& each : {cutOffTextIn(window), clashesIn(window)}) {
            for (const std::string& finding : each) {
                found.push_back("at a width of " + std::to_string(size.width()) + ", " + finding);
            }
        }
        if (size == small && !smallPicture.isEmpty()) {
            window.grab({{}, small}).save(smallPicture);
        }
    }
    window.setUpdatesEnabled(true);
    if (window.centralWidget()->geometry() != image) {
        found.emplace_back("the image has not got its size back");
    }
    return found;
}

} // namespace knarr::test
