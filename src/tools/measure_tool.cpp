#include "edit/quantities.hpp"
#include "tools/point_tool.hpp"
#include "tools/tools.hpp"

#include <fmt/core.h>

namespace knarr::tools {
namespace {

class MeasureTool : public PointTool {
public:
    using PointTool::PointTool;

    [[nodiscard]] std::string_view id() const override { return "measure"; }
    [[nodiscard]] std::string status() const override {
        return isUnderWay() ? "Click the point to measure to." : "Click the point to measure from.";
    }

    void draw(scene::Overlay& overlay) const override {
        PointTool::draw(overlay);
        if (isUnderWay()) {
            overlay.line(start().point, end_.point, {end_.guide ? end_.guide->ink() : scene::Ink::hover, 2, true});
            end_.draw(overlay, edit::lengthWithUnit(editor(), distance(start().point, end_.point)));
        }
    }

private:
    void follow(const edit::Pointer& pointer) override { end_ = guidedSnap(pointer.at); }

    void finish(const edit::Pointer& /*pointer*/) override {
        const Vec3 span = end_.point - start().point;
        editor().tell(
            {.text = fmt::format("Distance {}: {} along x, {} along y and {} along z.",
                                 edit::lengthWithUnit(editor(), norm(span)), lengthText(editor(), std::abs(span.x)),
                                 lengthText(editor(), std::abs(span.y)), lengthText(editor(), std::abs(span.z)))});
        cancel();
    }

    actions::Snap end_;
};

} // namespace

std::shared_ptr<edit::Tool> makeMeasureTool(edit::Editor& editor) {
    return std::make_shared<MeasureTool>(editor);
}

} // namespace knarr::tools
