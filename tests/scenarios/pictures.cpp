#include "scenarios/pictures.hpp"

#include <QPainter>

namespace knarr::test {

QImage photographOf(const Strokes& strokes, const Shot& shot) {
    const QRectF sheet(0, 0, 297, 210);
    const auto at = [&](double x, double y) { return QPointF(x * shot.size.width(), y * shot.size.height()); };
    QImage image(shot.size, QImage::Format_RGB32);
    image.fill(QColor(110, 75, 45));
    QPainter painter(&image);
    painter.setRenderHint(QPainter::Antialiasing);
    // As a camera of a phone's focal length sees it from the side and above.
    QPolygonF corners;
    for (const Vec3 corner : {Vec3{-148.5, -105, 0}, {148.5, -105, 0}, {148.5, 105, 0}, {-148.5, 105, 0}}) {
        const Vec3 seen =
            shot.isTilted ? rotated(rotated(corner, {0, 0, 1}, 0.12), unit(Vec3{1, 0.4, 0}), -0.45) + Vec3{0, -12, 330}
                          : corner + Vec3{0, 0, 220};
        corners << at(0.5, 0.5) + 0.8 * shot.size.width() / seen.z * QPointF(seen.x, seen.y);
    }
    QTransform view;
    QTransform::quadToQuad(QPolygonF({sheet.topLeft(), sheet.topRight(), sheet.bottomRight(), sheet.bottomLeft()}),
                           corners, view);
    painter.setTransform(view);
    painter.fillRect(sheet, QColor(240, 236, 226));
    painter.setPen(QPen(QColor(150, 175, 215), 0.3));
    for (int line = 1; shot.isRuled && line < 30; ++line) {
        painter.drawLine(QLineF(0, 7 * line, 297, 7 * line));
    }
    painter.setPen(QPen(shot.pen, 0.7, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    const geometry::Box bounds = boundsOf(strokes);
    for (const lift::Stroke& stroke : strokes) {
        QPolygonF line;
        for (const Vec2 point : stroke.points) {
            const Vec2 own = 210 / bounds.diagonal() * (point - bounds.centre().xy());
            line << sheet.center() + QPointF(own.x, -own.y);
        }
        painter.drawPolyline(line);
    }
    QFont font = painter.font();
    font.setPixelSize(9);
    font.setItalic(true);
    painter.setFont(font);
    painter.drawText(QPointF(25, 25), "oak, 2 off");
    painter.resetTransform();
    QLinearGradient shadow(at(0.3, 0.2), at(1, 1));
    shadow.setStops({{0, QColor(0, 0, 0, 0)}, {1, QColor(0, 0, 0, 80)}});
    painter.fillRect(image.rect(), shadow);
    Random random(1);
    for (int speck = 0; speck < 40'000; ++speck) {
        painter.fillRect(QRectF(at(random.between(0, 1), random.between(0, 1)), QSizeF(1, 1)), QColor(0, 0, 0, 25));
    }
    painter.end();
    return image.scaled(shot.size / shot.blur, Qt::IgnoreAspectRatio, Qt::SmoothTransformation)
        .scaled(shot.size, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
}

} // namespace knarr::test
