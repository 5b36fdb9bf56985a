#include "gui/triad.hpp"

#include "gui/look.hpp"

#include <QMouseEvent>
#include <QPainter>

namespace knarr::gui {
namespace {

constexpr double armPixels = 29;
constexpr double pixelsToARadian = 60;
constexpr double tipPixels = 9;

} // namespace

Triad::Triad(Workspace& workspace) : workspace_(&workspace) {
    setObjectName("triad");
    setFixedSize(82, 82);
    setCursor(Qt::OpenHandCursor);
    setToolTip("Drag to turn the view. Click a letter to look along that axis.");
    workspace.onRefresh([this, drawn = scene::Camera()]() mutable {
        if (std::exchange(drawn, workspace_->editor.camera()) != workspace_->editor.camera()) {
            update();
        }
    });
}

QPointF Triad::tipOf(const Vec3& direction) const {
    const scene::Camera& camera = workspace_->editor.camera();
    return QRectF(rect()).center() + armPixels * QPointF(dot(direction, camera.right()), -dot(direction, camera.up()));
}

void Triad::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(inkColour(scene::Ink::stale, workspace_->theme));
    painter.setBrush(inkColour(scene::Ink::background, workspace_->theme));
    painter.drawEllipse(QRectF(rect()).adjusted(2, 2, -2, -2));
    std::array<std::size_t, 3> farToNear{0, 1, 2};
    std::ranges::sort(farToNear, {}, [&](std::size_t axis) { return workspace_->editor.camera().towardEye()[axis]; });
    for (const std::size_t axis : farToNear) {
        const QColor colour =
            inkColour(std::array{scene::Ink::axisX, scene::Ink::axisY, scene::Ink::axisZ}[axis], workspace_->theme);
        const QPointF tip = tipOf(geometry::axisVector(axis));
        painter.setPen(QPen(colour, 2.5));
        painter.drawLine(tipOf({}), tip);
        painter.setBrush(colour);
        painter.drawEllipse(tip, tipPixels - 1, tipPixels - 1);
        painter.setPen(inkColour(scene::Ink::plate, workspace_->theme));
        painter.drawText(QRectF(tip - QPointF(tipPixels, tipPixels + 1), QSizeF(2 * tipPixels, 2 * tipPixels)),
                         Qt::AlignCenter, QString("xyz").mid(static_cast<int>(axis), 1));
    }
}

void Triad::mousePressEvent(QMouseEvent* event) {
    pressedAt_ = last_ = event->position();
}

void Triad::mouseMoveEvent(QMouseEvent* event) {
    const QPointF step = event->position() - std::exchange(last_, event->position());
    workspace_->act([&] {
        scene::Camera& camera = workspace_->editor.camera();
        const Vec3 axis = step.x() * camera.up() + step.y() * camera.right();
        camera.turn(unit(axis), -norm(axis) / pixelsToARadian, workspace_->editor.pivot());
    });
}

void Triad::mouseReleaseEvent(QMouseEvent* event) {
    for (std::size_t axis = 0; axis < 3 && (event->position() - pressedAt_).manhattanLength() < 3; ++axis) {
        const Vec3 direction = geometry::axisVector(axis);
        if (QLineF(tipOf(direction), pressedAt_).length() <= tipPixels) {
            // A second click looks from the other side.
            scene::Camera& camera = workspace_->editor.camera();
            workspace_->act([&] {
                camera.lookFrom(dot(camera.towardEye(), direction) > 0.999 ? -direction : direction, {0, 0, 1});
            });
            return;
        }
    }
}

} // namespace knarr::gui
