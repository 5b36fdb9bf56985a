#include "edit/quantities.hpp"
#include "model/error.hpp"
#include "tools/sketch_tool.hpp"
#include "tools/tools.hpp"

namespace knarr::tools {
namespace {

using actions::Sketcher;
using actions::Snap;
using model::ConstraintType;
using Points = std::span<const Snap>;

constexpr const char* whereToStart = "on any face, on the work plane or on the ground.";

/// Along the plane's first side if the points are at one place.
Vec3 wayBetween(const Sketcher& sketcher, const Snap& from, const Snap& to) {
    return distance(from.point, to.point) > 1e-9 * (1 + norm(from.point)) ? unit(to.point - from.point)
                                                                          : sketcher.frame().u;
}

class Circle : public SketchTool {
public:
    using SketchTool::SketchTool;

    [[nodiscard]] std::string_view id() const override { return "circle"; }
    [[nodiscard]] std::string typedQuantity() const override { return clickCount() > 0 ? "Diameter" : ""; }

private:
    [[nodiscard]] std::vector<std::string> prompts() const override {
        return {std::string("Click the centre: ") + whereToStart, "Click on the rim, or type the diameter."};
    }

    std::string sketch(Sketcher& sketcher, Points points, const std::string& typed) const override {
        const Typed diameter = typed.empty() ? pointedLength(2 * distance(points[0].point, points[1].point), points[1])
                                             : lengthFrom(typed);
        sketcher.circle(sketcher.vertexAt(points[0]), diameter.value / 2, diameter.formula);
        return "Ø " + edit::lengthWithUnit(editor(), diameter.value);
    }
};

class Rectangle : public SketchTool {
public:
    using SketchTool::SketchTool;

    [[nodiscard]] std::string_view id() const override { return "rectangle-tool"; }
    [[nodiscard]] std::string typedQuantity() const override { return clickCount() > 0 ? "Sides" : ""; }

private:
    [[nodiscard]] std::vector<std::string> prompts() const override {
        return {std::string("Click a corner of the rectangle: ") + whereToStart,
                "Click the opposite corner, or type both sides: 40; 25."};
    }

    std::string sketch(Sketcher& sketcher, Points points, const std::string& typed) const override {
        const construct::Frame frame = sketcher.frame().movedTo(points[0].point);
        const Vec2 span = frame.flatten(points[1].point);
        const std::vector<std::string> sides = typed.empty() ? std::vector<std::string>{} : edit::typedList(typed, 2);
        const Typed length = typed.empty() ? pointedLength(std::abs(span.x), points[1]) : lengthFrom(sides[0]);
        const Typed width = typed.empty() ? pointedLength(std::abs(span.y), points[1]) : lengthFrom(sides[1]);
        const Vec2 size{std::copysign(length.value, span.x), std::copysign(width.value, span.y)};
        const bool endsOnSnap = typed.empty() && points[1].kind >= Snap::Kind::edge;
        const std::array corners{sketcher.vertexAt(points[0]), sketcher.vertexAt(frame.lift({size.x, 0})),
                                 endsOnSnap ? sketcher.vertexAt(points[1]) : sketcher.vertexAt(frame.lift(size)),
                                 sketcher.vertexAt(frame.lift({0, size.y}))};
        for (std::size_t i = 0; i < corners.size(); ++i) {
            sketcher.line(corners[i], corners[(i + 1) % corners.size()]);
        }
        sketcher.dimension(ConstraintType::distance, {corners[0], corners[1]}, "length", length.formula);
        sketcher.dimension(ConstraintType::distance, {corners[1], corners[2]}, "width", width.formula);
        return lengthText(editor(), length.value) + " × " + edit::lengthWithUnit(editor(), width.value);
    }
};

class CentredRectangle : public SketchTool {
public:
    using SketchTool::SketchTool;

    [[nodiscard]] std::string_view id() const override { return "centred-rectangle"; }
    [[nodiscard]] std::string typedQuantity() const override { return clickCount() > 0 ? "Sides" : ""; }

private:
    [[nodiscard]] std::vector<std::string> prompts() const override {
        return {std::string("Click the centre of the rectangle: ") + whereToStart,
                "Click a corner, or type both sides: 40; 25."};
    }

