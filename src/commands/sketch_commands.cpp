#include "changes/posing.hpp"
#include "commands/commands.hpp"
#include "commands/lifting.hpp"
#include "model/shaping/placement.hpp"
#include "tools/tools.hpp"

namespace knarr::commands {
namespace {

std::vector<model::VertexId> selectedOrAll(const edit::Editor& editor) {
    return hasGeometrySelected(editor) ? actions::verticesOf(editor.document(), editor.selection())
                                       : allVerticesOf(editor.document());
}

bool hasEdges(const edit::Editor& editor) {
    return !editor.document().edges.empty();
}

} // namespace

void addSketchCommands(Commands& commands) {
    commands.push_back(toolCommand("freehand", "Sketch", "Freehand", "W",
                                   "Sketch the object flat, as with a pen on a napkin, to lift it.",
                                   tools::makeFreehandTool));
    commands.push_back(toolCommand("hidden-pen", "Sketch", "Dashed pen", "Shift+W",
                                   "Sketch the hidden edges, which the object covers.", tools::makeHiddenPenTool));
    commands.push_back({"lift", "Sketch", "-Lift", "U",
                        "Turn a flat sketch into a solid, or into a boss or a cut on the one under it.",
                        [](edit::Editor& editor) { liftSketch(editor, false); }});
    commands.push_back({"upright", "Sketch", "Stand upright", "Shift+U",
                        "Turn the selected bodies, or all, so that their main edges run along the axes.",
                        [](edit::Editor& editor) { changes::standOnAxes(editor, selectedOrAll(editor)); }, hasEdges});
    commands.push_back({"set-size", "Sketch", "Set size…", "",
                        "Scale a whole body by typing the length of one edge: the selected one, or the longest.",
                        [](edit::Editor& editor) { changes::askForScale(editor, selectedOrAll(editor)); }, hasEdges});
}

} // namespace knarr::commands
