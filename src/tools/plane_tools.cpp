#include "changes/curve_relations.hpp"
#include "construct/authoring.hpp"
#include "edit/quantities.hpp"
#include "geometry/tolerance.hpp"
#include "model/error.hpp"
#include "model/expression.hpp"
#include "model/topology.hpp"
#include "pointing/footing.hpp"
#include "present/highlight.hpp"
#include "tools/point_tool.hpp"
#include "tools/tools.hpp"

namespace knarr::tools {
namespace {

/// Sets the plane to sketch on, by a name that follows the model.
class WorkPlaneTool : public PointTool {
public:
    using PointTool::PointTool;

    [[nodiscard]] std::string_view id() const override { return "work-plane"; }
    [[nodiscard]] std::string status() const override {
        return isUnderWay()
                   ? "Move the plane off and click, or type the distance. Click again in place to leave it there."
                   : "Click a flat face, a round face for a tangent plane (Shift: through its axis), or an edge's "
                     "midpoint for the plane across it.";
    }
    [[nodiscard]] std::string typedQuantity() const override { return isUnderWay() ? "Distance" : ""; }

    void type(const std::string& text) override {
        if (isUnderWay()) {
            commit(edit::typedValue(editor(), text, model::Quantity::length) == 0
                       ? ""
                       : edit::typedFormula(editor(), text, model::Quantity::length));
        }
    }

    void draw(scene::Overlay& overlay) const override {
        if (!base_ || !editor().pointer()) {
            return;
        }
        const construct::Frame frame = base_->frame().movedTo(grip_ + gap_ * base_->plane.normal);
        const double half = 70 * overlay.camera().unitsPerPixel();
        const std::array<Vec2, 4> at{{{-half, -half}, {half, -half}, {half, half}, {-half, half}}};
        for (std::size_t i = 0; i < at.size(); ++i) {
            overlay.line(frame.lift(at[i]), frame.lift(at[(i + 1) % at.size()]), {scene::Ink::hover, 1.5F, true});
        }
        overlay.labelNear(overlay.camera().toScreen(frame.origin),
                          isUnderWay()                          ? edit::lengthWithUnit(editor(), std::abs(gap_))
                          : base_->name.text == "mid_plane"     ? "Across the middle"
                          : base_->name.text == "tangent_plane" ? "Tangent"
                          : base_->name.text == "axis_plane"    ? "Through the axis"
                                                                : "In this face",
                          scene::Ink::text);
    }

private:
    void hover(const edit::Pointer& pointer) override {
        // The plane that is there must not hide what the next is set from.
        const std::optional<actions::CuttingPlane> earlier =
            std::exchange(editor().settings.cuttingPlane, std::nullopt);
        gap_ = 0;
        try {
            const actions::Snap snap = pointing::sketchSnapAt(editor(), pointer.at);
            const bool isMiddle = snap.kind == actions::Snap::Kind::midpoint && !snap.planes.empty() &&
                                  snap.planes[0].name.text == "mid_plane";
            base_ = isMiddle ? snap.planes[0] : snap.host;
            grip_ = snap.point;
            if (base_ && base_->name.text == "tangent_plane" && pointer.shift && !snap.planes.empty()) {
                const std::optional<actions::Hit> face = editor().solidPicker().faceAt(pointer.at);
                const actions::NamedCylinder round =
                    editor().names().cylinderOf(std::get<model::FaceId>(face.value().item)).value();
                base_ = round.planeFacing(
                    90 * std::round(model::plainNumber(base_->name.arguments[1].text).value() / 90) + 0.0, false);
                grip_ = base_->plane.footOf(grip_);
            }
        } catch (const model::InputError&) {
            base_.reset();
        }
        editor().settings.cuttingPlane = earlier;
    }

    bool begin(const actions::Snap& /*start*/, const edit::Pointer& pointer) override {
        hover(pointer);
        pressedAt_ = pointer.at;
        return base_.has_value();
    }

    void follow(const edit::Pointer& pointer) override {
        const Vec3& normal = base_.value().plane.normal;
        const double step = edit::roundStep(editor());
        const double free =
            dot(editor().camera().nearestOnLine(grip_, normal, pointer.at).value_or(grip_) - grip_, normal);
        gap_ = distance(pointer.at, pressedAt_) <= edit::dragThreshold ? 0 : step * std::round(free / step);
    }

    void finish(const edit::Pointer& /*pointer*/) override {
        commit(gap_ == 0 ? "" : model::shortText(std::abs(gap_), 9));
    }