    std::string sketch(Sketcher& sketcher, Points points, const std::string& typed) const override {
        const construct::Frame frame = sketcher.frame().movedTo(points[0].point);
        const Vec2 span = 2 * frame.flatten(points[1].point);
        const std::vector<std::string> sides = typed.empty() ? std::vector<std::string>{} : edit::typedList(typed, 2);
        const Typed length = typed.empty() ? pointedLength(std::abs(span.x), points[1]) : lengthFrom(sides[0]);
        const Typed width = typed.empty() ? pointedLength(std::abs(span.y), points[1]) : lengthFrom(sides[1]);
        const model::VertexId centre = sketcher.vertexAt(points[0]);
        std::vector<model::VertexId> corners;
        for (const Vec2 way : {Vec2{-1, -1}, Vec2{1, -1}, Vec2{1, 1}, Vec2{-1, 1}}) {
            corners.push_back(sketcher.vertexAt(frame.lift({way.x * length.value / 2, way.y * width.value / 2})));
        }
        for (std::size_t i = 0; i < corners.size(); ++i) {
            sketcher.line(corners[i], corners[(i + 1) % corners.size()]);
        }
        sketcher.hold(ConstraintType::midpoint, {centre, corners[0], corners[2]});
        sketcher.dimension(ConstraintType::distance, {corners[0], corners[1]}, "length", length.formula);
        sketcher.dimension(ConstraintType::distance, {corners[1], corners[2]}, "width", width.formula);
        return lengthText(editor(), length.value) + " × " + edit::lengthWithUnit(editor(), width.value);
    }
};

class Arc : public SketchTool {
public:
    using SketchTool::SketchTool;

    [[nodiscard]] std::string_view id() const override { return "arc"; }
    [[nodiscard]] std::string typedQuantity() const override { return clickCount() == 2 ? "Radius" : ""; }

private:
    [[nodiscard]] bool isGuided() const override { return clickCount() == 1; }
    [[nodiscard]] std::vector<std::string> prompts() const override {
        return {std::string("Click where the arc starts: ") + whereToStart, "Click where it ends.",
                "Click how far it bulges, or point to that side and type the radius."};
    }

    std::string sketch(Sketcher& sketcher, Points points, const std::string& typed) const override {
        const model::VertexId from = sketcher.vertexAt(points[0]);
        const model::VertexId to = sketcher.vertexAt(points[1]);
        const double half = distance(points[0].point, points[1].point) / 2;
        if (points.size() == 2) {
            sketcher.strokes.push_back({points[0].point, points[1].point});
            return edit::lengthWithUnit(editor(), 2 * half);
        }
        const Vec3 middle = mix(points[0].point, points[1].point, 0.5);
        const Vec3 left = cross(sketcher.frame().normal, wayBetween(sketcher, points[0], points[1]));
        const double pointed = dot(points[2].point - middle, left);
        const bool isHalf = std::abs(std::abs(pointed) - half) < 5 * editor().camera().unitsPerPixel();
        const Typed radius = typed.empty() ? Typed{} : lengthFrom(typed);
        if (!typed.empty() && radius.value < half * (1 - 1e-9)) {
            throw model::InputError("type a radius of at least " + edit::lengthWithUnit(editor(), half));
        }
        const double rise = !typed.empty()
                                ? radius.value - std::sqrt(std::max(radius.value * radius.value - half * half, 0.0))
                            : isHalf ? half
                                     : pointedLength(std::abs(pointed), points[2]).value;
        const double size = (half * half + rise * rise) / (2 * rise);
        const model::VertexId centre = sketcher.vertexAt(middle + (pointed < 0 ? size - rise : rise - size) * left);
        // A radius cannot hold a half circle, whose centre would be free to move a little.
        const bool isSemicircle = std::abs(size - half) < 1e-9 * half;
        sketcher.arc(centre, pointed < 0 ? from : to, pointed < 0 ? to : from, !isSemicircle);
        isSemicircle
            ? sketcher.hold(ConstraintType::midpoint, {centre, from, to})
            : sketcher.dimension(ConstraintType::distance, {centre, pointed < 0 ? from : to}, "radius", radius.formula);
        return isSemicircle ? "Half circle" : "R " + edit::lengthWithUnit(editor(), size);
    }
};

class Slot : public SketchTool {
public:
    using SketchTool::SketchTool;

    [[nodiscard]] std::string_view id() const override { return "slot"; }
    [[nodiscard]] std::string typedQuantity() const override {
        return clickCount() == 1 ? "Between centres; width" : clickCount() == 2 ? "Width" : "";
    }

private:
    [[nodiscard]] bool isGuided() const override { return clickCount() == 1; }
    [[nodiscard]] std::vector<std::string> prompts() const override {
        return {std::string("Click the centre of one end: ") + whereToStart,
                "Click the centre of the other end, or point the way and type its distance and the width: 30; 6.",
                "Click on its side, or type the width."};
    }

