#include "changes/constructing.hpp"
#include "commands/commands.hpp"
#include "construct/authoring.hpp"
#include "io/support/text.hpp"
#include "model/error.hpp"
#include "pointing/construction_picking.hpp"
#include "tools/tools.hpp"

namespace knarr::commands {
namespace {

std::vector<model::StepId> selectedSteps(const edit::Editor& editor) {
    return actions::idsIn<model::StepId>(editor.selection());
}

bool hasStepsSelected(const edit::Editor& editor) {
    return !selectedSteps(editor).empty();
}

/// Sketched curves and pushes have commands of their own.
bool hasConstructionsSelected(const edit::Editor& editor) {
    const model::Recipe& recipe = editor.document().recipe;
    return hasStepsSelected(editor) && std::ranges::all_of(selectedSteps(editor), [&](model::StepId step) {
               return model::isOfVersionOne(recipe.steps[step].operation) ||
                      recipe.findScheme(recipe.steps[step].operation) != nullptr;
           });
}

/// Beside the image, the commonest are offered for any selection, and the rest once something constructed is in it.
Command commandFor(const construct::Operation& operation) {
    constexpr std::array menus{"Dimension", "Point", "Line", "Circle and arc", "Plane", "Profile", "Solid"};
    std::string title(operation.name);
    std::ranges::replace(title, '_', ' ');
    title[0] = static_cast<char>(title[0] - 'a' + 'A');
    return {.id = "construct-" + std::string(operation.name),
            .menu = std::string("Construct/") + menus.at(static_cast<std::size_t>(operation.group)),
            .title = title,
            .help = std::string(operation.help),
            .run = [&operation](edit::Editor& editor) { changes::constructFromSelection(editor, operation); },
            .enabled = [&operation](
                           const edit::Editor& editor) { return changes::argumentsFor(editor, operation).has_value(); },
            .contextual = operation.name != "choose" && operation.name != "row" && operation.name != "ring",
            .relevant = operation.name == "round" ? [](const edit::Editor& editor) { return !hasStepsSelected(editor); }
                                                  : hasConstructionsSelected};
}

bool hasOtherSolutions(const edit::Editor& editor) {
    const std::vector<model::StepId> steps = selectedSteps(editor);
    const construct::Operation* operation =
        steps.size() == 1 ? construct::findOperation(editor.document().recipe.steps[steps[0]].operation) : nullptr;
    return operation != nullptr && operation->picks > 1;
}

void takeOtherSolution(edit::Editor& editor) {
    model::Document document = editor.document();
    model::Step& step = document.recipe.steps[selectedSteps(editor)[0]];
    const std::size_t picks = construct::findOperation(step.operation)->picks;
    construct::Evaluator evaluator;
    const construct::Ref present = evaluator.resolve(document, step.name);
    const auto placesOf = [](const construct::Object& object) {
        std::vector<Vec3> places;
        std::ranges::transform(cornersOf(object), std::back_inserter(places), &construct::Outline::Corner::at);
        return places;
    };
    for (std::size_t tried = 1; tried < picks; ++tried) {
        step.pick = (step.pick + 1) % picks;
        const construct::Ref other = evaluator.resolve(document, step.name);
        if (other->as<construct::Missing>() == nullptr &&
            (other->as<double>() != nullptr || placesOf(*other) != placesOf(*present))) {
            changes::proposeRecipe(editor, document, "Other solution", step.name);
            return;
        }
    }
    throw model::InputError("it has no other solution");
}

bool hasTwoCircles(const edit::Editor& editor) {
    const std::vector<model::StepId> steps = selectedSteps(editor);
    return editor.selection().size() == 2 && steps.size() == 2 && hasConstructionsSelected(editor) &&
           std::ranges::all_of(steps, [&](model::StepId step) {
               return present::objectOf(*editor.built(editor.history().current()), step)->as<construct::Circle>() !=
                      nullptr;
           });
}

void makeConcentric(edit::Editor& editor) {
    model::Document document = editor.document();
    const std::vector<model::StepId> steps = selectedSteps(editor);
    const model::Step follower = document.recipe.steps[steps[1]];
    if (follower.operation != "circle" && follower.operation != "arc") {
        throw model::InputError("select last the one that is to move; it must be drawn by its centre and radius");
    }
    const std::string centre = construct::addStep(document, "centre", "centre", {document.recipe.steps[steps[0]].name});
    document.recipe.steps[steps[1]].arguments[0] = centre;
    if (const model::Step* old = document.recipe.findStep(follower.arguments[0]);
        old != nullptr && document.recipe.usersOf(old->name).empty()) {
        construct::removeSteps(document, std::array{old->id});
    }
    changes::proposeRecipe(editor, std::move(document), "Concentric");
}

void makeCurvesTrue(edit::Editor& editor) {
    model::Document document = editor.document();
    const std::size_t count = model::makeCurvesTrue(document.recipe);
    if (count == 0) {
        editor.tell({.text = "No curve has a count of facets to drop. Circles of up to eight facets stay polygons."});
        return;
    }
    construct::dropOrphans(document, editor.document());
    changes::proposeRecipe(editor, std::move(document), "Make " + model::counted(count, "curve") + " true");
}

void askPartName(edit::Editor& editor) {
    editor.ask({"Name of the part", "feature", {}, [&editor](const std::string& name) {
                    model::Document document = editor.document();
                    construct::makePart(document, selectedSteps(editor), std::string(io::trimmed(name)));
                    changes::proposeRecipe(editor, std::move(document), "Make part");
                }});
}

void choosePartToPlace(edit::Editor& editor) {
    const std::vector<model::Scheme>& schemes = editor.document().recipe.schemes;
    const auto place = [&editor](const std::string& name) {
        const model::Scheme* scheme = editor.document().recipe.findScheme(io::trimmed(name));
        if (scheme == nullptr) {
            throw model::InputError("no part is called that. The Steps pane lists them");
        }
        editor.useTool(tools::makePlacePartTool(editor, *scheme));
    };
    schemes.size() == 1 ? place(schemes[0].name) : editor.ask({"Part", schemes.back().name, {}, place});
}

} // namespace

void addConstructCommands(Commands& commands) {
    commands.push_back(toolCommand("construction-circle", "Construct", "Construction circle", "",
                                   "Draw a circle that is a step, for tangents, late constraints and parts.",
                                   tools::makeConstructionCircleTool));
    for (const construct::Operation& operation : construct::allOperations()) {
        commands.insert(commands.end(), operation.isForTools ? 0 : 1, commandFor(operation));
    }
    commands.push_back({.id = "touch",
                        .menu = "Construct",
                        .title = "-Make tangent",
                        .help = "Make a circle touch a line or another circle, and stay so.",
                        .run = changes::makeTangent,
                        .enabled =
                            [](const edit::Editor& editor) {
                                return hasConstructionsSelected(editor) &&
                                       changes::argumentsFor(editor, *construct::findOperation("gap"));
                            },
                        .contextual = true});
    commands.push_back({.id = "concentric",
                        .menu = "Construct",
                        .title = "Make concentric",
                        .help = "Give the second circle the centre of the first.",
                        .run = makeConcentric,
                        .enabled = hasTwoCircles,
                        .contextual = true});
    commands.push_back({.id = "other-solution",
                        .menu = "Construct",
                        .title = "Other solution",
                        .help = "Take the next of the tangents or intersections that the construction has.",
                        .run = takeOtherSolution,
                        .enabled = hasOtherSolutions,
                        .contextual = true});
    commands.push_back({.id = "make-part",
                        .menu = "Construct",
                        .title = "-Make part…",
                        .help = "Turn the selected circles and features into a part that can be placed again.",
                        .run = askPartName,
                        .enabled = hasStepsSelected,
                        .contextual = true,
                        .relevant = hasConstructionsSelected});
    commands.push_back(
        {.id = "place-part",
         .menu = "Construct",
         .title = "Place part",
         .help = "Place instances of a part by picking its parameters.",
         .run = choosePartToPlace,
         .enabled = [](const edit::Editor& editor) { return !editor.document().recipe.schemes.empty(); }});
    commands.push_back({.id = "true-curves",
                        .menu = "Construct",
                        .title = "-Make curves true",
                        .help = "Drop the facet counts of circles and arcs, so that they are exactly round.",
                        .run = makeCurvesTrue,
                        .enabled = [](const edit::Editor& editor) { return !editor.document().recipe.empty(); }});
    commands.push_back(
        {.id = "freeze",
         .menu = "Construct",
         .title = "Turn into plain edges",
         .help = "Keep the shape but drop its constructions, so that every facet can be drawn on and edited.",
         .run =
             [](edit::Editor& editor) { editor.commit(construct::frozen(editor.document()), "Turn into plain edges"); },
         .enabled = [](const edit::Editor& editor) { return !editor.document().recipe.empty(); }});
}

} // namespace knarr::commands
