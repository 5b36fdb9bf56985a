#include "commands/lifting.hpp"

#include "actions/lifted.hpp"
#include "actions/paper.hpp"
#include "actions/readings.hpp"
#include "actions/sketcher.hpp"
#include "actions/sweeps.hpp"
#include "changes/posing.hpp"
#include "edit/quantities.hpp"
#include "lift/bodies/upright.hpp"
#include "model/error.hpp"
#include "model/names.hpp"
#include "tools/tools.hpp"

#include <fmt/core.h>

namespace knarr::commands {
namespace {

using actions::Lifted;

/// The first reading is an undo step, and the others take its place.
void show(edit::Editor& editor, const Lifted& lifted, model::Document document) {
    if (editor.history().current() == lifted.sketch) {
        editor.useTool(tools::makeSelectTool(editor));
        editor.commit(std::move(document), "Lift");
    } else {
        editor.amend(std::move(document));
    }
    editor.select({});
}

/// Stands it at the origin, or beside the rest, and looks at it as it was drawn.
std::vector<model::VertexId> place(edit::Editor& editor, const Lifted& lifted, lift::Reading& reading) {
    model::Document document = lifted.withoutStrokes();
    const geometry::Box rest = boundsOf(construct::realised(document));
    const lift::Axes axes = actions::standUpright(
        reading, rest.empty() ? Vec3{} : Vec3{rest.high.x + rest.diagonal() / 5, rest.low.y, rest.low.z});
    std::vector<model::VertexId> added = actions::addReading(document, reading);
    show(editor, lifted, std::move(document));
    changes::lookAtUpright(editor, reading.isProfile() ? Vec3{0.5, -0.8, 0.9} : lift::inAxes(axes, {0, 0, 1}));
    if (reading.eye) {
        const Vec3 away = *reading.eye - editor.camera().target();
        editor.camera().lookFrom(away, {0, 0, 1});
        editor.camera().setPerspective(editor.camera().paneSize().y * editor.camera().unitsPerPixel() / 2 / norm(away));
    }
    return added;
}

/// As a dimension, if there is a vertex at each end.
void holdLength(edit::Editor& editor, const std::array<Vec3, 2>& span, const std::string& formula) {
    model::Document document = editor.document();
    std::vector<model::VertexId> ends;
    for (const model::Vertex& vertex : document.vertices) {
        ends.insert(ends.end(), model::includes(span, vertex.at) ? 1 : 0, vertex.id);
    }
    if (ends.size() == 2 && actions::holdIfFree(document, {.name = freshName(document, "length"),
                                                           .type = model::ConstraintType::distance,
                                                           .vertices = ends,
                                                           .value = formula})) {
        editor.amend(std::move(document));
    }
}

/// Its round parts have dimensions already, so it is made afresh at the size that is typed.
void askForSize(edit::Editor& editor, const std::shared_ptr<const Lifted>& lifted, const lift::Reading& sized,
                const std::array<Vec3, 2>& span) {
    editor.ask({fmt::format("Length of the marked line ({})", symbolOf(editor.document().units)),
                lengthText(editor, distance(span[0], span[1])), editor.camera().toScreen(mix(span[0], span[1], 0.5)),
                [&editor, lifted, sized, span](const std::string& text) {
                    const double length = typedValue(editor, text, model::Quantity::length);
                    if (!(length > 0 && length < 1e12)) {
                        throw model::InputError("a length must be above zero");
                    }
                    lift::Reading reading = sized;
                    actions::scale(reading, length / distance(span[0], span[1]));
                    place(editor, *lifted, reading);
                    holdLength(editor, actions::longestSpanOf(reading, editor.camera().towardEye()),
                               typedFormula(editor, text, model::Quantity::length));
                    editor.tell(
                        {edit::Notice::Tone::success,
                         "Scaled. Its diameters and depths are among the dimensions; double-click one to change it."});
                }});
}

void showReading(edit::Editor& editor, const std::shared_ptr<const Lifted>& lifted, std::size_t rank) {
    const std::vector<lift::Reading>& readings = lifted->result.readings;
    lift::Reading reading = readings[rank];
    const std::vector<model::VertexId> added = place(editor, *lifted, reading);
    if (reading.isProfile()) {
        editor.useTool(tools::makePushPullTool(editor));
        editor.tell({edit::Notice::Tone::success, "It is a flat profile, and lies on the ground. Push it up."});
        return;
    }
    edit::Notice notice{
        edit::Notice::Tone::success,
        fmt::format("Lifted to a solid with {}.",
                    model::counted(reading.sweeps.empty() ? reading.document.faces.size() : editor.solid().faceCount(),
                                   "face"))};
    notice.text +=
        reading.document.faces.empty() ? "" : fmt::format(" Constraints found: {}.", describe(reading.regularities));
    notice.text += reading.eye ? " It was drawn in perspective, and is shown from there." : "";
    notice.text += reading.guessedEdges.empty()
                       ? ""
                       : fmt::format(" Guessed: {} at the back.", model::counted(reading.guessedEdges.size(), "edge"));
    notice.text +=
        reading.strayLines > 0 ? fmt::format(" Left out: {}.", model::counted(reading.strayLines, "stray line")) : "";
    notice.text += " Type the length of the marked edge.";
    if (reading.sweeps.empty()) {
        changes::askForScale(editor, added);
        notice.choices = {changes::scaleChoice(editor, added)};
    } else {
        notice.lines = {actions::longestSpanOf(reading, editor.camera().towardEye())};
        notice.choices = {{"Set its size…", [&editor, lifted, own = readings[rank], span = notice.lines[0]] {
                               askForSize(editor, lifted, own, span);
                           }}};
        notice.choices[0].run();
    }
    notice.text += readings.size() > 1 ? " Other solids look the same; turn the view to check this one." : "";
    if (const std::size_t next = (rank + 1) % readings.size(); next != rank) {
        notice.choices.push_back(
            {fmt::format("{} ({} of {})", readings[next].isMirrorImage ? "Mirror reading" : "Other reading", next + 1,
                         readings.size()),
             [&editor, lifted, next] { showReading(editor, lifted, next); }});
    }
    editor.tell(std::move(notice));
    editor.panes.swing().start({0, 0, 1}, geometry::boxAround(actions::outlinePointsOf(reading)).centre());
}

void showUpstand(edit::Editor& editor, const std::shared_ptr<const Lifted>& lifted, const model::Sweep& upstand) {
    show(editor, *lifted, actions::withSweep(lifted->withoutStrokes(), upstand));
    edit::Notice notice{edit::Notice::Tone::success,
                        fmt::format("Lifted to a {} on that face. Its sizes are among the dimensions.",
                                    upstand.kind == model::Sweep::Kind::add ? "boss" : "cut")};
    if (!lifted->result.readings.empty()) {
        notice.choices.push_back({"Make it a body of its own", [&editor, lifted] { showReading(editor, lifted, 0); }});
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
        lifted->read({mostReadings, blind, stop});
        return [&editor, lifted] {
            if (lifted->upstand) {
                showUpstand(editor, lifted, *lifted->upstand);
            } else {
                lifted->result.readings.empty() ? showFault(editor, *lifted) : showReading(editor, lifted, 0);
            }
        };
    });
}

} // namespace knarr::commands
