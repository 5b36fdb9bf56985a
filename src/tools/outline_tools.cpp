#include "actions/features.hpp"
#include "actions/sketcher.hpp"
#include "changes/constructing.hpp"
#include "construct/authoring.hpp"
#include "construct/planes.hpp"
#include "edit/quantities.hpp"
#include "model/editing.hpp"
#include "model/error.hpp"
#include "model/expression.hpp"
#include "model/topology.hpp"
#include "pointing/footing.hpp"
#include "tools/point_tool.hpp"
#include "tools/tools.hpp"

#include <fmt/core.h>

namespace knarr::tools {
namespace {

/// Removes the part of a sketched line or curve that lies between the places where others meet it.
class TrimTool : public edit::Tool {
public:
    using edit::Tool::Tool;

    [[nodiscard]] std::string_view id() const override { return "trim"; }
    [[nodiscard]] std::string status() const override {
        return "Click the part of a sketched line or curve to remove: it goes as far as it meets others.";
    }

    void move(const edit::Pointer& pointer) override {
        target_.reset();
        aimedIn_ = editor().history().current();
        const scene::Ray ray = editor().camera().rayThrough(pointer.at);
        double least = 8;
        for (const actions::NamedPlane& plane : actions::sketchPlanesOf(editor().document(), editor().solid())) {
            const std::optional<Vec3> point = plane.plane.meet(ray.origin, ray.direction);
            if (!point) {
                continue;
            }
            const actions::PlaneFigure figure(editor().document(), editor().names(), plane, true);
            const Vec2 at = figure.frame.flatten(*point);
            for (std::size_t place = 0; place < figure.stretches.size(); ++place) {
                const actions::Stretch& whole = figure.stretches[place];
                const Vec3 foot = figure.frame.lift(whole.pointAt(std::clamp(whole.wayTo(at), 0.0, whole.length())));
                if (const double miss = distance(editor().camera().toScreen(foot), pointer.at);
                    miss < least && isSketched(figure.sources[place])) {
                    least = miss;
                    target_ =
                        Target{figure, place,
                               std::ranges::min(partsOf(figure.stretches, place, figure.near), {},
                                                [&](const actions::Stretch& part) { return part.distanceTo(at); })};
                }
            }
        }
    }

    void press(const edit::Pointer& pointer) override {
        move(pointer);
        if (!target_) {
            editor().tell(
                {.text =
                     "Point at a line or a curve that is sketched on a face or a plane. Erase removes other edges."});
            return;
        }
        const Target target = *std::exchange(target_, std::nullopt);
        const actions::PlaneFigure::Source& source = target.figure.sources[target.place];
        if (!source.isFresh) {
            throw model::InputError("a feature is made of that. Delete the feature first");
        }
        actions::Sketcher sketcher(editor().document(), editor().solid(), target.figure.host);
        const auto* edge = std::get_if<model::EdgeId>(&source.item.value());
        edge != nullptr ? trimLine(sketcher, target, *edge)
                        : trimCurve(sketcher, target, std::get<model::StepId>(*source.item));
        changes::proposeRecipe(editor(), std::move(sketcher.document), "Trim");
    }

    void doubleClick(const edit::Pointer& /*pointer*/) override {}

    void draw(scene::Overlay& overlay) const override {
        const std::vector<Vec2> points =
            target_ && editor().pointer() && aimedIn_.lock() == editor().history().current() ? target_->part.points()
                                                                                             : std::vector<Vec2>{};
        for (std::size_t i = 1; i < points.size(); ++i) {
            overlay.line(target_->figure.frame.lift(points[i - 1]), target_->figure.frame.lift(points[i]),
                         {scene::Ink::fault, 4});
        }
    }

private:
    struct Target {
        actions::PlaneFigure figure;
        std::size_t place = 0;
        actions::Stretch part;
    };

