#include "edit/quantities.hpp"
#include "edit/tools/point_tool.hpp"
#include "edit/tools/tools.hpp"

#include <fmt/core.h>

namespace knarr::edit {
namespace {

class MeasureTool : public PointTool {
public:
    using PointTool::PointTool;

    [[nodiscard]] std::string_view id() const override { return "measure"; }
    [[nodiscard]] std::string status() const override {
        return isUnderWay() ? "Click the point to measure to." : "Click the point to measure from.";
    }

    void draw(Overlay& overlay) const override {
        PointTool::draw(overlay);
        if (isUnderWay()) {
            overlay.line(start().point, end_.point, {end_.guide ? end_.guide->ink() : Ink::hover, 2, true});
            end_.draw(overlay, lengthWithUnit(editor(), distance(start().point, end_.point)));
        }
    }

private:
    void follow(const Pointer& pointer) override { end_ = guidedSnap(pointer.at); }

    void finish(const Pointer& /*pointer*/) override {
        const Vec3 span = end_.point - start().point;
        editor().tell(
            {.text = fmt::format("Distance {}: {} along x, {} along y and {} along z.",
                                 lengthWithUnit(editor(), norm(span)), lengthText(editor(), std::abs(span.x)),
                                 lengthText(editor(), std::abs(span.y)), lengthText(editor(), std::abs(span.z)))});
        cancel();
    }

    Snap end_;
};

} // namespace

std::shared_ptr<Tool> makeMeasureTool(Editor& editor) {
    return std::make_shared<MeasureTool>(editor);
}

} // namespace knarr::edit
