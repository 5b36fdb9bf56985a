#include "gui/symbol_samples.hpp"

#include "gui/look.hpp"
#include "present/model_scene.hpp"

#include <QPainter>

#include <map>

namespace knarr::gui {
namespace {

using scene::Ink;
using scene::Shape;

void paintMarker(QPainter& painter, Shape shape, const QColor& colour) {
    const bool outlined = shape == Shape::ring || shape == Shape::cross;
    painter.setPen(outlined ? QPen(colour, 2.2) : QPen(Qt::NoPen));
    painter.setBrush(outlined ? QBrush() : QBrush(colour));
    switch (shape) {
    case Shape::disc: painter.drawEllipse(QPointF(), 3.5, 3.5); break;
    case Shape::ring: painter.drawEllipse(QPointF(), 5.5, 5.5); break;
    case Shape::square: painter.drawRect(QRectF(-3.5, -3.5, 7, 7)); break;
    case Shape::diamond: painter.drawPolygon(QPolygonF({{-6, 0}, {0, 6}, {6, 0}, {0, -6}})); break;
    case Shape::triangle: painter.drawPolygon(QPolygonF({{-6, 4}, {6, 4}, {0, -6}})); break;
    case Shape::cross: painter.drawLines({QLineF(-5, -5, 5, 5), QLineF(-5, 5, 5, -5)}); break;
    }
}

} // namespace

QImage symbolSample(const QString& name, render::Theme theme, double pixelRatio) {
    const std::map<QString, scene::Pen> pens{{"wire", present::penForEdge(0)},
                                             {"sheet", present::penForEdge(1)},
                                             {"solid", present::penForEdge(2)},
                                             {"crowded", present::penForEdge(3)},
                                             {"hidden", {Ink::solidEdge, 1.2F, true}},
                                             {"x", {Ink::axisX, 2}},
                                             {"y", {Ink::axisY, 2}},
                                             {"z", {Ink::axisZ, 2}},
                                             {"guide", {Ink::guide, 2}},
                                             {"fault", {Ink::fault, 5}},
                                             {"selected", {Ink::selected, 4}},
                                             {"kept", {Ink::kept, 4}},
                                             {"front", {Ink::face, 12}},
                                             {"back", {Ink::backFace, 12}},
                                             {"valid", {Ink::valid, 6}},
                                             {"stale", {Ink::stale, 4, true}},
                                             {"solvable", {Ink::valid, 2.5F, true}},
                                             {"ghost", {Ink::limit, 1, true}},
                                             {"plane", {Ink::plane, 12}}};
    const std::map<QString, std::pair<Shape, Ink>> markers{
        {"free", {Shape::disc, Ink::freeVertex}},        {"fixed", {Shape::square, Ink::fixedVertex}},
        {"locked", {Shape::triangle, Ink::fixedVertex}}, {"endpoint", {Shape::ring, Ink::hover}},
        {"midpoint", {Shape::diamond, Ink::hover}},      {"on-edge", {Shape::square, Ink::hover}},
        {"intersection", {Shape::cross, Ink::hover}},    {"limit", {Shape::cross, Ink::limit}},
        {"constructed", {Shape::cross, Ink::guide}},     {"handle", {Shape::diamond, Ink::dimension}}};
    const QSizeF size(name.startsWith("framed=") ? std::max(28.0, 7.0 * static_cast<double>(name.size()) - 39) : 28,
                      16);
    QImage image((pixelRatio * size).toSize(), QImage::Format_ARGB32_Premultiplied);
    image.setDevicePixelRatio(pixelRatio);
    image.fill(Qt::transparent);
    QPainter painter(&image);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.translate(size.width() / 2, size.height() / 2);
    if (const auto pen = pens.find(name); pen != pens.end()) {
        painter.setPen(QPen(inkColour(pen->second.ink, theme), pen->second.width,
                            pen->second.dashed ? Qt::DashLine : Qt::SolidLine, Qt::FlatCap));
        painter.drawLine(-13, 0, 13, 0);
    } else if (const auto marker = markers.find(name); marker != markers.end()) {
        paintMarker(painter, marker->second.first, inkColour(marker->second.second, theme));
    } else if (name.startsWith("framed=")) {
        QFont font;
        font.setPixelSize(11);
        painter.setFont(font);
        painter.setPen(inkColour(Ink::dimension, theme));
        const QRectF frame(1.5 - size.width() / 2, -7.5, size.width() - 3, 15);
        painter.drawRoundedRect(frame, 3, 3);
        painter.drawText(frame, Qt::AlignCenter, name.section('=', 1));
    } else {
        return {};
    }
    return image;
}

} // namespace knarr::gui