    [[nodiscard]] bool isSketched(const actions::PlaneFigure::Source& source) const {
        const auto* edge = source.item ? std::get_if<model::EdgeId>(&*source.item) : nullptr;
        const auto* step = source.item ? std::get_if<model::StepId>(&*source.item) : nullptr;
        return edge != nullptr
                   ? model::includes(editor().solid().sketchEdges, *edge)
                   : step != nullptr && editor().document().recipe.steps[*step].operation.ends_with("_about");
    }

    /// The vertex that is there, or a new one that is held on all that meets there.
    model::VertexId vertexAt(actions::Sketcher& sketcher, const Target& target, Vec2 at, bool isOnTarget) const {
        const actions::PlaneFigure& figure = target.figure;
        const Vec3 point = figure.frame.lift(at);
        for (const model::VertexId vertex : construct::sketchedVerticesOf(sketcher.document)) {
            if (distance(sketcher.document.at(vertex), point) <= 4 * figure.near) {
                return vertex;
            }
        }
        const model::VertexId vertex = sketcher.vertexAt(point);
        for (std::size_t place = 0; place < figure.stretches.size(); ++place) {
            const actions::PlaneFigure::Source& source = figure.sources[place];
            if (!isSketched(source) || figure.stretches[place].distanceTo(at) > 4 * figure.near ||
                (place == target.place && !isOnTarget)) {
                continue;
            }
            if (const auto* edge = std::get_if<model::EdgeId>(&source.item.value())) {
                const auto [a, b] = editor().document().edges[*edge].ends;
                sketcher.hold(model::ConstraintType::onEdge, {vertex, a, b});
            } else {
                const std::vector<model::VertexId> own = construct::verticesMentionedBy(
                    editor().document().recipe.steps[std::get<model::StepId>(*source.item)]);
                sketcher.hold(model::ConstraintType::equalLengths, {own[0], vertex, own[0], own[1]});
            }
        }
        return vertex;
    }

    void trimLine(actions::Sketcher& sketcher, const Target& target, model::EdgeId edge) const {
        const auto [first, last] = sketcher.document.edges[edge].ends;
        const actions::Stretch& whole = target.figure.stretches[target.place];
        std::vector<model::VertexId> ends;
        for (const auto& [end, at, cut] :
             {std::tuple{first, whole.from, target.part.from}, {last, whole.to, target.part.to}}) {
            if (distance(at, cut) > 4 * target.figure.near) {
                sketcher.line(end, ends.emplace_back(vertexAt(sketcher, target, cut, false)));
            }
        }
        sketcher.document.edges.remove(edge);
        const model::Topology topology(sketcher.document);
        std::vector loose{first, last};
        std::erase_if(loose, [&](model::VertexId end) {
            return !topology.spokesAt(end).empty() || sketcher.document.recipe.uses(end);
        });
        removeVertices(sketcher.document, loose);
        sketcher.measureFromEdges(ends, 0);
    }

    void trimCurve(actions::Sketcher& sketcher, const Target& target, model::StepId step) const {
        const actions::Stretch& whole = target.figure.stretches[target.place];
        const actions::Stretch& part = target.part;
        std::vector<std::array<Vec2, 2>> kept{{whole.from, part.from}, {part.to, whole.to}};
        if (whole.from == whole.to) {
            kept = {{part.to, part.from}};
        }
        std::erase_if(kept, [&](const std::array<Vec2, 2>& ends) {
            return distance(ends[0], ends[1]) <= 4 * target.figure.near;
        });
        if (kept.empty()) {
            actions::removeFeatures(sketcher.document, std::array{step});
            return;
        }
        const std::vector<std::string> arguments = sketcher.document.recipe.steps[step].arguments;
        for (const auto& [from, to] : kept) {
            construct::addStep(sketcher.document, "arc", "arc_about",
                               {arguments[0], arguments[1],
                                fmt::format("#{}", model::number(vertexAt(sketcher, target, from, true))),
                                fmt::format("#{}", model::number(vertexAt(sketcher, target, to, true)))});
        }
        construct::removeSteps(sketcher.document, std::array{step});
    }

