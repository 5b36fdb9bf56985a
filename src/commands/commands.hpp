#pragma once

#include "edit/editor.hpp"

namespace knarr::commands {

/// Something the user can ask for. Menus, the toolbar, shortcuts, the command search and the help all come from these.
struct Command {
    using Test = std::function<bool(const edit::Editor&)>;

    std::string id;   ///< Also the name of its icon, if it has one.
    std::string menu; ///< Such as "View/Show". A leading dash in the title starts a new group there.
    std::string title, shortcut, help;
    std::function<void(edit::Editor&)> run;
    Test enabled; ///< Always, if empty.
    Test checked; ///< Not a toggle, if empty.
    std::function<void(edit::Editor&)> preview;
    bool contextual = false; ///< Offered beside the image whenever it fits the selection,
    Test relevant;           ///< and this holds too, unless it is empty.
};

using Commands = std::vector<Command>;

void addEditCommands(Commands& commands);
void addBodyCommands(Commands& commands);
void addFeatureCommands(Commands& commands);
void addVertexCommands(Commands& commands);
void addDrawCommands(Commands& commands);
void addFinishingCommands(Commands& commands);
void addSketchCommands(Commands& commands);
void addSolidCommands(Commands& commands);
void addScaleCommands(Commands& commands);
[[nodiscard]] Command dimensionFullyCommand();
void addPlaneCommands(Commands& commands);
void addConstructCommands(Commands& commands);
void addMeasureCommands(Commands& commands);
void addUnitCommands(Commands& commands);
void addInterpretCommands(Commands& commands);
void addConstraintCommands(Commands& commands);
void addComponentCommands(Commands& commands);
void addViewCommands(Commands& commands);

[[nodiscard]] Commands editorCommands();

/// Runs it if it is enabled, and drops any half-done gesture that its change has upset.
void run(edit::Editor& editor, const Command& command);

[[nodiscard]] Command toolCommand(std::string id, std::string menu, std::string title, std::string shortcut,
                                  std::string help, std::shared_ptr<edit::Tool> (*make)(edit::Editor&));
[[nodiscard]] Command toggleCommand(std::string id, std::string menu, std::string title, std::string help,
                                    bool actions::Settings::*flag);

[[nodiscard]] bool hasGeometrySelected(const edit::Editor& editor);

/// One of several values of a setting.
template <class Value>
[[nodiscard]] Command choiceCommand(std::string id, std::string menu, std::string title, std::string help,
                                    Value actions::Settings::*setting, std::type_identity_t<Value> value) {
    return {std::move(id),
            std::move(menu),
            std::move(title),
            {},
            std::move(help),
            [=](edit::Editor& editor) { editor.settings.*setting = value; },
            {},
            [=](const edit::Editor& editor) { return editor.settings.*setting == value; }};
}

/// What a new window shows: something to try.
void openStartingModel(edit::Editor& editor);

} // namespace knarr::commands
