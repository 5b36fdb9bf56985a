#include "actions/push_pull.hpp"
#include "changes/constraining.hpp"
#include "changes/constructing.hpp"
#include "construct/authoring.hpp"
#include "edit/quantities.hpp"
#include "geometry/tolerance.hpp"
#include "model/error.hpp"
#include "model/face_shape.hpp"
#include "model/shaping/extrusion.hpp"
#include "pointing/construction_picking.hpp"
#include "tools/point_tool.hpp"
#include "tools/tools.hpp"

namespace knarr::tools {
namespace {

class PushPullTool : public PointTool {
public:
    using PointTool::PointTool;

    [[nodiscard]] std::string_view id() const override { return "push-pull"; }
    [[nodiscard]] std::string status() const override {
        return isUnderWay() ? "Move in or out and click, or type the distance. Point at a vertex to stop level with it."
                            : "Click a face to push it in or pull it out.";
    }

    [[nodiscard]] std::string typedQuantity() const override { return isUnderWay() ? "Distance" : ""; }

    void type(const std::string& text) override {
        if (isUnderWay()) {
            commit((distance_ < 0 ? -1 : 1) * typedValue(editor(), text, model::Quantity::length));
        }
    }

    void draw(scene::Overlay& overlay) const override {
        if (isUnderWay()) {
            const Vec3 tip = grip_ + distance_ * normal_;
            overlay.line(grip_, tip, {scene::Ink::hover, 1.5F, true});
            actions::Snap{.point = tip, .levelWith = levelWith_}.draw(
                overlay,
                (distance_ < 0 ? "In " : "Out ") + edit::lengthWithUnit(editor(), std::abs(distance_)) + remark_);
        } else if (const auto hit = editor().pointer() && !editor().job().isRunning()
                                        ? subjectAt(editor().pointer()->at)
                                        : std::nullopt) {
            present::highlightItem(editor(), hit->item, scene::Ink::hover, overlay);
        }
    }

private:
    [[nodiscard]] std::optional<actions::Hit> subjectAt(Vec2 pixel) const {
        const std::optional<actions::Hit> profile = pointing::profileAt(editor(), pixel);
        return profile ? profile : pointing::makerAt(editor(), pixel) ? std::nullopt : editor().picker().faceAt(pixel);
    }

    bool begin(const actions::Snap& /*start*/, const edit::Pointer& pointer) override {
        const std::optional<actions::Hit> hit = subjectAt(pointer.at);
        if (!hit) {
            editor().tell({.text = pointing::makerAt(editor(), pointer.at)
                                       ? "That face is constructed. To change its size, double-click it with Select."
                                       : "Click on a face or inside a circle. To get a face, draw a rectangle or any "
                                         "closed flat loop."});
            return false;
        }
        subject_ = hit->item;
        const auto* profile = std::get_if<model::StepId>(&subject_);
        normal_ =
            profile != nullptr
                ? frameOf(*present::objectOf(*editor().built(), *profile))->normal
                : planeOf(editor().document(), editor().document().faces[std::get<model::FaceId>(subject_)]).normal;
        grip_ = hit->point;
        distance_ = 0;
        farSide_ = farSide();
        return true;
    }

    /// With the profile made into a boss, a pocket or a hole.
    [[nodiscard]] model::Document withFeature(model::StepId profile, double distance) const {
        model::Document document = editor().document();
        const bool isThrough = distance <= farSide_ * (1 - 1e-9);
        std::vector arguments{document.recipe.steps[profile].name};
        if (!isThrough) {
            arguments.push_back(construct::addVariable(document, distance > 0 ? "height" : "depth",
                                                       model::shortText(std::abs(distance), 9)));
        }
        construct::addStep(document,
                           isThrough      ? "hole"
                           : distance > 0 ? "boss"
                                          : "pocket",
                           isThrough      ? "hole"
                           : distance > 0 ? "add"
                                          : "cut",
                           std::move(arguments));
        return document;
    }

    /// How far in the face can go before it meets one that looks the other way.
    [[nodiscard]] double farSide() const {
        const model::Document& document = editor().built(editor().history().current())->solid;
        double nearest = -geometry::infinity;
        for (const model::Face& face : document.faces) {
            const geometry::Plane plane = planeOf(document, face);
            const double along = dot(plane.origin - grip_, normal_);
            if (norm(plane.normal + normal_) <= geometry::tolerance::parallel && along < 0 && along > nearest &&
                model::FaceShape(document, face).covers(grip_)) {
                nearest = along;
            }
        }
        return nearest;
    }

    [[nodiscard]] double pointedDistance(Vec2 pixel) {
        const scene::Camera& camera = editor().camera();
        const std::optional<actions::Hit> vertex = editor().picker().vertexAt(pixel);
        const double level = vertex ? dot(vertex->point - grip_, normal_) : 0;
        levelWith_ = std::abs(level) > camera.unitsPerPixel() ? std::optional(vertex->point) : std::nullopt;
        // Seen head-on, up is out.
        const std::optional<Vec3> point = norm(cross(normal_, camera.towardEye())) > 0.15
                                              ? camera.nearestOnLine(grip_, normal_, pixel)
                                              : std::nullopt;
        const double free =
            point ? dot(*point - grip_, normal_) : (camera.toScreen(grip_).y - pixel.y) * camera.unitsPerPixel();
        const double step = edit::roundStep(editor());
        return std::max(levelWith_ ? level : step * std::round(free / step), farSide_);
    }

    void follow(const edit::Pointer& pointer) override {
        const double wanted = pointedDistance(pointer.at);
        try {
            auto document = std::make_shared<model::Document>(editor().document());
            if (const auto* profile = std::get_if<model::StepId>(&subject_); wanted != 0 && profile != nullptr) {
                *document = withFeature(*profile, wanted);
            } else if (wanted != 0) {
                extrude(*document, std::get<model::FaceId>(subject_), wanted);
            }
            editor().preview(std::move(document));
            distance_ = wanted;
            remark_ = wanted == farSide_ ? ", right through" : "";
        } catch (const model::InputError&) {
            remark_ = ", stopped by another face";
        }
    }

    void finish(const edit::Pointer& /*pointer*/) override {
        if (distance_ == 0) {
            cancel();
        } else {
            commit(distance_);
        }
    }

    void commit(double distance) {
        const auto* profile = std::get_if<model::StepId>(&subject_);
        changes::Proposal proposal{
            profile != nullptr ? withFeature(*profile, distance)
                               : actions::pushPull(editor().document(), std::get<model::FaceId>(subject_), distance),
            distance < 0 ? "Push face" : "Pull face"};
        cancel();
        changes::propose(editor(), std::move(proposal));
    }

    actions::Item subject_; ///< A face, or the step of a profile.
    Vec3 normal_, grip_;
    double distance_ = 0, farSide_ = 0;
    std::optional<Vec3> levelWith_;
    std::string remark_;
};

} // namespace

std::shared_ptr<edit::Tool> makePushPullTool(edit::Editor& editor) {
    return std::make_shared<PushPullTool>(editor);
}

} // namespace knarr::tools
