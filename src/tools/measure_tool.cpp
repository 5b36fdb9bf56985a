#include "edit/quantities.hpp"
#include "model/topology.hpp"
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
        return isUnderWay() ? "Click the point to measure to."
                            : "Click the point to measure from. Rest on a round face or edge to read its radius.";
    }

    void draw(scene::Overlay& overlay) const override {
        PointTool::draw(overlay);
        if (!isUnderWay() && editor().pointer() && !radii_.empty()) {
            overlay.labelNear(editor().pointer()->at, radii_, scene::Ink::dimension);
        }
        if (isUnderWay()) {
            overlay.line(start().point, end_.point, {end_.guide ? end_.guide->ink() : scene::Ink::hover, 2, true});
            end_.draw(overlay, edit::lengthWithUnit(editor(), distance(start().point, end_.point)));
        }
    }

private:
    void hover(const edit::Pointer& pointer) override {
        PointTool::hover(pointer);
        radii_ = radiiAt(pointer.at);
    }

    [[nodiscard]] std::string inWords(double radius) const {
        return fmt::format("R {}, Ø {}", lengthText(editor(), radius), edit::lengthWithUnit(editor(), 2 * radius));
    }

    /// Of the true edge or face there; empty if it is straight or flat.
    [[nodiscard]] std::string radiiAt(Vec2 pixel) const {
        const construct::Built& built = editor().solid();
        if (built.surfaces.empty()) {
            return {};
        }
        const actions::Picker picker(built.solid, built, editor().camera(), false);
        if (const std::optional<actions::Hit> hit = picker.edgeAt(pixel)) {
            const auto edge = std::get<model::EdgeId>(hit->item);
            const model::Topology topology(built.solid);
            const std::span<const model::Topology::Use> uses = topology.usesOf(edge);
            const actions::SolidNames names = editor().names();
            for (std::size_t i = 0; i < 2 && uses.size() == 2; ++i) {
                const actions::SolidNames::Border border{pointOn(built.solid, edge, 0), pointOn(built.solid, edge, 1),
                                                         uses[1 - i].face};
                if (const auto round = names.isCurved(uses[i].face)
                                           ? std::nullopt
                                           : names.cylinderAlong(names.planeOf(uses[i].face), border)) {
                    return inWords(round->surface.radius);
                }
            }
        }
        const std::optional<actions::Hit> face = picker.faceAt(pixel);
        const solid::Surface surface = face ? built.surfaceOf(std::get<model::FaceId>(face->item)) : solid::Surface{};
        return surface.slope != 0
                   ? fmt::format("Cone of {}°",
                                 model::shortText(2 * std::atan(std::abs(surface.slope)) / geometry::radiansPerDegree))
               : surface.isFlat() || surface.isFree ? ""
                                                    : inWords(surface.tube != 0 ? surface.tube : surface.radius);
    }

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
    std::string radii_;
};

} // namespace

std::shared_ptr<edit::Tool> makeMeasureTool(edit::Editor& editor) {
    return std::make_shared<MeasureTool>(editor);
}

} // namespace knarr::tools
