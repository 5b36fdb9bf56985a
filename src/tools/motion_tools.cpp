#include "actions/sketching.hpp"
#include "changes/constraining.hpp"
#include "edit/quantities.hpp"
#include "model/editing.hpp"
#include "model/error.hpp"
#include "model/face_shape.hpp"
#include "model/orientation.hpp"
#include "model/shaping/placement.hpp"
#include "model/topology.hpp"
#include "tools/motion_tool.hpp"
#include "tools/tools.hpp"

namespace knarr::tools {
namespace {

class MoveTool : public MotionTool {
public:
    MoveTool(edit::Editor& editor, bool copies) : MotionTool(editor), copies_(copies) {}

    [[nodiscard]] std::string_view id() const override { return copies_ ? "copy" : "move"; }
    [[nodiscard]] std::string status() const override {
        return !isUnderWay() ? "Click a point to carry it by. Without a selection, the whole body there goes" +
                                   std::string(copies_ ? "." : ", or just its ridge.")
               : hasMeasures() ? "Click where that point goes, or type the distance. Down arrow: measure overall, or "
                                 "the gap between. Ctrl: no snaps."
                               : "Click where that point goes, or type the distance. Arrow keys lock an axis. Ctrl: no "
                                 "snaps to other bodies.";
    }
    [[nodiscard]] std::string typedQuantity() const override {
        return !isUnderWay()                  ? ""
               : measure_ == Measure::overall ? "Overall"
               : measure_ == Measure::between ? "Gap"
                                              : "Distance";
    }

    void type(const std::string& text) override {
        if (!isUnderWay() || end_.point == start().point) {
            throw model::InputError("point the way first, then type the distance");
        }
        const std::string formula = edit::typedFormula(editor(), text, model::Quantity::length);
        const double typed = edit::typedValue(editor(), formula, model::Quantity::length);
        moveBy((typed - allowance()) * wayToward(end_),
               {.formula = typed > 0 ? formula : "", .allowance = allowance()});
    }

    bool key(edit::Key key) override {
        if (key != edit::Key::down || !hasMeasures()) {
            return MotionTool::key(key);
        }
        measure_ = measure_ == Measure::travel    ? Measure::overall
                   : measure_ == Measure::overall ? Measure::between
                                                  : Measure::travel;
        return true;
    }

    void draw(scene::Overlay& overlay) const override {
        MotionTool::draw(overlay);
        if (isUnderWay()) {
            overlay.line(start().point, end_.point, {end_.guide ? end_.guide->ink() : scene::Ink::text, 1.5F, true});
            end_.draw(overlay, edit::lengthWithUnit(editor(), distance(start().point, end_.point) + allowance()) +
                                   (measure_ == Measure::overall   ? " overall"
                                    : measure_ == Measure::between ? " between"
                                                                   : ""));
        }
    }

private:
    enum class Measure { travel, overall, between };

    [[nodiscard]] bool hasMeasures() const {
        return isUnderWay() && copies_ && !subject().empty() && !bodies().empty() && bodiesWithFeatures().empty();
    }

    /// What is measured, less the travel.
    [[nodiscard]] double allowance() const {
        if (measure_ == Measure::travel) {
            return 0;
        }
        const auto heightOf = [&, way = wayToward(end_)](model::VertexId vertex) {
            return dot(editor().document().at(vertex), way);
        };
        const auto [low, high] = std::ranges::minmax(subject(), {}, heightOf);
        return (measure_ == Measure::overall ? 1 : -1) * (heightOf(high) - heightOf(low));
    }

    bool begin(const actions::Snap& start, const edit::Pointer& pointer) override {
        measure_ = Measure::travel;
        return MotionTool::begin(start, pointer);
    }

    void follow(const edit::Pointer& pointer) override {
        end_ = guidedSnap(pointer.at);
        show({end_.point - start().point}, copies_);
    }

    void finish(const edit::Pointer& pointer) override {
        moveBy(end_.point - start().point, {.to = end_.levelWith.value_or(end_.point), .isLoose = pointer.control});
    }

