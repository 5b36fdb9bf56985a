#include "gui/range_bar.hpp"

#include "edit/quantities.hpp"
#include "gui/look.hpp"
#include "gui/values_model.hpp"

#include <QPainter>

namespace knarr::gui {

void RangeBar::paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const {
    QStyledItemDelegate::paint(painter, option, index);
    const edit::Editor& editor = workspace_->editor;
    const present::ValueRow* row = dynamic_cast<const ValuesModel&>(*index.model()).rowAt(index);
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
    const auto [low, high] = range->valid();
    // An open end is drawn at twice the distance of the closed one.
    const double reach =
        std::max({std::isinf(low) ? 0 : range->value - low, std::isinf(high) ? 0 : high - range->value, 1e-9});
    const double below = std::isinf(low) ? 2 * reach : range->value - low;
    const double above = std::isinf(high) ? 2 * reach : high - range->value;
    const double x = area.left() + area.width() * (below + above > 0 ? below / (below + above) : 0.5);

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
