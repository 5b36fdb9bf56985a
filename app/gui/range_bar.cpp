#include "gui/range_bar.hpp"

#include "edit/quantities.hpp"
#include "gui/look.hpp"
#include "gui/values_model.hpp"
#include "model/names.hpp"

#include <QPainter>

namespace knarr::gui {

double RangeBar::shareOf(const ranges::Interval& valid, double value) {
    // In millimetres, the bar then reaches to ten metres.
    const auto reach = [](double distance) { return std::min(std::log10(1 + std::max(distance, 0.0)) / 4, 0.93); };
    if (std::isinf(valid.low) && std::isinf(valid.high)) {
        return 0.5 + (reach(value) - reach(-value)) / 2;
    }
    return std::isinf(valid.high)   ? reach(value - valid.low)
           : std::isinf(valid.low)  ? 1 - reach(valid.high - value)
           : valid.high > valid.low ? std::clamp((value - valid.low) / (valid.high - valid.low), 0.0, 1.0)
                                    : 0.5;
}

void RangeBar::paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const {
    QStyledItemDelegate::paint(painter, option, index);
    const edit::Editor& editor = workspace_->editor;
    const present::ValueRow* row = dynamic_cast<const ValuesModel&>(*index.model()).rowAt(index);
    if (!index.data().toString().isEmpty()) {
        return;
    }
    const ranges::Range* range = row != nullptr ? editor.ranges().rangeOf(present::textOf(editor, *row).name) : nullptr;
    if (range == nullptr) {
        if (row != nullptr && !editor.ranges().flaw().empty() && present::textOf(editor, *row).hasValue) {
            painter->setPen(inkColour(scene::Ink::fault, workspace_->theme));
            painter->drawText(option.rect, Qt::AlignCenter, "not valid");
        }
        return;
    }
    const bool stale = editor.ranges().isStale();
    const auto colour = [&](scene::Ink ink) { return inkColour(stale ? scene::Ink::stale : ink, workspace_->theme); };
    const QRectF area = QRectF(option.rect).adjusted(6, 1, -6, -1);
    const double y = area.top() + 7;
    // It follows a drag, though the range is that of the document.
    const model::Constraint* dimension = findConstraint(*editor.shown(), range->name);
    const model::Parameter* parameter = findParameter(*editor.shown(), range->name);
    const double value = model::plainNumber(dimension != nullptr   ? dimension->value
                                            : parameter != nullptr ? parameter->value
                                                                   : "")
                             .value_or(range->value);
    const double scale = range->quantity == model::Quantity::length ? millimetresIn(editor.document().units) : 1;
    const double x =
        area.left() + area.width() * shareOf({scale * range->valid().low, scale * range->valid().high}, scale * value);
    painter->save();
    painter->setRenderHint(QPainter::Antialiasing);
    painter->setPen(QPen(colour(scene::Ink::valid), 3, stale ? Qt::DotLine : Qt::SolidLine, Qt::FlatCap));
    painter->drawLine(QPointF(area.left(), y), QPointF(area.right(), y));
    QFont small = option.font;
    small.setPixelSize(10);
    painter->setFont(small);
    for (const auto& [end, at, outward] :
         {std::tuple{&range->low, area.left(), -1.0}, std::tuple{&range->high, area.right(), 1.0}}) {
        const double back = end->limit ? 0 : -5 * outward;
        painter->setPen(QPen(colour(end->limit ? scene::Ink::limit : scene::Ink::valid), 2));
        painter->drawPolyline(QPolygonF({{at + back, y - 4.5}, {at, y}, {at + back, y + 4.5}}));
        painter->setPen(colour(scene::Ink::text));
        painter->drawText(area,
                          static_cast<int>((Qt::AlignBottom | (outward < 0 ? Qt::AlignLeft : Qt::AlignRight)).toInt()),
                          end->limit        ? toQt(edit::quantityText(editor, range->quantity, end->limit->value))
                          : end->searchedTo ? "far"
                                            : "any");
    }
    painter->setPen(Qt::NoPen);
    painter->setBrush(colour(scene::Ink::dimension));
    painter->drawPolygon(QPolygonF({{x - 5, y}, {x, y - 5}, {x + 5, y}, {x, y + 5}}));
    painter->restore();
}

} // namespace knarr::gui
