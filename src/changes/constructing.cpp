#include "changes/constructing.hpp"

#include "actions/features.hpp"
#include "actions/references.hpp"
#include "changes/constraining.hpp"
#include "construct/authoring.hpp"
#include "construct/checks.hpp"
#include "construct/late.hpp"
#include "edit/quantities.hpp"
#include "model/error.hpp"
#include "model/expression.hpp"
#include "model/face_shape.hpp"
#include "model/formula_sites.hpp"
#include "model/names.hpp"
#include "pointing/construction_picking.hpp"

#include <fmt/core.h>

namespace knarr::changes {
namespace {

using construct::Operation;

construct::Object sampleOf(const edit::Editor& editor, const actions::Item& item) {
    const auto* step = std::get_if<model::StepId>(&item);
    return step != nullptr ? *present::objectOf(*editor.built(editor.history().current()), *step)
           : std::holds_alternative<model::VertexId>(item) ? construct::Object(construct::Point{})
           : std::holds_alternative<model::EdgeId>(item)   ? construct::Object(construct::Line{})
                                                           : construct::Plane{};
}

/// Of the solutions that exist, the one nearest to where the user last clicked; of a measure's, the least.
void pickNearest(const edit::Editor& editor, model::Document& document, const std::string& name) {
    model::Step& step = document.recipe.steps[document.recipe.findStep(name)->id];
    construct::Evaluator evaluator;
    std::pair<double, std::size_t> best{geometry::infinity, 0};
    for (step.pick = 0; step.pick < construct::findOperation(step.operation)->picks; ++step.pick) {
        const construct::Ref object = evaluator.resolve(document, name);
        for (const construct::Outline::Corner& corner : cornersOf(*object)) {
            best = std::min(best, {distance(corner.at, editor.pickedPoint), step.pick});
        }
        if (const auto* value = object->as<double>()) {
            best = std::min(best, {std::abs(*value), step.pick});
        }
    }
    step.pick = best.second;
}

void holdLate(edit::Editor& editor, model::Document document, const std::string& measure, const std::string& target) {
    const std::vector<std::string> candidates = construct::candidatesToMaintain(document, measure);
    if (candidates.empty()) {
        throw model::InputError("nothing is left that could give way to it. Type ref to only measure it");
    }
    document.recipe.late.push_back({measure, target, candidates.front()});
    Proposal proposal{document, "Hold " + measure};
    proposal.then = [&editor, document, candidates] {
        constexpr std::size_t mostOffered = 4;
        edit::Notice notice{.text = candidates.front() + " gives way to hold it." +
                                    (candidates.size() > 1 ? " Or use:" : "")};
        for (std::size_t i = 1; i < std::min(candidates.size(), mostOffered + 1); ++i) {
            notice.choices.push_back({candidates[i], [&editor, document, name = candidates[i]] {
                                          model::Document again = document;
                                          again.recipe.late.back().maintainedBy = name;
                                          editor.undo();
                                          proposeRecipe(editor, std::move(again), "Hold with " + name);
                                      }});
        }
        editor.select({});
        editor.tell(std::move(notice));
    };
    solveAndCommit(editor, std::move(proposal));
}

void dimensionSelection(edit::Editor& editor, const Operation& operation, const std::vector<std::string>& arguments) {
    model::Document document = editor.document();
    const std::string stem(operation.name);
    const std::string measure = construct::addStep(document, "measured_" + stem, stem, arguments);
    pickNearest(editor, document, measure);
    const construct::Ref now = construct::Evaluator().resolve(document, measure);
    if (now->as<double>() == nullptr) {
        throw model::InputError("that cannot be measured: " + now->as<construct::Missing>()->reason);
    }
    const model::Quantity quantity = stem == "angle" ? model::Quantity::angle : model::Quantity::length;
    editor.ask(
        {stem + ", or ref",
         quantityText(editor, quantity, *now->as<double>()),
         {},
         [&editor, measured = document, stem, measure, quantity, subject = arguments[0]](const std::string& text) {
             if (text == "ref") {
                 proposeRecipe(editor, measured, "Measure " + stem, measure);
                 return;
             }
             const model::Step* circle = editor.document().recipe.findStep(subject);
             const bool isOwnSize = (stem == "radius" || stem == "diameter") && circle != nullptr &&
                                    (circle->operation == "circle" || circle->operation == "arc");
             model::Document changed = isOwnSize ? editor.document() : measured;
             const std::string value =
                 construct::addVariable(changed, stem, edit::typedFormula(editor, text, quantity));
             if (!isOwnSize) {
                 holdLate(editor, std::move(changed), measure, value);
                 return;
             }
             changed.recipe.steps[circle->id].arguments[1] = stem == "radius"            ? value
                                                             : model::isValidName(value) ? value + "/2"
                                                                                         : '(' + value + ")/2";
             construct::dropOrphans(changed, editor.document());
             proposeRecipe(editor, std::move(changed), "Set " + stem);
         }});
}

/// The plane under the pointer, as an argument.
std::string planeUnder(const edit::Editor& editor, Vec2 pixel, model::Document& document) {
    if (const std::optional<actions::CuttingPlane>& cutting = editor.settings.cuttingPlane) {
        const auto& [at, normal] = cutting->plane;
        std::vector<std::string> numbers;
        std::ranges::transform(std::array{at.x, at.y, at.z, normal.x, normal.y, normal.z}, std::back_inserter(numbers),
                               model::exactText);
        return construct::addStep(document, "plane", "plane_at", numbers);
    }
    const construct::Built& built = *editor.built(editor.history().current());
    const std::optional<actions::Hit> hit = actions::Picker(built.solid, editor.camera(), false).faceAt(pixel);
    const model::FaceId face = hit ? std::get<model::FaceId>(hit->item) : model::FaceId{};
    if (!hit || document.faces.contains(face)) {
        return hit ? actions::planeReferenceOf(document, document.faces[face]) : "xy";
    }
    const actions::SolidNames names(editor.document(), built);
    if (names.isCurved(face)) {
        throw model::InputError("that face is round. Click on a flat one, or first set a work plane");
    }
    return textOf(names.planeOf(face).name, document);
}

} // namespace

std::optional<std::string> referenceTo(const model::Document& document, const actions::Item& item) {
    if (const auto* vertex = std::get_if<model::VertexId>(&item)) {
        return fmt::format("#{}", model::number(*vertex));
    }
    if (const auto* edge = std::get_if<model::EdgeId>(&item)) {
        return fmt::format("#{}:#{}", model::number(document.edges[*edge].ends[0]),
                           model::number(document.edges[*edge].ends[1]));
    }
    if (const auto* face = std::get_if<model::FaceId>(&item)) {
        return actions::planeReferenceOf(document, document.faces[*face]);
    }
    const auto* step = std::get_if<model::StepId>(&item);
    return step != nullptr ? std::optional(document.recipe.steps[*step].name) : std::nullopt;
}

std::optional<std::vector<std::string>> argumentsFor(const edit::Editor& editor, const Operation& operation) {
    actions::Items items = editor.selection();
    std::vector<const construct::Slot*> inputs;
    for (const construct::Slot& slot : operation.inputs) {
        inputs.insert(inputs.end(), slot.isNumber() ? 0 : 1, &slot);
    }
    constexpr std::size_t mostInOutline = 100;
    inputs.resize(operation.inputs.back().repeats ? std::clamp(items.size(), inputs.size(), mostInOutline)
                                                  : inputs.size(),
                  &operation.inputs.back());
    if (operation.isForTools || items.size() != inputs.size() || !actions::idsIn<model::ConstraintId>(items).empty()) {
        return std::nullopt;
    }
    const auto fits = [&] {
        return std::ranges::equal(inputs, items, [&](const auto* slot, const actions::Item& item) {
            return slot->accepts(sampleOf(editor, item));
        });
    };
    // Clicking a hole selects its circle, so that stands for the hole where a feature is wanted, and cannot be extruded
    // twice.
    const auto* first = items.empty() ? nullptr : std::get_if<model::StepId>(items.data());
    if (const model::Step* feature =
            first != nullptr ? present::featureMadeFrom(editor.document().recipe, *first) : nullptr) {
        if (inputs[0]->name == "profile") {
            return std::nullopt;
        }
        items[0] = inputs[0]->kinds == "part" ? feature->id : items[0];
    }
    if (items.size() == 2 && !fits()) {
        std::swap(items[0], items[1]);
    }
    std::vector<std::string> arguments;
    std::ranges::transform(items, std::back_inserter(arguments),
                           [&](const actions::Item& item) { return *referenceTo(editor.document(), item); });
    return fits() ? std::optional(arguments) : std::nullopt;
}

void constructFromSelection(edit::Editor& editor, const Operation& operation) {
    const std::vector<std::string> objects = argumentsFor(editor, operation).value();
    if (operation.group == Operation::Group::value && !objects.empty()) {
        dimensionSelection(editor, operation, objects);
        return;
    }
    edit::Prompt prompt;
    std::size_t asked = 0;
    for (const construct::Slot& slot : operation.inputs) {
        if (slot.isNumber() && !slot.optional) {
            prompt.label += (asked == 0 ? "" : "; ") + slot.name;
            prompt.text +=
                (asked++ == 0 ? "" : "; ") +
                (slot.kinds == "length"
                     ? lengthText(editor, edit::usualLength(editor, model::plainNumber(slot.initial).value()))
                     : slot.initial);
        }
    }
    prompt.accept = [&editor, &operation, objects, asked](const std::string& text) {
        const std::vector<std::string> typed = asked > 1 ? edit::typedList(text, asked) : std::vector{text};
        model::Document document = editor.document();
        std::vector<std::string> arguments;
        auto object = objects.begin();
        auto number = typed.begin();
        for (const construct::Slot& slot : operation.inputs) {
            if (slot.isNumber() && !slot.optional) {
                arguments.push_back(construct::addVariable(
                    document, slot.name,
                    edit::typedFormula(editor, *number++,
                                       model::quantityOfArgument(operation.name, arguments.size()))));
            } else if (!slot.isNumber()) {
                arguments.push_back(*object++);
            }
        }
        arguments.insert(arguments.end(), object, objects.end());
        const std::string name = construct::addStep(document, operation.name.substr(0, operation.name.find('_', 3)),
                                                    std::string(operation.name), arguments);
        construct::checkRecipe(document);
        pickNearest(editor, document, name);
        proposeRecipe(editor, std::move(document), "Construct " + name, name);
    };
    asked == 0 ? prompt.accept({}) : editor.ask(std::move(prompt));
}

void makeTangent(edit::Editor& editor) {
    std::vector<std::string> arguments = argumentsFor(editor, *construct::findOperation("gap")).value();
    model::Document document = editor.document();
    const std::string measure = construct::addStep(document, "touch", "gap", std::move(arguments));
    pickNearest(editor, document, measure);
    holdLate(editor, std::move(document), measure, "0");
}

std::string pointUnder(const edit::Editor& editor, Vec2 pixel, model::Document& document) {
    const construct::Built& built = *editor.built(editor.history().current());
    if (const std::optional<actions::Hit> hit = pointing::stepAt(editor, pixel);
        hit && present::objectOf(built, std::get<model::StepId>(hit->item))->as<construct::Point>() != nullptr) {
        return document.recipe.steps[std::get<model::StepId>(hit->item)].name;
    }
    const std::string plane = planeUnder(editor, pixel, document);
    const construct::Frame frame = *frameOf(*construct::Evaluator().resolve(document, plane));
    const scene::Ray ray = editor.camera().rayThrough(pixel);
    const std::optional<Vec3> snapped = pointing::placeToBuildAt(editor, pixel);
    const std::optional<Vec3> at =
        snapped ? snapped : geometry::Plane{frame.origin, frame.normal}.meet(ray.origin, ray.direction);
    if (!at) {
        throw model::InputError("the ground is seen edge-on. Click on a face, or turn the view");
    }
    const double step = snapped ? 1e-9 : edit::roundStep(editor);
    const auto variable = [&](std::string_view stem, double value) {
        return construct::addVariable(document, stem, model::shortText(step * std::round(value / step), 9));
    };
    return construct::addStep(
        document, "point", "on_plane",
        {plane, variable("from_left", frame.flatten(*at).x),
         variable(std::abs(frame.normal.z) > 0.99 ? "from_front" : "from_bottom", frame.flatten(*at).y)});
}

std::vector<std::string> variablesDraggedBy(const edit::Editor& editor, model::StepId step) {
    const model::Document& document = editor.document();
    const construct::Object& object = *present::objectOf(*editor.built(editor.history().current()), step);
    if (const std::optional<std::string> size = actions::ownSizeOf(document, step)) {
        return size->empty() ? std::vector<std::string>{} : std::vector{*size};
    }
    std::vector<std::string> names = construct::variablesBehind(document, document.recipe.steps[step].name);
    std::erase_if(names, [&](const std::string& name) { return document.recipe.maintains(name); });
    std::ranges::stable_partition(names, [&](const std::string& name) { return name == editor.settings.givesWay; });
    names.resize(std::min<std::size_t>(names.size(), object.as<construct::Point>() != nullptr ? 2 : 1));
    return names;
}

void proposeRecipe(edit::Editor& editor, model::Document document, std::string undoName, const std::string& selecting) {
    construct::checkRecipe(document);
    Proposal proposal{std::move(document), std::move(undoName)};
    checkNames(proposal.document);
    proposal.then = [&editor, selecting] {
        const model::Step* step = editor.document().recipe.findStep(selecting);
        editor.select(step != nullptr ? actions::Items{step->id} : actions::Items{});
    };
    solveAndCommit(editor, std::move(proposal));
}

void rewriteRecipe(edit::Editor& editor, const std::vector<construct::RecipeLine>& lines) {
    model::Document document = editor.document();
    document.recipe = construct::recipeFrom(lines);
    for (const model::Step& old : editor.document().recipe.steps) {
        if (document.recipe.steps.contains(old.id) && document.recipe.findStep(old.name) == nullptr) {
            document.recipe.rename(old.name, std::string(document.recipe.steps[old.id].name));
        }
    }
    construct::checkRecipe(document);
    edit::typingRulesOf(editor).checkNewSteps(document);
    proposeRecipe(editor, std::move(document), "Edit constructions");
}

} // namespace knarr::changes