    void commit(const std::string& formula) {
        model::Document document = editor().document();
        const std::string base = textOf(base_.value().name, document);
        std::string size = formula.empty() ? "0" : construct::addVariable(document, "gap", formula);
        size = gap_ >= 0 ? size : model::isValidName(size) ? '-' + size : "-(" + size + ')';
        const std::string name = construct::addStep(document, "work_plane", "offset_plane", {base, size});
        const geometry::Plane plane{grip_, base_->plane.normal};
        cancel();
        base_.reset();
        // The commit puts it where its step says.
        editor().settings.cuttingPlane =
            actions::CuttingPlane{.plane = plane, .named = actions::NamedPlane{plane, {name}}};
        editor().commit(std::move(document), "Set work plane");
        editor().useTool(makeLineTool(editor()));
        editor().tell({.text = "What you draw now lies in the work plane.",
                       .choices = {{"Remove the plane", [&editor = editor()] {
                                        editor.settings.cuttingPlane.reset();
                                        editor.messages.dismissNotice();
                                    }}}});
    }

    std::optional<actions::NamedPlane> base_;
    Vec3 grip_;
    Vec2 pressedAt_;
    double gap_ = 0;
};

/// Measures the selected point from any straight edge of the solid.
class EdgeDimensionTool : public edit::Tool {
public:
    explicit EdgeDimensionTool(edit::Editor& editor) : Tool(editor), vertex_(changes::selectedPoint(editor).value()) {}

    [[nodiscard]] std::string_view id() const override { return "from-edge"; }
    [[nodiscard]] std::string status() const override {
        return "Click the straight edge to measure from. Esc cancels.";
    }

    void move(const edit::Pointer& pointer) override { pixel_ = pointer.at; }

    void press(const edit::Pointer& pointer) override {
        const std::optional<actions::NamedPlane> plane = planeAt(pointer.at);
        if (!plane) {
            editor().tell({.text = "Click a straight edge of the solid, which does not point at the sketch's plane."});
            return;
        }
        editor().leaveTool();
        editor().ask({"Distance, or tangent",
                      edit::lengthText(editor(), std::abs(plane->plane.heightOf(editor().document().at(vertex_)))),
                      pointer.at, [&editor = editor(), vertex = vertex_, plane = *plane](const std::string& text) {
                          changes::dimensionFromPlane(editor, vertex, plane, text);
                      }});
    }

    void draw(scene::Overlay& overlay) const override {
        if (const std::optional<actions::Hit> edge =
                pixel_ && planeAt(*pixel_) ? editor().solidPicker().edgeAt(*pixel_) : std::nullopt) {
            present::highlight(editor().solid().solid, edge->item, scene::Ink::hover, overlay);
        }
    }

private:
    /// The face along the edge that is square to the vertex's sketch, or else a plane that stands on that sketch.
    [[nodiscard]] std::optional<actions::NamedPlane> planeAt(Vec2 pixel) const {
        const std::optional<actions::Hit> hit = editor().solidPicker().edgeAt(pixel);
        const auto own =
            std::ranges::find_if(editor().document().constraints, [&](const model::Constraint& constraint) {
                return constraint.type == model::ConstraintType::inPlane && constraint.vertices[0] == vertex_;
            });
        if (!hit || own == editor().document().constraints.end()) {
            return std::nullopt;
        }
        const actions::NamedPlane host = actions::planeOf(*own);
        const actions::SolidNames names = editor().names();
        const model::Document& solid = editor().solid().solid;
        const auto edge = std::get<model::EdgeId>(hit->item);
        const Vec3 from = pointOn(solid, edge, 0);
        const Vec3 to = pointOn(solid, edge, 1);
        const model::Topology topology(solid);
        for (const model::Topology::Use& use : topology.usesOf(edge)) {
            const double tilt = std::abs(dot(names.planeOf(use.face).plane.normal, host.plane.normal));
            const bool isInHost =
                std::max(std::abs(host.plane.heightOf(from)), std::abs(host.plane.heightOf(to))) <= names.near();
            if (!names.isCurved(use.face) && std::abs(dot(unit(to - from), host.plane.normal)) < 0.99 &&
                (tilt <= geometry::tolerance::parallel || (isInHost && tilt < 0.999))) {
                return names.planeAlong(host, {from, to, use.face});
            }
        }
        return std::nullopt;
    }

    model::VertexId vertex_;
    std::optional<Vec2> pixel_;
};

} // namespace

std::shared_ptr<edit::Tool> makeWorkPlaneTool(edit::Editor& editor) {
    return std::make_shared<WorkPlaneTool>(editor);
}

std::shared_ptr<edit::Tool> makeEdgeDimensionTool(edit::Editor& editor) {
    return std::make_shared<EdgeDimensionTool>(editor);
}

} // namespace knarr::tools