    void moveBy(const Vec3& shift, const Carry& carry) {
        if (norm(shift) < editor().camera().unitsPerPixel() / 100) {
            cancel();
        } else {
            commit(moved({shift}, copies_, copies_ ? "Copy" : "Move", carry));
        }
    }

    bool copies_;
    Measure measure_ = Measure::travel;
    actions::Snap end_;
};

class RotateTool : public MotionTool {
public:
    using MotionTool::MotionTool;

    [[nodiscard]] std::string_view id() const override { return "rotate"; }
    [[nodiscard]] std::string status() const override {
        return isUnderWay() ? "Move round the centre and click, or type the angle. Arrow keys choose the axis; Ctrl "
                              "turns a copy."
                            : "Click the centre to turn about. Without a selection, the whole body there turns.";
    }
    [[nodiscard]] std::string typedQuantity() const override { return isUnderWay() ? "Angle" : ""; }

    void type(const std::string& text) override {
        if (isUnderWay()) {
            const std::string formula = typedFormula(editor(), text, model::Quantity::angle);
            const double degrees = typedValue(editor(), formula, model::Quantity::angle);
            degrees_ = (degrees_ < 0 ? -1 : 1) * degrees;
            turn(editor().pointer().value_or(edit::Pointer{}).control, degrees > 0 && degrees < 180 ? formula : "");
        }
    }

    void draw(scene::Overlay& overlay) const override {
        MotionTool::draw(overlay);
        if (!isUnderWay()) {
            return;
        }
        const double radius = 70 * overlay.camera().unitsPerPixel();
        const auto onDial = [&](double degrees) {
            return start().point + radius * geometry::Rotation::about(axis_, degrees * geometry::radiansPerDegree)(
                                                zero_.value_or(perpendicularTo(axis_)));
        };
        for (int degrees = 0; degrees < 360; degrees += 10) {
            overlay.line(onDial(degrees), onDial(degrees + 10), {scene::Ink::hover, 1.2F});
        }
        overlay.line(start().point - radius * axis_, start().point + radius * axis_, {scene::Ink::guide, 2});
        overlay.line(start().point, onDial(0), {scene::Ink::hover, 1.2F, true});
        overlay.line(start().point, onDial(degrees_), {scene::Ink::hover, 2.2F});
        overlay.labelNear(overlay.camera().toScreen(onDial(degrees_)),
                          quantityText(editor(), model::Quantity::angle, std::abs(degrees_)), scene::Ink::text);
    }

private:
    bool begin(const actions::Snap& start, const edit::Pointer& pointer) override {
        zero_.reset();
        degrees_ = 0;
        return MotionTool::begin(start, pointer);
    }

    /// The angle counts from where the pointer first leaves the centre, in steps of five degrees.
    void follow(const edit::Pointer& pointer) override {
        if (const Vec3 axis = axisAtStart({0, 0, 1}); axis != axis_) {
            axis_ = axis;
            zero_.reset();
        }
        const scene::Ray ray = editor().camera().rayThrough(pointer.at);
        const std::optional<Vec3> point = geometry::Plane{start().point, axis_}.meet(ray.origin, ray.direction);
        if (point && distance(pointer.at, editor().camera().toScreen(start().point)) > 25) {
            const Vec3 arm = unit(*point - start().point);
            const Vec3 zero = *(zero_ = zero_.value_or(arm));
            degrees_ = 5 * std::round(std::atan2(dot(cross(zero, arm), axis_), dot(zero, arm)) /
                                      geometry::radiansPerDegree / 5);
        }
        show(motion(), pointer.control);
    }

    void finish(const edit::Pointer& pointer) override { turn(pointer.control, ""); }

    void turn(bool copies, const std::string& formula) {
        if (degrees_ == 0) {
            cancel();
        } else {
            commit(moved(motion(), copies, "Rotate", {.formula = formula}));
        }
    }

    [[nodiscard]] model::Motion motion() const {
        return {{}, start().point, geometry::Rotation::about(axis_, degrees_ * geometry::radiansPerDegree)};
    }

    Vec3 axis_;
    std::optional<Vec3> zero_;
    double degrees_ = 0;
};

class MirrorTool : public MotionTool {
public:
    using MotionTool::MotionTool;

