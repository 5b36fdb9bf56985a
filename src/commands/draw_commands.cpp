#include "commands/commands.hpp"
#include "tools/tools.hpp"

namespace knarr::commands {

void addDrawCommands(Commands& commands) {
    commands.push_back(
        toolCommand("line", "Draw", "Line", "L", "Draw edges from point to point.", tools::makeLineTool));
    commands.push_back(toolCommand("rectangle-tool", "Draw", "Rectangle", "R",
                                   "Draw a rectangle from corner to corner.", tools::makeRectangleTool));
    commands.push_back(toolCommand("push-pull", "Draw", "Push/Pull", "P",
                                   "Extrude a face: pull it out, push it in, or cut a hole right through.",
                                   tools::makePushPullTool));
    commands.push_back(
        toolCommand("erase", "Draw", "Erase", "E", "Delete vertices, edges and faces.", tools::makeEraseTool));
    commands.push_back(toolCommand("hide", "Draw", "Hide", "H",
                                   "Hide or expose: dash the lines that the object would cover.", tools::makeHideTool));
    addSolidCommands(commands);
    addPlaneCommands(commands);
    commands.push_back(toggleCommand("snaps-last", "Draw", "-Snaps become constraints",
                                     "Keep what you draw on what it snapped to. Ctrl suppresses this for one click.",
                                     &actions::Settings::snapsLast));
    commands.push_back(toggleCommand("faces-at-once", "Draw", "Faces at once",
                                     "Fill a closed flat loop, and divide a face along a line, without Interpret.",
                                     &actions::Settings::facesAtOnce));
}

} // namespace knarr::commands