    std::string sketch(Sketcher& sketcher, Points points, const std::string& typed) const override {
        const Vec3 way = wayBetween(sketcher, points[0], points[1]);
        const Vec3 left = cross(sketcher.frame().normal, way);
        const std::vector<std::string> sizes =
            points.size() == 2 && !typed.empty() ? edit::typedList(typed, 2) : std::vector<std::string>{"", typed};
        const Typed length = sizes[0].empty() ? pointedLength(distance(points[0].point, points[1].point), points[1])
                                              : lengthFrom(sizes[0]);
        const Typed width = !typed.empty() ? lengthFrom(sizes[1])
                            : points.size() == 2
                                ? Typed{length.value / 4}
                                : pointedLength(2 * std::abs(dot(points[2].point - points[0].point, left)), points[2]);
        const Vec3 end = points[0].point + length.value * way;
        const model::VertexId first = sketcher.vertexAt(points[0]);
        const model::VertexId second = sizes[0].empty() && points[1].kind >= Snap::Kind::edge
                                           ? sketcher.vertexAt(points[1])
                                           : sketcher.vertexAt(end);
        const Vec3 side = (width.value / 2) * left;
        const std::vector corners{sketcher.vertexAt(points[0].point - side), sketcher.vertexAt(end - side),
                                  sketcher.vertexAt(end + side), sketcher.vertexAt(points[0].point + side)};
        sketcher.line(corners[0], corners[1]);
        sketcher.arc(second, corners[1], corners[2], false);
        sketcher.line(corners[2], corners[3]);
        sketcher.arc(first, corners[3], corners[0], false);
        sketcher.hold(ConstraintType::rectangle, corners);
        sketcher.hold(ConstraintType::midpoint, {first, corners[3], corners[0]});
        sketcher.hold(ConstraintType::midpoint, {second, corners[1], corners[2]});
        sketcher.dimension(ConstraintType::distance, {corners[3], corners[0]}, "width", width.formula);
        sketcher.dimension(ConstraintType::distance, {first, second}, "length", length.formula);
        return lengthText(editor(), length.value) +
               (points.size() == 2 ? "" : " × " + edit::lengthWithUnit(editor(), width.value));
    }
};

class Polygon : public SketchTool {
public:
    using SketchTool::SketchTool;

    [[nodiscard]] std::string_view id() const override { return "polygon"; }
    [[nodiscard]] std::string typedQuantity() const override { return clickCount() > 0 ? "Across corners; sides" : ""; }

private:
    [[nodiscard]] bool isGuided() const override { return true; }
    [[nodiscard]] std::vector<std::string> prompts() const override {
        return {std::string("Click the centre of the polygon: ") + whereToStart,
                "Click a corner, or type the size across corners. For other than six sides, type both: 20; 8."};
    }

    std::string sketch(Sketcher& sketcher, Points points, const std::string& typed) const override {
        const std::vector<std::string> sizes =
            typed.find(';') == std::string::npos ? std::vector<std::string>{typed, "6"} : edit::typedList(typed, 2);
        const double sides = edit::typedValue(editor(), sizes[1], model::Quantity::count);
        if (sides < 3 || sides > 64) {
            throw model::InputError("a polygon has from 3 to 64 sides");
        }
        const Typed across = typed.empty() ? pointedLength(2 * distance(points[0].point, points[1].point), points[1])
                                           : lengthFrom(sizes[0]);
        const Vec3 arm = (across.value / 2) * wayBetween(sketcher, points[0], points[1]);
        const model::VertexId centre = sketcher.vertexAt(points[0]);
        std::vector<model::VertexId> corners(static_cast<std::size_t>(sides));
        for (std::size_t i = 0; i < corners.size(); ++i) {
            corners[i] =
                sketcher.vertexAt(points[0].point + rotated(arm, sketcher.frame().normal,
                                                            2 * geometry::pi * static_cast<double>(i) / sides));
        }
        for (std::size_t i = 0; i < corners.size(); ++i) {
            const model::VertexId next = corners[(i + 1) % corners.size()];
            sketcher.line(corners[i], next);
            if (i > 0) {
                sketcher.hold(ConstraintType::equalLengths, {centre, corners[i], centre, corners[0]});
                sketcher.hold(ConstraintType::equalLengths, {corners[i], corners[i - 1], corners[i], next});
            }
        }
        sketcher.dimension(ConstraintType::diameter, {centre, corners[0]}, "diameter", across.formula);
        return "Ø " + edit::lengthWithUnit(editor(), across.value);
    }
};

} // namespace

std::shared_ptr<edit::Tool> makeCircleTool(edit::Editor& editor) {
    return std::make_shared<Circle>(editor);
}

std::shared_ptr<edit::Tool> makeSketchedRectangleTool(edit::Editor& editor) {
    return std::make_shared<Rectangle>(editor);
}

std::shared_ptr<edit::Tool> makeCentredRectangleTool(edit::Editor& editor) {
    return std::make_shared<CentredRectangle>(editor);
}

std::shared_ptr<edit::Tool> makeArcTool(edit::Editor& editor) {
    return std::make_shared<Arc>(editor);
}

std::shared_ptr<edit::Tool> makeSlotTool(edit::Editor& editor) {
    return std::make_shared<Slot>(editor);
}

std::shared_ptr<edit::Tool> makePolygonTool(edit::Editor& editor) {
    return std::make_shared<Polygon>(editor);
}

} // namespace knarr::tools
