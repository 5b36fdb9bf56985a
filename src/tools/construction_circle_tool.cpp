#include "changes/constructing.hpp"
#include "construct/authoring.hpp"
#include "edit/quantities.hpp"
#include "model/error.hpp"
#include "model/expression.hpp"
#include "pointing/construction_picking.hpp"
#include "tools/point_tool.hpp"
#include "tools/tools.hpp"

namespace knarr::tools {
namespace {

class ConstructionCircleTool : public PointTool {
public:
    using PointTool::PointTool;

    [[nodiscard]] std::string_view id() const override { return "construction-circle"; }
    [[nodiscard]] std::string status() const override {
        return isUnderWay() ? "Click on the rim, or type the diameter. For facets, type their count too: 20; 24."
                            : "Click the centre: on a face, on the ground, or on another circle's centre.";
    }
    [[nodiscard]] std::string typedQuantity() const override { return isUnderWay() ? "Diameter" : ""; }

    void type(const std::string& text) override {
        const std::vector<std::string> typed =
            text.find(';') == std::string::npos ? std::vector{text} : edit::typedList(text, 2);
        if (edit::typedValue(editor(), typed[0], model::Quantity::length) <= 0) {
            throw model::InputError("type a diameter above zero");
        }
        commit(edit::typedFormula(editor(), typed[0], model::Quantity::length),
               typed.size() > 1 ? edit::typedFormula(editor(), typed[1], model::Quantity::count) : "");
    }

    void draw(scene::Overlay& overlay) const override {
        if (isUnderWay()) {
            constexpr int pieces = 48;
            for (int i = 0; i < pieces; ++i) {
                overlay.line(circle_.at(1.0 * i / pieces), circle_.at((i + 1.0) / pieces), {scene::Ink::hover, 2.2F});
            }
            overlay.marker(circle_.frame.origin, scene::Shape::cross, scene::Ink::hover, 10);
            overlay.labelNear(overlay.camera().toScreen(circle_.at(0)),
                              "Ø " + edit::lengthWithUnit(editor(), 2 * circle_.radius), scene::Ink::text);
        } else if (const std::optional<edit::Pointer>& pointer = editor().pointer()) {
            if (const std::optional<actions::Hit> hit = pointing::stepAt(editor(), pointer->at)) {
                present::highlightStep(*editor().built(), std::get<model::StepId>(hit->item), scene::Ink::hover,
                                       overlay);
            } else if (const std::optional<Vec3> place = pointing::placeToBuildAt(editor(), pointer->at)) {
                const actions::Snap snap = pointing::snapAt(editor(), pointer->at);
                snap.point == *place ? snap.draw(overlay) : actions::Snap{*place}.draw(overlay, "Centre of face");
            }
        }
    }

private:
    bool begin(const actions::Snap& /*start*/, const edit::Pointer& pointer) override {
        started_ = editor().document();
        centre_ = changes::pointUnder(editor(), pointer.at, started_);
        circle_ = {*frameOf(*construct::Evaluator().resolve(started_, centre_)), 0};
        return true;
    }

    void follow(const edit::Pointer& pointer) override {
        const scene::Ray ray = editor().camera().rayThrough(pointer.at);
        const Vec3& centre = circle_.frame.origin;
        const double step = edit::roundStep(editor());
        const Vec3 rim = geometry::Plane{centre, circle_.frame.normal}.meet(ray.origin, ray.direction).value_or(centre);
        circle_.radius = step * std::round(2 * distance(rim, centre) / step) / 2;
    }

    void finish(const edit::Pointer& /*pointer*/) override {
        if (circle_.radius > 2 * editor().camera().unitsPerPixel()) {
            commit(model::shortText(2 * circle_.radius, 9), {});
        }
    }

    void commit(const std::string& diameter, const std::string& facets) {
        model::Document document = started_;
        const std::string size = construct::addVariable(document, "diameter", diameter);
        std::vector arguments{centre_, model::isValidName(size) ? size + "/2" : '(' + size + ")/2"};
        arguments.insert(arguments.end(), facets.empty() ? 0 : 1, facets);
        construct::addStep(document, "circle", "circle", std::move(arguments));
        changes::proposeRecipe(editor(), std::move(document), "Draw circle");
        cancel();
    }

    model::Document started_;
    std::string centre_;
    construct::Circle circle_;
};

} // namespace

std::shared_ptr<edit::Tool> makeConstructionCircleTool(edit::Editor& editor) {
    return std::make_shared<ConstructionCircleTool>(editor);
}

} // namespace knarr::tools
