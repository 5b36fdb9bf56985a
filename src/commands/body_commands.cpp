#include "actions/joinery/copies.hpp"
#include "changes/body_changes.hpp"
#include "commands/commands.hpp"
#include "model/error.hpp"
#include "model/topology.hpp"
#include "tools/joinery/joinery_tools.hpp"

namespace knarr::commands {
namespace {

bool hasAnythingSelected(const edit::Editor& editor) {
    return hasGeometrySelected(editor) || !actions::idsIn<model::StepId>(editor.selection()).empty();
}

bool hasSeveralBodies(const edit::Editor& editor) {
    return bodiesOf(editor.solid().solid).size() > 1;
}

bool hasOneOfSeveralBodiesSelected(const edit::Editor& editor) {
    return !actions::idsIn<model::FaceId>(editor.selection()).empty() && hasSeveralBodies(editor);
}

std::vector<model::VertexId> verticesSelectedIn(const edit::Editor& editor) {
    return actions::verticesOf(editor.document(), editor.selection());
}

void nameSelectedBody(edit::Editor& editor) {
    const std::vector<actions::BodyHandle> bodies = changes::bodiesSelectedIn(editor);
    if (bodies.size() != 1) {
        throw model::InputError("select a face, an edge or a corner of just one body");
    }
    changes::askBodyName(editor, bodies[0]);
}

void hideSelectedBodies(edit::Editor& editor) {
    changes::changeLooks(editor, changes::bodiesSelectedIn(editor), "Hide body",
                         [](model::BodyLook& look) { look.isHidden = true; });
    editor.select({});
}

void showAllBodies(edit::Editor& editor) {
    model::Document document = editor.document();
    std::ranges::for_each(document.bodyNames, [](model::BodyName& body) { body.look.isHidden = false; });
    editor.commit(std::move(document), "Show all bodies");
}

Command jointCommand(std::string id, std::string title, std::string help, std::function<void(edit::Editor&)> run,
                     Command::Test enabled) {
    return {.id = std::move(id),
            .menu = "Edit/Bodies",
            .title = std::move(title),
            .help = std::move(help),
            .run = std::move(run),
            .enabled = std::move(enabled),
            .contextual = true,
            .relevant = hasOneOfSeveralBodiesSelected};
}

} // namespace

void addBodyCommands(Commands& commands) {
    commands.push_back({"name-body", "Edit/Bodies", "Name body…", "",
                        "Name the body that the selection is on. Reports and exported files use the name.",
                        nameSelectedBody, hasAnythingSelected});
    commands.push_back(
        {"body-material", "Edit/Bodies", "Material…", "", "Say what the selected bodies are made of, for the cut list.",
         [](edit::Editor& editor) { changes::askBodyMaterial(editor, changes::bodiesSelectedIn(editor)); },
         hasAnythingSelected});
    commands.push_back({"hide-body", "Edit/Bodies", "Hide body", "",
                        "Take the selected bodies out of sight. They are still exported.", hideSelectedBodies,
                        hasAnythingSelected});
    commands.push_back({"show-bodies", "Edit/Bodies", "Show all bodies", "", "Bring hidden bodies back into sight.",
                        showAllBodies, [](const edit::Editor& editor) {
                            return std::ranges::any_of(editor.document().bodyNames,
                                                       [](const model::BodyName& body) { return body.look.isHidden; });
                        }});
    commands.push_back(jointCommand(
        "cut-seats", "-Cut seats…",
        "Let the selected bodies into those that they meet: a dado, a groove, a mortise or the rebate for a lid.",
        [](edit::Editor& editor) { changes::askForSeats(editor, changes::bodiesSelectedIn(editor)); },
        hasAnythingSelected));
    commands.push_back(
        jointCommand("space-evenly", "Space evenly",
                     "Distribute the selected bodies with equal gaps between their neighbours, and keep them so.",
                     changes::spaceSelectedEvenly, hasGeometrySelected));
    commands.push_back(jointCommand(
        "own-sizes", "Give own sizes", "Make a copy unique, so that it no longer shares its sizes.",
        [](edit::Editor& editor) { changes::unlinkCopies(editor, verticesSelectedIn(editor)); },
        [](const edit::Editor& editor) {
            return !actions::linksAt(editor.document(), verticesSelectedIn(editor)).empty();
        }));
    commands.push_back(toolCommand("explode", "View", "Exploded view", "Shift+E",
                                   "Show the bodies apart, with their names.", tools::makeExplodeTool));
}

} // namespace knarr::commands
