#include "changes/keeping_shape.hpp"
#include "changes/scaling.hpp"
#include "commands/commands.hpp"

#include <fmt/core.h>

namespace knarr::commands {

void addScaleCommands(Commands& commands) {
    const auto hasModel = [](const edit::Editor& editor) {
        return !editor.document().edges.empty() || !editor.document().recipe.empty();
    };
    commands.push_back({"scale", "Edit/Scale", "Scale…", "",
                        "Resize the selected bodies, or everything, in proportion: type 120%, or the longest size.",
                        [](edit::Editor& editor) { changes::askToScale(editor, std::nullopt); }, hasModel});
    for (std::size_t axis = 0; axis < 3; ++axis) {
        const char* size = std::array{"width", "depth", "height"}.at(axis);
        commands.push_back(
            {fmt::format("scale-{}", size), "Edit/Scale", fmt::format("Scale {} only…", size), "",
             fmt::format("Stretch the selected bodies, or everything, along {}: type 120%, or the new {}.", "xyz"[axis],
                         size),
             [axis](edit::Editor& editor) { changes::askToScale(editor, axis); }, hasModel});
    }
}

Command dimensionFullyCommand() {
    return {"dimension-fully",
            "Constrain",
            "Dimension fully",
            "Ctrl+D",
            "Give the selected solids, or all, a few named dimensions, and keep their shape when those change.",
            [](edit::Editor& editor) {
                changes::dimensionFully(editor, actions::verticesOf(editor.document(), editor.selection()));
            },
            [](const edit::Editor& editor) { return !editor.solid().solid.faces.empty(); }};
}

} // namespace knarr::commands
