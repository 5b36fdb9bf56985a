#include "commands/lifting.hpp"

#include "actions/paper.hpp"
#include "changes/posing.hpp"
#include "lift/bodies/upright.hpp"
#include "lift/lift.hpp"
#include "model/editing.hpp"
#include "model/shaping/placement.hpp"
#include "model/validity.hpp"
#include "tools/tools.hpp"

#include <fmt/core.h>

namespace knarr::commands {
namespace {

using Vertices = std::vector<model::VertexId>;

/// A sketch and what became of it.
struct Lifted {
    edit::Snapshot sketch;
    std::vector<model::EdgeId> edges;
    model::View view;
    lift::Result result;

    [[nodiscard]] Vec3 directionOf(const Vec3& image) const {
        const std::array<Vec3, 3> axes = view.axes();
        return image.x * axes[0] + image.y * axes[1] + image.z * axes[2];
    }
    [[nodiscard]] Vec3 pointOf(const Vec3& image) const {
        return directionOf(image + Vec3{0, 0, dot(pointOn(*sketch, edges[0], 0), unit(view.towardEye))});
    }
};

/// The sketch's document with the solid in place of the strokes. Returns the solid's vertices.
Vertices replaceStrokes(const Lifted& lifted, model::Document solid, model::Document& document) {
    std::ranges::for_each(solid.vertices, [&](model::Vertex& vertex) { vertex.at = lifted.pointOf(vertex.at); });
    std::ranges::for_each(solid.constraints, [&](model::Constraint& constraint) {
        constraint.axis = lifted.directionOf(constraint.axis);
    });
    removeEdges(document, lifted.edges);
    document.drawing.reset();
    const geometry::Box rest = boundsOf(document);
    const bool wasSound = findDefects(document, 1).empty();
    Vertices added = addCopy(document, solid, allVerticesOf(solid));
    // How far away it is was never drawn, so it can step out of another body without looking any different.
    if (wasSound && !findDefects(document, 1).empty()) {
        const Vec3 toward = unit(lifted.view.towardEye);
        const double lead =
            dot(rest.centre() - boundsOf(solid).centre(), toward) + 0.55 * (rest.diagonal() + sizeOf(solid));
        applyMotion(document, added, {.shift = lead * toward});
    }
    return added;
}

void showReading(edit::Editor& editor, const std::shared_ptr<const Lifted>& lifted, std::size_t place) {
    const std::vector<lift::Reading>& readings = lifted->result.readings;
    const lift::Reading& reading = readings[place];
    model::Document document = *lifted->sketch;
    const Vertices added = replaceStrokes(*lifted, reading.document, document);
    // A leaning solid looks right from here, and could be exported unnoticed.
    const std::optional<Vec3> newEye =
        reading.isOblique ? std::optional(changes::putUpright(document, added, lifted->view)) : std::nullopt;
    if (editor.history().current() == lifted->sketch) {
        editor.useTool(tools::makeSelectTool(editor));
        editor.commit(std::move(document), "Lift");
    } else {
        editor.amend(std::move(document));
    }
    editor.select({});
    if (newEye) {
        changes::lookAtUpright(editor, *newEye);
    }
    editor.panes.swing().start(lift::mainAxesOf(editor.document(), added, editor.camera().view())[2],
                               geometry::boxAround(positionsOf(editor.document(), added)).centre());
    edit::Notice notice{edit::Notice::Tone::success, fmt::format("Lifted to a solid with {}. Constraints found: {}.",
                                                                 model::counted(reading.document.faces.size(), "face"),
                                                                 describe(reading.regularities))};
    notice.text += reading.isOblique ? " It was drawn oblique, and now stands square on the axes." : "";
    notice.text +=
        reading.strayLines > 0 ? fmt::format(" Left out: {}.", model::counted(reading.strayLines, "stray line")) : "";
    notice.choices = {{"Stand it upright", [&editor, added] { changes::standOnAxes(editor, added); }},
                      changes::scaleChoice(editor, added)};
    notice.choices.erase(notice.choices.begin(), notice.choices.begin() + (newEye ? 1 : 0));
    notice.text += readings.size() > 1 ? " Other solids look the same; turn the view to check this one." : "";
    if (const std::size_t next = (place + 1) % readings.size(); next != place) {
        notice.choices.push_back(
            {fmt::format("{} ({} of {})", readings[next].isMirrorImage ? "Mirror reading" : "Other reading", next + 1,
                         readings.size()),
             [&editor, lifted, next] { showReading(editor, lifted, next); }});
    }
    editor.tell(std::move(notice));
}

void showFault(edit::Editor& editor, const Lifted& lifted) {
    const lift::Fault& fault = lifted.result.fault;
    const auto onPaper = [&](Vec2 point) { return lifted.pointOf({point.x, point.y, 0}); };
    edit::Notice notice{edit::Notice::Tone::problem, fault.message};
    std::ranges::transform(fault.points, std::back_inserter(notice.spots), onPaper);
    std::ranges::for_each(fault.lines, [&](const auto& line) {
        notice.lines.push_back({onPaper(line[0]), onPaper(line[1])});
    });
    if (fault.kind == lift::Fault::Kind::wrongDashes) {
        notice.choices.push_back({"Ignore the dashes", [&editor] { liftSketch(editor, true); }});
    } else if (fault.kind == lift::Fault::Kind::missingEdges) {
        notice.choices.push_back(
            {"Take the dashed pen", [&editor] { editor.useTool(tools::makeHiddenPenTool(editor)); }});
    }
    editor.tell(std::move(notice));
}

} // namespace

void liftSketch(edit::Editor& editor, bool blind) {
    const auto lifted = std::make_shared<Lifted>(
        Lifted{editor.history().current(), actions::sketchedEdgesOf(editor.document(), editor.selection())});
    if (lifted->edges.empty()) {
        editor.tell({.text = "Lift needs a flat sketch. Draw one with Freehand, or open an SVG or DXF drawing.",
                     .choices = {{"Take the pen", [&editor] { editor.useTool(tools::makeFreehandTool(editor)); }}}});
        return;
    }
    lifted->view = actions::paperViewOf(editor.document(), lifted->edges, editor.camera());
    editor.abandonGesture();
    editor.panes.swing().stop();
    editor.camera().adopt(lifted->view);
    editor.job().start("Lifting", [&editor, lifted, blind](const std::stop_token& stop) {
        constexpr std::size_t mostReadings = 6;
        lifted->result =
            lift::lift(lift::strokesOf(*lifted->sketch, lifted->edges, lifted->view), {mostReadings, blind, stop});
        return [&editor, lifted] {
            lifted->result.readings.empty() ? showFault(editor, *lifted) : showReading(editor, lifted, 0);
        };
    });
}

} // namespace knarr::commands