    [[nodiscard]] std::string_view id() const override { return "mirror-tool"; }
    [[nodiscard]] std::string status() const override {
        return isUnderWay() ? "Click again to add this mirror image; with Ctrl it replaces the original. Arrow keys "
                              "choose the plane."
               : editor().selection().empty()
                   ? "Nothing is selected, so the body that you click is mirrored. Click a face or a point of the "
                     "plane."
                   : "Click a face to mirror the selection in, or a point of the plane, such as the middle of an edge.";
    }

    void draw(scene::Overlay& overlay) const override {
        MotionTool::draw(overlay);
        if (isUnderWay()) {
            const geometry::PlaneFrame frame({start().point, mirrorNormal()});
            const double half = 60 * overlay.camera().unitsPerPixel();
            const std::array<Vec2, 4> at{{{-half, -half}, {half, -half}, {half, half}, {-half, half}}};
            for (std::size_t i = 0; i < at.size(); ++i) {
                overlay.line(frame.lift(at[i]), frame.lift(at[(i + 1) % at.size()]), {scene::Ink::hover, 1.5F, true});
            }
            overlay.labelNear(overlay.camera().toScreen(start().point), "Mirror plane", scene::Ink::text);
        }
    }

private:
    /// At the midpoint of an edge of the finished solid, the plane across it.
    [[nodiscard]] Vec3 mirrorNormal() const {
        const std::vector<actions::NamedPlane> planes = namedStart().planes;
        const bool isAcross = !lock() && !planes.empty() && planes[0].name.text == "mid_plane";
        return isAcross ? planes[0].plane.normal : axisAtStart({1, 0, 0});
    }

    [[nodiscard]] model::Motion motion() const { return {{}, start().point, {}, mirrorNormal()}; }

    void follow(const edit::Pointer& pointer) override { show(motion(), !pointer.control); }

    /// Halves that meet in the plane become one body, unless the original has a name.
    void finish(const edit::Pointer& pointer) override {
        if (const geometry::Box own = bodies().empty() ? geometry::Box{} : bodies()[0].body.bounds();
            bodies().size() == 1 && !pointer.control &&
            distance(motion()(own.centre()), own.centre()) <= editor().names().near()) {
            cancel();
            throw model::InputError(
                "that would put the whole body onto itself. First select the post or the hole to mirror");
        }
        changes::Proposal proposal = moved(motion(), !pointer.control, "Mirror", {.to = start().point});
        if (proposal.held.empty() || editor().document().vertices[subject()[0]].body != model::BodyId{}) {
            commit(std::move(proposal));
            return;
        }
        model::Document& document = proposal.document;
        std::vector<model::VertexId> onPlane = allVerticesOf(document);
        std::erase_if(onPlane, [&, mirror = motion()](model::VertexId vertex) {
            return distance(mirror(document.at(vertex)), document.at(vertex)) > 1e-6 * sizeOf(editor().document());
        });
        if (const std::vector<model::Merge> merges = actions::coincidentAmong(document, onPlane);
            !pointer.control && !merges.empty()) {
            // One body has no use for a link to its other half.
            proposal = moved(motion(), true, "Mirror", {.isLoose = true});
            proposal.then = {};
            mergeVertices(document, merges);
            orientFaces(document);
            std::erase_if(proposal.held, [&](auto vertex) { return !document.vertices.contains(vertex); });
        }
        commit(std::move(proposal));
    }
};

} // namespace

std::shared_ptr<edit::Tool> makeMoveTool(edit::Editor& editor) {
    return std::make_shared<MoveTool>(editor, false);
}

std::shared_ptr<edit::Tool> makeCopyTool(edit::Editor& editor) {
    return std::make_shared<MoveTool>(editor, true);
}

std::shared_ptr<edit::Tool> makeRotateTool(edit::Editor& editor) {
    return std::make_shared<RotateTool>(editor);
}

std::shared_ptr<edit::Tool> makeMirrorTool(edit::Editor& editor) {
    return std::make_shared<MirrorTool>(editor);
}

} // namespace knarr::tools
