#include "gui/region_map.hpp"

#include "edit/anchoring.hpp"
#include "edit/quantities.hpp"
#include "gui/look.hpp"
#include "model/error.hpp"

#include <QMouseEvent>
#include <QPainter>
#include <QPainterPath>
#include <QToolButton>

namespace knarr::gui {
namespace {

constexpr QRectF chart(54, 32, 260, 190);
constexpr int legendTop = 248;
constexpr int legendPitch = 17;
constexpr std::size_t mostReasons = 12;

} // namespace

RegionMap::RegionMap(Workspace& workspace, QWidget* image) : QFrame(image), workspace_(&workspace) {
    setObjectName("regionMap");
    setFrameShape(QFrame::StyledPanel);
    setAutoFillBackground(true);
    auto* close = new QToolButton(this);
    close->setText("Close");
    close->setToolTip("Close the map.");
    close->move(278, 3);
    connect(close, &QToolButton::clicked, this, &QWidget::hide);
    hide();
    workspace.onRefresh([this] {
        setVisible(isVisible() && of_ == workspace_->editor.history().current());
        move(8, parentWidget()->height() - height() - 8);
        update();
    });
}

void RegionMap::open() {
    edit::Editor& editor = workspace_->editor;
    const std::array names{editor.chosenValues().at(0), editor.chosenValues().at(1)};
    editor.job().start("Mapping " + names[0] + " and " + names[1], [this, names, document = editor.history().current()](
                                                                       const std::stop_token& stop) {
        if (const std::string flaw = leeway::flawOf(*document); !flaw.empty()) {
            throw model::InputError("the model is not valid to begin with: " + flaw);
        }
        return [this, names, region = leeway::jointRegionOf(*document, names, stop)] { showRegion(names, region); };
    });
}

void RegionMap::showRegion(const std::array<std::string, 2>& names, leeway::JointRegion region) {
    if (region.loops.empty()) {
        throw model::InputError("these two have no room to change together");
    }
    of_ = workspace_->editor.history().current();
    names_ = names;
    region_ = std::move(region);
    bounds_ = {};
    std::ranges::for_each(region_.loops,
                          [&](const geometry::Polygon& loop) { bounds_.add(geometry::boxAround(loop)); });
    reasons_.clear();
    for (const leeway::JointRegion::Border& border : region_.borders) {
        const bool isSeen = QLineF(placeOf(border.points.front()), placeOf(border.points.back())).length() > 12 ||
                            border.points.size() > 4;
        if (isSeen && !border.reason.empty() && !model::includes(reasons_, border.reason) &&
            reasons_.size() < mostReasons) {
            reasons_.push_back(border.reason);
        }
    }
    resize(332, legendTop + legendPitch * static_cast<int>(reasons_.size()) + 6);
    show();
    raise();
}

QPointF RegionMap::placeOf(Vec2 values) const {
    const Vec3 size = bounds_.high - bounds_.low;
    return {chart.left() + chart.width() * (values.x - bounds_.low.x) / size.x,
            chart.bottom() - chart.height() * (values.y - bounds_.low.y) / size.y};
}

QString RegionMap::textOf(std::size_t axis, double value) const {
    const double step = std::pow(10, std::floor(std::log10(bounds_.high[axis] - bounds_.low[axis])) - 2);
    return toQt(quantityText(workspace_->editor, workspace_->editor.kinds().of(names_.at(axis)).quantity(),
                             step * std::round(value / step) + 0.0));
}

void RegionMap::paintEvent(QPaintEvent* event) {
    QFrame::paintEvent(event);
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const auto colour = [&](scene::Ink ink) { return inkColour(ink, workspace_->theme); };
    const auto lineThrough = [&](const std::vector<Vec2>& points) {
        QPolygonF line;
        std::ranges::for_each(points, [&](Vec2 point) { line << placeOf(point); });
        return line;
    };
    QPainterPath inside;
    std::ranges::for_each(region_.loops, [&](const geometry::Polygon& loop) { inside.addPolygon(lineThrough(loop)); });
    QColor fill = colour(scene::Ink::valid);
    fill.setAlphaF(0.25F);
    painter.fillRect(chart, colour(scene::Ink::background));
    painter.fillPath(inside, fill);
    painter.setPen(QPen(colour(scene::Ink::limit), 2));
    for (const auto& [points, reason] : region_.borders) {
        painter.drawPolyline(reason.empty() ? QPolygonF() : lineThrough(points));
    }
    std::vector<QRectF> taken;
    for (const auto& [points, reason] : region_.borders) {
        const auto number = std::ranges::find(reasons_, reason) - reasons_.begin();
        const QPointF middle = placeOf(mix(points[(points.size() - 1) / 2], points[points.size() / 2], 0.5));
        const QRectF badge(middle - QPointF(8, 8), QSizeF(16, 16));
        const bool isLong = QLineF(placeOf(points.front()), placeOf(points.back())).length() > 12 || points.size() > 4;
        if (number < std::ssize(reasons_) && isLong &&
            std::ranges::none_of(taken, [&](const QRectF& other) { return other.intersects(badge); })) {
            painter.setPen(colour(scene::Ink::limit));
            painter.setBrush(colour(scene::Ink::background));
            painter.drawEllipse(taken.emplace_back(badge));
            painter.drawText(badge, Qt::AlignCenter, QString::number(number + 1));
        }
    }
    painter.setPen(colour(scene::Ink::text));
    painter.drawText(
        QPointF(8, 19),
        fontMetrics().elidedText(toQt("↑ " + names_[1] + " = ") + textOf(1, region_.present.y), Qt::ElideMiddle, 260));
    const QRectF below(chart.left(), chart.bottom() + 8, chart.width(), 16);
    painter.drawText(below, Qt::AlignLeft, textOf(0, bounds_.low.x));
    painter.drawText(
        below, Qt::AlignHCenter,
        fontMetrics().elidedText(toQt(names_[0] + " = ") + textOf(0, region_.present.x) + " →", Qt::ElideMiddle, 170));
    painter.drawText(below, Qt::AlignRight, textOf(0, bounds_.high.x));
    const QRectF beside(0, chart.top(), chart.left() - 10, chart.height());
    painter.drawText(beside, static_cast<int>((Qt::AlignRight | Qt::AlignTop).toInt()), textOf(1, bounds_.high.y));
    painter.drawText(beside, static_cast<int>((Qt::AlignRight | Qt::AlignBottom).toInt()), textOf(1, bounds_.low.y));
    for (std::size_t i = 0; i < reasons_.size(); ++i) {
        painter.drawText(8, legendTop + 12 + legendPitch * static_cast<int>(i),
                         fontMetrics().elidedText(QString("%1  %2").arg(i + 1).arg(toQt(reasons_[i])), Qt::ElideRight,
                                                  width() - 16));
    }
    const QPointF at = placeOf(region_.present);
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour(scene::Ink::dimension));
    painter.drawPolygon(QPolygonF({at + QPointF(-7, 0), at + QPointF(0, -7), at + QPointF(7, 0), at + QPointF(0, 7)}));
}

