#include "commands/commands.hpp"

#include "actions/offers.hpp"
#include "model/shaping/primitives.hpp"

namespace knarr::commands {

Commands editorCommands() {
    Commands commands;
    addEditCommands(commands);
    addBodyCommands(commands);
    addVertexCommands(commands);
    addDrawCommands(commands);
    addFinishingCommands(commands);
    addSketchCommands(commands);
    addInterpretCommands(commands);
    addConstraintCommands(commands);
    addFeatureCommands(commands);
    addComponentCommands(commands);
    addConstructCommands(commands);
    addMeasureCommands(commands);
    addUnitCommands(commands);
    addViewCommands(commands);
    return commands;
}

void run(edit::Editor& editor, const Command& command) {
    if (command.enabled && !command.enabled(editor)) {
        return;
    }
    const edit::Snapshot before = editor.history().current();
    const std::string_view tool = editor.tool().id();
    // What goes wrong with a file has no place in the model.
    (editor.*(command.menu.starts_with("File") ? &edit::Editor::attempt : &edit::Editor::attemptInPlace))(
        [&] { command.run(editor); });
    if (editor.history().current() != before && editor.tool().id() == tool) {
        editor.abandonGesture();
    }
}

Command toolCommand(std::string id, std::string menu, std::string title, std::string shortcut, std::string help,
                    std::shared_ptr<edit::Tool> (*make)(edit::Editor&)) {
    Command command{std::move(id), std::move(menu), std::move(title), std::move(shortcut), std::move(help)};
    command.run = [make](edit::Editor& editor) { editor.useTool(make(editor)); };
    command.checked = [id = command.id](const edit::Editor& editor) { return editor.tool().id() == id; };
    return command;
}

Command toggleCommand(std::string id, std::string menu, std::string title, std::string help,
                      bool actions::Settings::*flag) {
    return {std::move(id),
            std::move(menu),
            std::move(title),
            {},
            std::move(help),
            [flag](edit::Editor& editor) { editor.settings.*flag = !(editor.settings.*flag); },
            {},
            [flag](const edit::Editor& editor) { return editor.settings.*flag; }};
}

void openStartingModel(edit::Editor& editor) {
    const model::Unit unit = editor.settings.newUnit;
    const double side = unit == model::Unit::inch   ? 4
                        : unit == model::Unit::foot ? 1
                                                    : converted(100, model::Unit::millimetre, unit);
    model::Document cube = actions::squaredUp(model::makeBox({side, side, side}));
    cube.units = unit;
    cube.fractions = editor.settings.newFractions && isImperial(unit);
    editor.open(std::move(cube));
    editor.tell({.text = "Try it: follow the steps under Your first model, on the right. Drag with the right button, "
                         "or with Alt, to look around."});
}

} // namespace knarr::commands
