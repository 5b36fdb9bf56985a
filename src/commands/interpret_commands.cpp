#include "actions/marks.hpp"
#include "commands/commands.hpp"
#include "drawing/segments.hpp"
#include "tools/tools.hpp"

namespace knarr::commands {
namespace {

bool hasMarks(const edit::Editor& editor) {
    return drawing::hasMarks(editor.document());
}

void clearMarks(edit::Editor& editor) {
    model::Document document = editor.document();
    document.drawing.reset();
    editor.commit(std::move(document), "Clear marks");
}

} // namespace

void addInterpretCommands(Commands& commands) {
    using interpret::Bias;
    commands.push_back({"interpret", "Faces", "Interpret", "I", "Work out the faces from the drawing.",
                        [](edit::Editor& editor) { tools::startReview(editor, false); }});
    commands.push_back({"interpret-blind", "Faces", "Interpret blind", "Shift+I",
                        "Work out the faces, ignoring what is marked hidden.",
                        [](edit::Editor& editor) { tools::startReview(editor, true); }});
    commands.push_back(
        {"marked-view", "Faces", "-Return to the marked view", "",
         "Turn back to the view in which lines were hidden and exposed.",
         [](edit::Editor& editor) { editor.camera().adopt(editor.document().drawing->view); },
         [](const edit::Editor& editor) { return actions::hasMarksElsewhere(editor.document(), editor.camera()); }});
    commands.push_back({"clear-marks", "Faces", "Clear marks", "", "Forget which lines were hidden and exposed.",
                        clearMarks, hasMarks});
    commands.push_back(choiceCommand("bias-solid", "Faces", "-Favour solids",
                                     "Prefer readings with two faces on every edge.", &actions::Settings::bias,
                                     Bias::solid));
    commands.push_back(choiceCommand("bias-shell", "Faces", "Favour thin shells",
                                     "Prefer readings with one or two faces on every edge.", &actions::Settings::bias,
                                     Bias::shell));
    commands.push_back(choiceCommand("bias-none", "Faces", "Favour nothing",
                                     "Prefer only the reading that changes least.", &actions::Settings::bias,
                                     Bias::neutral));
}

} // namespace knarr::commands
