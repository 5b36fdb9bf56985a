#include "edit/commands/commands.hpp"
#include "edit/lifting.hpp"
#include "edit/posing.hpp"
#include "edit/tools/tools.hpp"
#include "model/placement.hpp"

namespace knarr::edit {
namespace {

std::vector<model::VertexId> selectedOrAll(const Editor& editor) {
    return hasGeometrySelected(editor) ? verticesOf(editor.document(), editor.selection())
                                       : allVerticesOf(editor.document());
}

bool hasEdges(const Editor& editor) {
    return !editor.document().edges.empty();
}

} // namespace

void addSketchCommands(Commands& commands) {
    commands.push_back(toolCommand("freehand", "Sketch", "Freehand", "W",
                                   "Sketch the object flat, as with a pen on a napkin, to lift it.", makeFreehandTool));
    commands.push_back(toolCommand("hidden-pen", "Sketch", "Dashed pen", "Shift+W",
                                   "Sketch the hidden edges, which the object covers.", makeHiddenPenTool));
    commands.push_back({"lift", "Sketch", "-Lift", "U", "Turn a flat sketch, with its hidden edges, into a solid.",
                        [](Editor& editor) { liftSketch(editor, false); }});
    commands.push_back({"upright", "Sketch", "Stand upright", "Shift+U",
                        "Turn the selected bodies, or all, so that their main edges run along the axes.",
                        [](Editor& editor) { standOnAxes(editor, selectedOrAll(editor)); }, hasEdges});
    commands.push_back({"set-size", "Sketch", "Set size…", "",
                        "Scale a whole body by typing the length of one edge: the selected one, or the longest.",
                        [](Editor& editor) { askForScale(editor, selectedOrAll(editor)); }, hasEdges});
}

} // namespace knarr::edit
