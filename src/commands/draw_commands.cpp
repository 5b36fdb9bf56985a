#include "commands/commands.hpp"
#include "tools/joinery/joinery_tools.hpp"
#include "tools/tools.hpp"

namespace knarr::commands {

void addDrawCommands(Commands& commands) {
    commands.push_back(
        toolCommand("line", "Draw", "Line", "L", "Draw edges from point to point.", tools::makeLineTool));
    commands.push_back(toolCommand("rectangle-tool", "Draw", "Rectangle", "R",
                                   "Draw a rectangle from corner to corner.", tools::makeRectangleTool));
    commands.push_back(
        toolCommand("board", "Draw", "Board", "Shift+D",
                    "Draw a board, a panel or a beam as a body of its own, which stays against its neighbours.",
                    tools::makeBoardTool));
    commands.push_back(toolCommand("centred-rectangle", "Draw", "Centred rectangle", "Shift+C",
                                   "Draw a rectangle from its centre, such as the middle of a face.",
                                   tools::makeCentredRectangleTool));
    commands.push_back(toolCommand("circle", "Draw", "Circle", "A",
                                   "Draw a circle on any face, to push into a hole or pull into a boss.",
                                   tools::makeCircleTool));
    commands.push_back(
        toolCommand("arc", "Draw", "Arc", "Shift+A", "Draw an arc by its ends and its bulge.", tools::makeArcTool));
    commands.push_back(
        toolCommand("slot", "Draw", "Slot", "Shift+S", "Draw a slot with round ends.", tools::makeSlotTool));
    commands.push_back(toolCommand("polygon", "Draw", "Polygon", "G",
                                   "Draw a regular polygon, such as the hexagon of a nut.", tools::makePolygonTool));
    commands.push_back(toolCommand("trim", "Draw", "Trim", "Shift+T", "Remove part of a sketched line or curve.",
                                   tools::makeTrimTool));
    commands.push_back(toolCommand("offset-tool", "Draw", "Offset", "Shift+F",
                                   "Draw a loop at one distance from the outline of a face.", tools::makeOffsetTool));
    commands.push_back(toolCommand("work-plane", "Draw", "Work plane", "Shift+P",
                                   "Draw on a plane in, offset from, tangent to or across the middle of a face.",
                                   tools::makeWorkPlaneTool));
    commands.push_back(
        toolCommand("push-pull", "Draw", "Push/Pull", "P",
                    "Extrude a face or a sketched region: pull it out, push it in, or cut right through.",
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
