#include "actions/lasting_snaps.hpp"
#include "actions/sketching.hpp"
#include "edit/quantities.hpp"
#include "geometry/tolerance.hpp"
#include "model/error.hpp"
#include "model/face_shape.hpp"
#include "model/names.hpp"
#include "tools/point_tool.hpp"
#include "tools/tools.hpp"

namespace knarr::tools {
namespace {

class RectangleTool : public PointTool {
public:
    using PointTool::PointTool;

    [[nodiscard]] std::string_view id() const override { return "rectangle-tool"; }
    [[nodiscard]] std::string status() const override {
        return isUnderWay() ? "Click the opposite corner, or type both sides: 40; 25. An arrow key chooses the plane."
                            : "Click a corner of the rectangle: on a face, on an edge or on the ground.";
    }

    [[nodiscard]] std::string typedQuantity() const override { return isUnderWay() ? "Sides" : ""; }

    void type(const std::string& text) override {
        const std::vector<std::string> sides = edit::typedList(text, 2);
        const auto sideOf = [&](std::size_t i, double pointed) {
            return (pointed < 0 ? -1 : 1) * typedValue(editor(), sides[i], model::Quantity::length);
        };
        if (isUnderWay()) {
            size_ = {sideOf(0, size_.x), sideOf(1, size_.y)};
            end_ = {frame_.lift(size_)};
            commit({typedSize(editor(), sides[0]), typedSize(editor(), sides[1])}, false);
        }
    }

    void draw(scene::Overlay& overlay) const override {
        PointTool::draw(overlay);
        if (isUnderWay()) {
            const std::array<Vec3, 4> at = corners();
            for (std::size_t i = 0; i < at.size(); ++i) {
                overlay.line(at[i], at[(i + 1) % at.size()], {scene::Ink::hover, 2.2F});
            }
            end_.draw(overlay, lengthText(editor(), std::abs(size_.x)) + " × " +
                                   edit::lengthWithUnit(editor(), std::abs(size_.y)));
        }
    }

private:
    [[nodiscard]] double near() const { return geometry::tolerance::planar * sizeOf(editor().document()); }

    [[nodiscard]] std::array<Vec3, 4> corners() const {
        return {frame_.origin, frame_.lift({size_.x, 0}), frame_.lift(size_), frame_.lift({0, size_.y})};
    }

    /// The planes that the rectangle could lie in, the likeliest first.
    [[nodiscard]] std::vector<Vec3> normalsFor(Vec2 pixel) const {
        if (lock()) {
            return {lock()->direction};
        }
        if (editor().settings.cuttingPlane) {
            return {editor().settings.cuttingPlane->plane.normal};
        }
        const model::Document& document = editor().document();
        std::vector<Vec3> normals;
        for (const Vec2 at : {pixel, mix(pixel, editor().camera().toScreen(start().point), 0.5),
                              editor().camera().toScreen(start().point)}) {
            if (const std::optional<actions::Hit> hit = editor().picker().faceAt(at)) {
                const geometry::Plane plane = planeOf(document, document.faces[std::get<model::FaceId>(hit->item)]);
                if (std::abs(plane.heightOf(start().point)) <= near()) {
                    normals.push_back(plane.normal);
                }
            }
        }
        const Vec3& eye = editor().camera().towardEye();
        normals.insert(normals.end(),
                       {geometry::axisVector(std::abs(eye.z) > 0.15 ? 2 : dominantAxis(eye)), {1, 0, 0}, {0, 1, 0}});
        return normals;
    }

    void follow(const edit::Pointer& pointer) override {
        const std::vector<Vec3> normals = normalsFor(pointer.at);
        end_ = pointing::snapAt(editor(), pointer.at);
        const Vec3 span = end_.point - start().point;
        const auto fitting =
            std::ranges::find_if(normals, [&](const Vec3& normal) { return std::abs(dot(span, normal)) <= near(); });
        // Only a point that is plainly aimed at may turn the rectangle out of its likeliest plane.
        const bool snapped = fitting == normals.begin()
                                 ? end_.kind >= actions::Snap::Kind::face
                                 : fitting != normals.end() && end_.kind >= actions::Snap::Kind::midpoint &&
                                       !editor().picker().isHidden(end_.point);
        const geometry::Plane plane{start().point, snapped ? *fitting : normals.front()};
        if (!snapped) {
            const scene::Ray ray = editor().camera().rayThrough(pointer.at);
            end_ = {plane.meet(ray.origin, ray.direction).value_or(start().point)};
        }
        // The first side is level, and along x if it can be.
        const Vec3 level = cross({0, 0, 1}, plane.normal);
        frame_.origin = plane.origin;
        frame_.u = norm(level) > 1e-6 ? unit(level) : Vec3{1, 0, 0};
        frame_.v = cross(plane.normal, frame_.u);
        size_ = frame_.flatten(end_.point);
    }

