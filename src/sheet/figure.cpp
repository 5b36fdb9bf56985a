#include "sheet/figure.hpp"

#include "drawing/hidden_lines.hpp"
#include "drawing/segments.hpp"
#include "geometry/plane.hpp"
#include "geometry/segment.hpp"
#include "model/face_shape.hpp"
#include "model/topology.hpp"
#include "model/typing/value_text.hpp"

#include <set>

namespace knarr::sheet {
namespace {

using Pen = io::Page::Pen;

/// An edge between two facets of a curved face is drawn only where it is that face's outline.
bool isInsideCurve(const model::Document& document, const model::Topology& topology, model::EdgeId edge,
                   const Vec3& towardEye) {
    const std::span<const model::Topology::Use> uses = topology.usesOf(edge);
    if (uses.size() != 2) {
        return false;
    }
    const Vec3 first = planeOf(document, document.faces[uses[0].face]).normal;
    const Vec3 second = planeOf(document, document.faces[uses[1].face]).normal;
    return (dot(first, towardEye) > 1e-9) == (dot(second, towardEye) > 1e-9);
}

std::vector<Vec3> pointsAlong(const io::TrueShape::Arc& arc) {
    constexpr int pieces = 64;
    std::vector<Vec3> points;
    for (int i = 0; i <= pieces; ++i) {
        points.push_back(arc.centre + rotated(arc.from - arc.centre, arc.axis, arc.sweep * i / pieces));
    }
    return points;
}

/// The value itself may have a space in it, as `1 1/2` has.
std::string withoutName(const std::string& text) {
    const std::size_t equals = text.rfind(" = ");
    return equals == std::string::npos ? text : text.substr(equals + 3);
}

void drawArrow(Vec2 tip, Vec2 from, io::Page& page) {
    const Vec2 back = (2.5 / distance(tip, from)) * (from - tip);
    for (const double side : {0.25, -0.25}) {
        page.lines.push_back({tip, tip + back + side * Vec2{-back.y, back.x}, Pen::thin});
    }
}

} // namespace

Figure::Figure(const model::Document& document, const io::TrueShape& shape, const model::View& view)
    : document_(&document), shape_(&shape), view_{unit(view.towardEye), view.up}, projection_(view_, document),
      bounds_(geometry::boxAround(projection_.imageOf(document))) {
    for (const io::TrueShape::Arc& arc : shape.arcs) {
        for (const Vec3& point : arc.edges.empty() ? pointsAlong(arc) : std::vector<Vec3>{}) {
            bounds_.add(projection_.toImage(point));
        }
    }
}

void Figure::placeAtFullSize() {
    placeAt({}, millimetresIn(document_->units));
    centre_ = Vec2{} - onPage({});
}

void Figure::labelCurves(io::Page& page) const {
    curves_.label([&](double length) { return lengthText(*document_, length / scale_, model::Medium::print); }, page);
}

void Figure::placeAt(Vec2 centre, double scale) {
    centre_ = centre;
    scale_ = scale;
}

Vec2 Figure::onPage(const Vec3& point) const {
    return centre_ + scale_ * (projection_.toImage(point) - bounds_.centre()).xy();
}

void Figure::drawEdges(io::Page& page, bool withHidden) {
    const std::vector<model::Stretch> hidden = drawing::hiddenLines(*document_, view_);
    const model::Topology topology(*document_);
    // Seen along an axis, many edges fall on one another.
    std::set<std::array<long, 4>> drawn;
    const auto drawPiece = [&](const Vec3& from, const Vec3& to, const io::TrueShape::Arc* arc, Pen pen) {
        const Vec2 a = onPage(from);
        const Vec2 b = onPage(to);
        const std::array key{std::lround(1e3 * a.x), std::lround(1e3 * a.y), std::lround(1e3 * b.x),
                             std::lround(1e3 * b.y)};
        if (arc != nullptr && norm(cross(arc->axis, view_.towardEye)) < 1e-6) {
            curves_.add(onPage(arc->centre), scale_ * distance(arc->from, arc->centre), a, b, pen);
        } else if (distance(a, b) > 1e-3 && drawn.insert(std::min(key, {key[2], key[3], key[0], key[1]})).second) {
            page.lines.push_back({a, b, pen});
        }
    };
    std::map<model::EdgeId, const io::TrueShape::Arc*> arcs;
    for (const io::TrueShape::Arc& arc : shape_->arcs) {
        std::ranges::for_each(arc.edges, [&](model::EdgeId edge) { arcs[edge] = &arc; });
        const std::vector<Vec3> points = arc.edges.empty() ? pointsAlong(arc) : std::vector<Vec3>{};
        for (std::size_t i = 1; i < points.size(); ++i) {
            drawPiece(points[i - 1], points[i], &arc, Pen::visible);
        }
    }
    const auto draw = [&](model::EdgeId edge, double from, double to, Pen pen) {
        if (to > from && !(std::ranges::binary_search(shape_->smoothEdges, edge) &&
                           isInsideCurve(*document_, topology, edge, view_.towardEye))) {
            drawPiece(pointOn(*document_, edge, from), pointOn(*document_, edge, to), arcs[edge], pen);
        }
    };
    for (const model::Edge& edge : document_->edges) {
        double from = 0;
        for (const model::Stretch& mark : drawing::marksOn(hidden, edge.id)) {
            draw(edge.id, from, mark.from, Pen::visible);
            from = mark.to;
        }
        draw(edge.id, from, 1, Pen::visible);
    }
    for (std::size_t i = 0; withHidden && i < hidden.size(); ++i) {
        draw(hidden[i].edge, hidden[i].from, hidden[i].to, Pen::hidden);
    }
    curves_.draw(page, withHidden);
}

bool Figure::drawLength(const Vec3& from, const Vec3& to, const Vec3& way, const std::string& text, io::Page& page) {
    constexpr int mostStacked = 3;
    const Vec2 a = onPage(from);
    const Vec2 b = onPage(to);
    Vec2 along = (1 / scale_) * (onPage(from + way) - a);
    if (std::abs(norm(along) - 1) > 1e-6 || std::abs(dot(b - a, along)) < 0.1) {
        return false;
    }
    along = (along.x < -1e-6 || (along.x < 1e-6 && along.y < 0) ? -1 : 1) * along;
    const Vec2 above{-along.y, along.x};
    Vec2 out = (dot(mix(a, b, 0.5) - centre_, above) > 0 ? 1 : -1) * above;
    double level = std::max(dot(a, out), dot(b, out)) + 6;
    if (std::abs(along.x * along.y) < 1e-6) {
        // Level and upright dimensions stack outside the view.
        const auto stackToward = [&](Vec2 side) -> int& {
            return stacked_.at(std::abs(side.x) > 0.5 ? (side.x < 0 ? 0 : 1) : (side.y < 0 ? 2 : 3));
        };
        out = (stackToward(out) < mostStacked ? 1 : -1) * out;
        if (stackToward(out) == mostStacked) {
            return false;
        }
        level = dot(centre_, out) + scale_ * std::abs(dot(extent(), out)) / 2 + 6 * ++stackToward(out);
    }
    const std::array ends{a + (level - dot(a, out)) * out, b + (level - dot(b, out)) * out};
    page.lines.insert(
        page.lines.end(),
        {{a + out, ends[0] + out, Pen::thin}, {b + out, ends[1] + out, Pen::thin}, {ends[0], ends[1], Pen::thin}});
    // Without room for the name, the value stands alone.
    const bool fits = 0.55 * io::Page::textHeight * static_cast<double>(text.size()) < distance(ends[0], ends[1]);
    const double inward = distance(ends[0], ends[1]) > 7 ? 1 : -1;
    drawArrow(ends[0], mix(ends[0], ends[1], inward), page);
    drawArrow(ends[1], mix(ends[1], ends[0], inward), page);
    page.texts.push_back({mix(ends[0], ends[1], 0.5) + 1.3 * above, fits ? text : withoutName(text), true,
                          std::atan2(along.y, along.x) / geometry::radiansPerDegree});
    return true;
}

bool Figure::drawAngle(std::span<const Vec3> corners, const std::string& text, io::Page& page) const {
    const Vec3 normal = unit(cross(corners[0] - corners[1], corners[2] - corners[1]));
    if (std::abs(dot(normal, view_.towardEye)) < 1 - 1e-9) {
        return false;
    }
    constexpr int pieces = 12;
    const double opening = angleBetween(corners[0] - corners[1], corners[2] - corners[1]);
    const auto onArc = [&](double share, double radius) {
        return onPage(corners[1] + (radius / scale_) * rotated(unit(corners[0] - corners[1]), normal, share * opening));
    };
    for (int i = 0; i < pieces; ++i) {
        page.lines.push_back({onArc(1.0 * i / pieces, 4), onArc((i + 1.0) / pieces, 4), Pen::thin});
    }
    page.texts.push_back({onArc(0.5, 7.5) - Vec2{0, 1}, withoutName(text)});
    return true;
}

bool Figure::drawDimension(const model::Constraint& dimension, const std::string& text, io::Page& page) {
    const std::vector<Vec3> at = positionsOf(*document_, dimension.vertices);
    switch (dimension.type) {
    case model::ConstraintType::distance: return drawLength(at[0], at[1], unit(at[1] - at[0]), text, page);
    case model::ConstraintType::offset: return drawLength(at[0], at[1], unit(dimension.axis), text, page);
    case model::ConstraintType::lineDistance:
        return drawLength(at[0], at[1], unit(mix(at[1], at[2], geometry::fractionOnLine(at[0], at[1], at[2])) - at[0]),
                          text, page);
    case model::ConstraintType::faceDistance:
        return drawLength(at[0], at[3], unit(cross(at[1] - at[0], at[2] - at[0])), text, page);
    case model::ConstraintType::angle: return at.size() == 3 && drawAngle(at, text, page);
    default: return false;
    }
}

} // namespace knarr::sheet