void RegionMap::dragTo(QPointF place) {
    const Vec3 size = bounds_.high - bounds_.low;
    const auto rounded = [](double value, double span) {
        const double step = std::pow(10, std::floor(std::log10(span / 50)));
        return model::plainNumber(model::shortText(step * std::round(value / step), 9)).value_or(value);
    };
    const Vec2 wanted{bounds_.low.x + size.x * (place.x() - chart.left()) / chart.width(),
                      bounds_.low.y + size.y * (chart.bottom() - place.y()) / chart.height()};
    const geometry::Region valid(region_.loops);
    // Beyond a border, it goes as far that way as it can.
    for (int share = 100; share > 0; --share) {
        const Vec2 exact = mix(region_.present, wanted, share / 100.0);
        const Vec2 values{rounded(exact.x, size.x), rounded(exact.y, size.y)};
        if (valid.contains(values) && !valid.boundaryIsNear(values, values, 2e-3 * std::min(size.x, size.y))) {
            if (std::optional<model::Document> moved = rays_->documentAt(std::array{values.x, values.y})) {
                edit::Anchoring(*of_).release(*moved);
                workspace_->editor.preview(std::make_shared<const model::Document>(std::move(*moved)));
                region_.present = values;
            }
            return;
        }
    }
}

void RegionMap::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton && chart.contains(event->position())) {
        workspace_->act([&] { rays_.emplace(*of_, std::vector(names_.begin(), names_.end()), std::stop_token{}); });
        mouseMoveEvent(event);
    }
}

void RegionMap::mouseMoveEvent(QMouseEvent* event) {
    if (rays_) {
        workspace_->act([&] { dragTo(event->position()); });
    }
}

void RegionMap::mouseReleaseEvent(QMouseEvent* /*event*/) {
    if (std::exchange(rays_, std::nullopt)) {
        workspace_->act([&] {
            edit::Editor& editor = workspace_->editor;
            editor.commit(*editor.shown(), "Change " + names_[0] + " and " + names_[1]);
            of_ = editor.history().current();
        });
    }
}

} // namespace knarr::gui
