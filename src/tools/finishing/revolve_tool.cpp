#include "actions/pushing.hpp"
#include "changes/constructing.hpp"
#include "edit/quantities.hpp"
#include "geometry/segment.hpp"
#include "model/error.hpp"
#include "model/face_shape.hpp"
#include "pointing/footing.hpp"
#include "tools/point_tool.hpp"
#include "tools/tools.hpp"

namespace knarr::tools {
namespace {

class RevolveTool : public PointTool {
public:
    using PointTool::PointTool;

    [[nodiscard]] std::string_view id() const override { return "revolve"; }
    [[nodiscard]] std::string status() const override {
        return isUnderWay() ? "Click the axis: a straight line in the same plane, or a round face. Or point at it and "
                              "type an angle. Left arrow: add or cut. Ctrl: a new body."
                            : "Click inside the profile to turn: half of the part, as if it were cut through its axis.";
    }
    [[nodiscard]] std::string typedQuantity() const override { return isUnderWay() ? "Angle" : ""; }

    void type(const std::string& text) override {
        if (isUnderWay()) {
            commit(edit::typedFormula(editor(), text, model::Quantity::angle));
        }
    }

    void draw(scene::Overlay& overlay) const override {
        if (hit_ && (isUnderWay() || (editor().pointer() && hoveredIn_.lock() == editor().history().current()))) {
            pointing::drawRegion(hit_->region, scene::Ink::hover, overlay);
        }
        if (isUnderWay() && axis_) {
            const auto& [from, to] = axis_->ends;
            overlay.line(mix(from, to, -0.3), mix(from, to, 1.3), {scene::Ink::selected, 2.5F, true});
            overlay.labelNear(overlay.camera().toScreen(mix(from, to, 1.3)),
                              cuts_ ? "Axis: cuts. ← to add" : "Axis: adds. ← to cut", scene::Ink::text);
        }
    }

private:
    struct Axis {
        actions::Reference name;
        std::array<Vec3, 2> ends;
    };

    void hover(const edit::Pointer& pointer) override {
        hoveredIn_ = editor().history().current();
        hit_ = pointing::regionAt(editor(), pointer.at);
    }

    bool begin(const actions::Snap& /*start*/, const edit::Pointer& pointer) override {
        hover(pointer);
        axis_.reset();
        if (!hit_) {
            editor().tell({.text = "Click inside a closed flat outline. Draw it first, with Line, Arc or Rectangle."});
            return false;
        }
        const actions::NamedPlane& host = hit_->region.figure.host;
        lines_.emplace(editor().document(), editor().names(), host, true);
        // A profile that reaches into material cuts, wherever it was clicked.
        const model::Document& solid = editor().solid().solid;
        const auto isInMaterial = [&](const Vec3& point) {
            return std::ranges::all_of(std::array{host.plane.normal, -host.plane.normal}, [&](const Vec3& way) {
                const auto faces = actions::facesAlong(solid, point, way);
                return !faces.empty() && dot(planeOf(solid, solid.faces[faces[0].second]).normal, way) > 0;
            });
        };
        std::vector<Vec3> samples;
        for (const actions::Stretch& side : hit_->region.cell[0]) {
            for (const double share : {0.1, 0.3, 0.5, 0.7, 0.9}) {
                samples.push_back(hit_->region.figure.frame.lift(side.pointAt(share * side.length())));
            }
        }
        const Vec3 middle = geometry::centroidOf(samples);
        cuts_ = 4 * std::ranges::count_if(samples, [&](const Vec3& at) { return isInMaterial(mix(at, middle, 0.1)); }) >
                std::ssize(samples);
        return true;
    }

    bool key(edit::Key key) override {
        if (!isUnderWay() || (key != edit::Key::left && key != edit::Key::right)) {
            return PointTool::key(key);
        }
        cuts_ = !cuts_;
        follow(editor().pointer().value_or(edit::Pointer{}));
        return true;
    }

    [[nodiscard]] std::optional<Axis> axisAt(Vec2 pixel) const {
        const actions::PlaneFigure& figure = lines_.value();
        std::optional<Axis> best;
        double least = 10;
        for (std::size_t i = 0; i < figure.stretches.size(); ++i) {
            const std::array ends{figure.frame.lift(figure.stretches[i].from),
                                  figure.frame.lift(figure.stretches[i].to)};
            const double miss = geometry::distanceToSegment(pixel, editor().camera().toScreen(ends[0]),
                                                            editor().camera().toScreen(ends[1]));
            if (figure.stretches[i].track.isLine() && miss < least) {
                least = miss;
                best = Axis{figure.sources[i].name, ends};
            }
        }
        const std::optional<actions::Hit> face = best ? std::nullopt : editor().solidPicker().faceAt(pixel);
        if (const auto round = face ? editor().names().cylinderOf(std::get<model::FaceId>(face->item)) : std::nullopt) {
            const Vec3 middle = face->point - round->surface.radialTo(face->point);
            const Vec3 reach = round->surface.radius * round->surface.axis;
            best = Axis{round->name, {middle - reach, middle + reach}};
        }
        return best;
    }

    [[nodiscard]] model::Document turned(const std::string& degrees) const {
        using Result = actions::Push::Result;
        const bool isNew = editor().pointer() && editor().pointer()->control;
        return withRevolution(editor().document(), hit_.value().region, axis_.value().name, degrees,
                              isNew   ? Result::newBody
                              : cuts_ ? Result::cut
                                      : Result::add);
    }

    void follow(const edit::Pointer& pointer) override {
        axis_ = axisAt(pointer.at);
        editor().preview(axis_ ? std::make_shared<const model::Document>(turned("360")) : nullptr);
    }

    void finish(const edit::Pointer& /*pointer*/) override { commit("360"); }

    void commit(const std::string& degrees) {
        if (!axis_) {
            throw model::InputError("the axis must be a straight line in the profile's plane, or a round face");
        }
        model::Document document = turned(degrees);
        cancel();
        changes::proposeRecipe(editor(), std::move(document), "Revolve");
    }

    std::optional<pointing::RegionHit> hit_;
    std::weak_ptr<const model::Document> hoveredIn_;
    std::optional<actions::PlaneFigure> lines_;
    std::optional<Axis> axis_;
    bool cuts_ = false;
};

} // namespace

std::shared_ptr<edit::Tool> makeRevolveTool(edit::Editor& editor) {
    return std::make_shared<RevolveTool>(editor);
}

} // namespace knarr::tools
