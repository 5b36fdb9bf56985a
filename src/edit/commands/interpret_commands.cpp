#include "drawing/segments.hpp"
#include "edit/commands/commands.hpp"
#include "edit/marks.hpp"
#include "edit/tools/tools.hpp"

namespace knarr::edit {
namespace {

bool hasMarks(const Editor& editor) {
    return drawing::hasMarks(editor.document());
}

void clearMarks(Editor& editor) {
    model::Document document = editor.document();
    document.drawing.reset();
    editor.commit(std::move(document), "Clear marks");
}

} // namespace

void addInterpretCommands(Commands& commands) {
    using interpret::Bias;
    commands.push_back({"interpret", "Faces", "Interpret", "I", "Work out the faces from the drawing.",
                        [](Editor& editor) { startReview(editor, false); }});
    commands.push_back({"interpret-blind", "Faces", "Interpret blind", "Shift+I",
                        "Work out the faces, ignoring what is marked hidden.",
                        [](Editor& editor) { startReview(editor, true); }});
    commands.push_back({"marked-view", "Faces", "-Return to the marked view", "",
                        "Turn back to the view in which lines were hidden and exposed.",
                        [](Editor& editor) { editor.camera().adopt(editor.document().drawing->view); },
                        [](const Editor& editor) { return hasMarksElsewhere(editor.document(), editor.camera()); }});
    commands.push_back({"clear-marks", "Faces", "Clear marks", "", "Forget which lines were hidden and exposed.",
                        clearMarks, hasMarks});
    commands.push_back(choiceCommand("bias-solid", "Faces", "-Favour solids",
                                     "Prefer readings with two faces on every edge.", &Settings::bias, Bias::solid));
    commands.push_back(choiceCommand("bias-shell", "Faces", "Favour thin shells",
                                     "Prefer readings with one or two faces on every edge.", &Settings::bias,
                                     Bias::shell));
    commands.push_back(choiceCommand("bias-none", "Faces", "Favour nothing",
                                     "Prefer only the reading that changes least.", &Settings::bias, Bias::neutral));
}

} // namespace knarr::edit