    void finish(const edit::Pointer& pointer) override { commit({}, pointer.control); }

    void commit(const std::vector<std::string>& typed, bool suppressed) {
        if (std::min(std::abs(size_.x), std::abs(size_.y)) <= 100 * near()) {
            throw model::InputError("a rectangle needs two sides that are not zero");
        }
        const model::Document& before = editor().document();
        model::Document document = before;
        std::vector<model::VertexId> ids;
        for (const Vec3& corner : corners()) {
            ids.push_back(actions::placeVertex(document, {corner}));
        }
        std::vector<model::EdgeId> edges;
        for (std::size_t i = 0; i < ids.size(); ++i) {
            std::ranges::copy(actions::drawEdge(document, ids[i], ids[(i + 1) % ids.size()]),
                              std::back_inserter(edges));
        }
        if (editor().settings.snapsLast && !suppressed) {
            actions::holdOnTarget(document, before, ids[0], start());
            actions::holdOnTarget(document, before, ids[2], end_);
            actions::holdAlongAxes(document, edges);
            if (std::abs(frame_.u[dominantAxis(frame_.u)] * frame_.v[dominantAxis(frame_.v)]) < 1 - 1e-12) {
                addConstraint(document,
                              {.type = model::ConstraintType::rectangle, .vertices = ids, .isAutomatic = true});
            }
            if (!typed.empty()) {
                actions::holdLength(document, ids[0], ids[1], "length", typed[0]);
                actions::holdLength(document, ids[1], ids[2], "width", typed[1]);
            }
        }
        actions::addFacesAtOnce(document, edges, editor().settings);
        actions::dropRedundantSnaps(document, before);
        cancel();
        editor().commit(std::move(document), "Draw rectangle");
    }

    geometry::PlaneFrame frame_;
    Vec2 size_;
    actions::Snap end_;
};

/// On a drawn body or the bare ground a rectangle is a face. On the finished solid it is a sketch.
class EitherRectangleTool : public edit::Tool {
public:
    explicit EitherRectangleTool(edit::Editor& editor)
        : Tool(editor), drawn_(std::make_shared<RectangleTool>(editor)), sketched_(makeSketchedRectangleTool(editor)) {}

    [[nodiscard]] std::string_view id() const override { return active().id(); }
    [[nodiscard]] std::string status() const override { return active().status(); }
    [[nodiscard]] std::string typedQuantity() const override { return active().typedQuantity(); }
    void press(const edit::Pointer& pointer) override { chosenAt(pointer).press(pointer); }
    void move(const edit::Pointer& pointer) override { chosenAt(pointer).move(pointer); }
    void release(const edit::Pointer& pointer) override { active().release(pointer); }
    bool key(edit::Key key) override { return active().key(key); }
    bool cancel() override { return active().cancel(); }
    void type(const std::string& text) override { active().type(text); }
    void draw(scene::Overlay& overlay) const override { active().draw(overlay); }

private:
    [[nodiscard]] edit::Tool& active() const { return isSketching_ ? *sketched_ : *drawn_; }

    edit::Tool& chosenAt(const edit::Pointer& pointer) {
        if (typedQuantity().empty()) {
            const std::optional<actions::Hit> face = editor().solidPicker().faceAt(pointer.at);
            isSketching_ = pointing::snapAt(editor(), pointer.at).host ||
                           (face && !actions::exists(editor().document(), face->item));
        }
        return active();
    }

    std::shared_ptr<edit::Tool> drawn_, sketched_;
    bool isSketching_ = false;
};

} // namespace

std::shared_ptr<edit::Tool> makeRectangleTool(edit::Editor& editor) {
    return std::make_shared<EitherRectangleTool>(editor);
}

} // namespace knarr::tools
