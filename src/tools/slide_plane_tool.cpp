#include "edit/quantities.hpp"
#include "tools/tools.hpp"

namespace knarr::tools {
namespace {

/// Moves the cutting plane along its normal as the pointer moves, until a click.
class SlidePlaneTool : public edit::Tool {
public:
    explicit SlidePlaneTool(edit::Editor& editor)
        : edit::Tool(editor), start_(editor.settings.cuttingPlane.value_or(actions::CuttingPlane{}).plane) {}

    [[nodiscard]] std::string_view id() const override { return "plane-slide"; }
    [[nodiscard]] std::string status() const override {
        return "Move the pointer to slide the plane and click, or type the distance. It stops at a vertex you point "
               "at.";
    }

    void move(const edit::Pointer& pointer) override {
        const scene::Camera& camera = editor().camera();
        const std::optional<Vec3> point = norm(cross(start_.normal, camera.towardEye())) > 0.15
                                              ? camera.nearestOnLine(start_.origin, start_.normal, pointer.at)
                                              : std::nullopt;
        const double free = point ? start_.heightOf(*point)
                                  : (camera.toScreen(start_.origin).y - pointer.at.y) * camera.unitsPerPixel();
        const std::optional<actions::Hit> vertex = editor().picker().vertexAt(pointer.at);
        const double step = edit::roundStep(editor());
        slideTo(vertex ? start_.heightOf(vertex->point) : step * std::round(free / step));
    }

    void release(const edit::Pointer& pointer) override {
        move(pointer);
        editor().leaveTool();
    }

    bool cancel() override {
        slideTo(0);
        return true;
    }

    [[nodiscard]] std::string typedQuantity() const override { return "Distance"; }

    void type(const std::string& text) override {
        slideTo((offset_ < 0 ? -1 : 1) * typedValue(editor(), text, model::Quantity::length));
        editor().leaveTool();
    }

    void draw(scene::Overlay& overlay) const override {
        const Vec3 tip = start_.origin + offset_ * start_.normal;
        overlay.line(start_.origin, tip, {scene::Ink::hover, 1.5F, true});
        overlay.labelNear(overlay.camera().toScreen(tip), edit::lengthWithUnit(editor(), std::abs(offset_)),
                          scene::Ink::text);
    }

private:
    void slideTo(double offset) {
        offset_ = offset;
        if (std::optional<actions::CuttingPlane>& cutting = editor().settings.cuttingPlane) {
            cutting->plane = {start_.origin + offset * start_.normal, start_.normal};
        }
    }

    geometry::Plane start_;
    double offset_ = 0;
};

} // namespace

std::shared_ptr<edit::Tool> makeSlidePlaneTool(edit::Editor& editor) {
    return std::make_shared<SlidePlaneTool>(editor);
}

} // namespace knarr::tools
