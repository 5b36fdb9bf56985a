#include "edit/commands/commands.hpp"
#include "edit/tools/tools.hpp"

namespace knarr::edit {

void addDrawCommands(Commands& commands) {
    commands.push_back(toolCommand("line", "Draw", "Line", "L", "Draw edges from point to point.", makeLineTool));
    commands.push_back(toolCommand("erase", "Draw", "Erase", "E", "Delete vertices, edges and faces.", makeEraseTool));
    commands.push_back(toolCommand("hide", "Draw", "Hide", "H",
                                   "Hide or expose: dash the lines that the object would cover.", makeHideTool));
}

} // namespace knarr::edit
