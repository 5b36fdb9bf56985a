#include "edit/commands/commands.hpp"
#include "edit/tools/tools.hpp"

namespace knarr::edit {

void addDrawCommands(Commands& commands) {
    commands.push_back(toolCommand("line", "Draw", "Line", "L", "Draw edges from point to point.", makeLineTool));
    commands.push_back(toolCommand("rectangle-tool", "Draw", "Rectangle", "R",
                                   "Draw a rectangle from corner to corner.", makeRectangleTool));
    commands.push_back(toolCommand("push-pull", "Draw", "Push/Pull", "P",
                                   "Extrude a face: pull it out, push it in, or cut a hole right through.",
                                   makePushPullTool));
    commands.push_back(toolCommand("erase", "Draw", "Erase", "E", "Delete vertices, edges and faces.", makeEraseTool));
    commands.push_back(toolCommand("hide", "Draw", "Hide", "H",
                                   "Hide or expose: dash the lines that the object would cover.", makeHideTool));
    addSolidCommands(commands);
    addPlaneCommands(commands);
    commands.push_back(toggleCommand("snaps-last", "Draw", "-Snaps become constraints",
                                     "Keep what you draw on what it snapped to. Ctrl suppresses this for one click.",
                                     &Settings::snapsLast));
    commands.push_back(toggleCommand("faces-at-once", "Draw", "Faces at once",
                                     "Fill a closed flat loop, and divide a face along a line, without Interpret.",
                                     &Settings::facesAtOnce));
}

} // namespace knarr::edit
