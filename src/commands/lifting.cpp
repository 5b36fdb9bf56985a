#include "commands/lifting.hpp"

#include "actions/lifted.hpp"
#include "actions/paper.hpp"
#include "actions/sweeps.hpp"
#include "changes/posing.hpp"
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

void showReading(edit::Editor& editor, const std::shared_ptr<const Lifted>& lifted, std::size_t place) {
    const std::vector<lift::Reading>& readings = lifted->result.readings;
    const lift::Reading& reading = readings[place];
    model::Document document = lifted->withoutStrokes();
    const std::vector<model::VertexId> added = lifted->add(reading, document);
    const Vec3 towardEye = changes::putUpright(document, added, lifted->view);
    show(editor, *lifted, std::move(document));
    changes::lookAtUpright(editor, towardEye);
    changes::askForScale(editor, added);
    edit::Notice notice{edit::Notice::Tone::success, fmt::format("Lifted to a solid with {}. Constraints found: {}.",
                                                                 model::counted(reading.document.faces.size(), "face"),
                                                                 describe(reading.regularities))};
    notice.text += reading.guessedEdges.empty()
                       ? ""
                       : fmt::format(" Guessed: {} at the back.", model::counted(reading.guessedEdges.size(), "edge"));
    notice.text +=
        reading.strayLines > 0 ? fmt::format(" Left out: {}.", model::counted(reading.strayLines, "stray line")) : "";
    notice.text += " Type the length of the marked edge.";
    notice.choices = {changes::scaleChoice(editor, added)};
    notice.text += readings.size() > 1 ? " Other solids look the same; turn the view to check this one." : "";
    if (const std::size_t next = (place + 1) % readings.size(); next != place) {
        notice.choices.push_back(
            {fmt::format("{} ({} of {})", readings[next].isMirrorImage ? "Mirror reading" : "Other reading", next + 1,
                         readings.size()),
             [&editor, lifted, next] { showReading(editor, lifted, next); }});
    }
    editor.tell(std::move(notice));
    editor.panes.swing().start({0, 0, 1}, geometry::boxAround(positionsOf(editor.document(), added)).centre());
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