    std::optional<Target> target_;
    std::weak_ptr<const model::Document> aimedIn_;
};

/// Draws a loop at one distance from the outline of a face or a region.
class OffsetTool : public PointTool {
public:
    using PointTool::PointTool;

    [[nodiscard]] std::string_view id() const override { return "offset-tool"; }
    [[nodiscard]] std::string status() const override {
        return isUnderWay() ? "Move inside or outside its outline and click, or type the distance."
                            : "Click a face, or inside anything that lines and curves enclose.";
    }
    [[nodiscard]] std::string typedQuantity() const override { return isUnderWay() ? "Distance" : ""; }

    void type(const std::string& text) override {
        if (isUnderWay()) {
            commit(edit::typedFormula(editor(), text, model::Quantity::length));
        }
    }

    void draw(scene::Overlay& overlay) const override {
        if (hit_ && editor().pointer() && isUnderWay()) {
            overlay.labelNear(editor().pointer()->at,
                              (isInside_ ? "Inside " : "Outside ") + edit::lengthWithUnit(editor(), gap_),
                              scene::Ink::text);
        } else if (hit_ && editor().pointer()) {
            pointing::drawRegion(hit_->region, scene::Ink::hover, overlay);
        }
    }

private:
    void hover(const edit::Pointer& pointer) override { hit_ = pointing::regionAt(editor(), pointer.at); }

    bool begin(const actions::Snap& /*start*/, const edit::Pointer& pointer) override {
        hover(pointer);
        if (!hit_) {
            editor().tell({.text = "Click on a flat face, or inside a closed sketch."});
        }
        return hit_.has_value();
    }

    [[nodiscard]] model::Document withOffset(const std::string& formula) const {
        model::Document document = editor().document();
        const std::string outline = addProfile(document, hit_.value().region, false);
        const std::string size = construct::addVariable(document, "margin", formula);
        construct::addStep(document, "offset", "offset",
                           {outline, !isInside_                 ? size
                                     : model::isValidName(size) ? '-' + size
                                                                : "-(" + size + ')'});
        return document;
    }

    void follow(const edit::Pointer& pointer) override {
        const actions::Region& region = hit_.value().region;
        const scene::Ray ray = editor().camera().rayThrough(pointer.at);
        const Vec2 at =
            region.figure.frame.flatten(region.figure.host.plane.meet(ray.origin, ray.direction).value_or(hit_->point));
        const actions::Stretch nearest =
            std::ranges::min(region.cell[0], {}, [&](const actions::Stretch& side) { return side.distanceTo(at); });
        const Vec2 foot = nearest.track.footOf(at);
        const double step = edit::roundStep(editor());
        isInside_ = cross(nearest.track.headingAt(foot), at - foot) > 0;
        gap_ = step * std::max(std::round(nearest.distanceTo(at) / step), 1.0);
        editor().preview(std::make_shared<const model::Document>(withOffset(model::shortText(gap_, 9))));
    }

    void finish(const edit::Pointer& /*pointer*/) override { commit(model::shortText(gap_, 9)); }

    void commit(const std::string& formula) {
        model::Document document = withOffset(formula);
        cancel();
        hit_.reset();
        changes::proposeRecipe(editor(), std::move(document), "Offset");
    }

    std::optional<pointing::RegionHit> hit_;
    double gap_ = 0;
    bool isInside_ = true;
};

} // namespace

std::shared_ptr<edit::Tool> makeTrimTool(edit::Editor& editor) {
    return std::make_shared<TrimTool>(editor);
}

std::shared_ptr<edit::Tool> makeOffsetTool(edit::Editor& editor) {
    return std::make_shared<OffsetTool>(editor);
}

} // namespace knarr::tools
