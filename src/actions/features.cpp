#include "actions/features.hpp"

#include "actions/lasting_snaps.hpp"
#include "actions/sketcher.hpp"
#include "construct/authoring.hpp"
#include "construct/checks.hpp"
#include "construct/labels.hpp"
#include "construct/operations.hpp"
#include "construct/planes.hpp"
#include "model/editing.hpp"
#include "model/measure.hpp"
#include "model/names.hpp"
#include "model/topology.hpp"

#include <set>
#include <utility>

namespace knarr::actions {
namespace {

using model::ConstraintType;

std::string headOf(std::string_view argument) {
    return std::string(construct::withoutMarks(argument).substr(0, construct::withoutMarks(argument).find('.')));
}

/// The second body of a step `row1` is made as `row1 2`.
bool isMadeBy(const model::BodyName& body, const std::string& step) {
    return body.madeAs.substr(0, body.madeAs.find(' ')) == step;
}

bool isHelper(const model::Step& step) {
    return step.operation == "loop" || step.operation == "region" || step.operation == "plane_at" ||
           step.operation == "plane_of" || construct::standsForFace(step) ||
           (step.operation.ends_with("_plane") && !model::isOfVersionOne(step.operation));
}

/// In place of each flat face of these steps, a plane that stays where the face is.
void detachFrom(model::Document& document, const std::set<std::string>& names) {
    const model::Document before = document;
    construct::Evaluator evaluator;
    const auto detached = [&](const std::string& argument) {
        const construct::Ref face = names.contains(headOf(argument)) && argument.find('.') != std::string::npos
                                        ? evaluator.resolve(before, argument)
                                        : nullptr;
        const auto* plane = face ? face->as<construct::Plane>() : nullptr;
        return plane == nullptr ? argument
                                : textOf(fixedPlane({plane->frame.origin, plane->frame.normal}).name, document);
    };
    for (const model::Step& step : before.recipe.steps) {
        for (std::size_t i = 0;
             i < step.arguments.size() && !step.operation.ends_with("_bodies") && step.operation != "seat" &&
             step.operation != "hollow_body" && (i > 0 || !step.operation.ends_with("_body")) &&
             step.operation != "edge_of" && step.operation != "face_of" && !names.contains(step.name);
             ++i) {
            const std::string argument = detached(step.arguments[i]);
            document.recipe.steps[step.id].arguments[i] = argument;
        }
    }
    for (model::Constraint& constraint : document.constraints) {
        constraint.plane = detached(constraint.plane);
    }
}

} // namespace

bool isFeature(const model::Recipe& recipe, const model::Step& step) {
    return recipe.findScheme(step.operation) != nullptr ||
           construct::findOperation(step.operation)->group == construct::Operation::Group::solid;
}

std::vector<const model::Step*> makingsOf(const model::Recipe& recipe, const model::Step& step) {
    std::vector<const model::Step*> steps{&step};
    for (std::size_t i = 0; i < steps.size(); ++i) {
        for (const std::string& name : construct::namesUsedBy(recipe, *steps[i])) {
            if (const model::Step* used = recipe.findStep(name);
                used != nullptr && !isFeature(recipe, *used) && !model::includes(steps, used)) {
                steps.push_back(used);
            }
        }
    }
    return steps;
}

std::vector<model::VertexId> sketchOf(const model::Document& document, const model::Step& step) {
    std::vector<model::VertexId> vertices;
    for (const model::Step* making : makingsOf(document.recipe, step)) {
        if (making->operation == "loop" || making->operation == "figure" || making->operation.ends_with("_about")) {
            std::ranges::copy(construct::verticesMentionedBy(*making), std::back_inserter(vertices));
        }
    }
    std::erase_if(vertices, [&](model::VertexId vertex) {
        return !document.vertices.contains(vertex) ||
               std::ranges::any_of(document.faces, [&](const model::Face& face) { return face.has(vertex); });
    });
    model::makeSet(vertices);
    return vertices;
}

std::vector<std::string> dimensionsOf(const model::Document& document, const model::Step& step) {
    std::vector<std::string> names;
    for (const model::Step* making : makingsOf(document.recipe, step)) {
        std::ranges::copy_if(construct::namesUsedBy(document.recipe, *making), std::back_inserter(names),
                             [&](const std::string& name) {
                                 return !construct::standsForFace(*making) &&
                                        findParameter(document, name) != nullptr && !model::includes(names, name);
                             });
    }
    const std::vector<model::VertexId> sketch = sketchOf(document, step);
    for (const model::Constraint& constraint : document.constraints) {
        if (isDimension(constraint) &&
            std::ranges::find_first_of(constraint.vertices, sketch) != constraint.vertices.end()) {
            names.push_back(constraint.name);
        }
    }
    return names;
}

std::optional<std::string> ownSizeOf(const model::Document& document, model::StepId id) {
    const model::Step& step = document.recipe.steps[id];
    if (model::isOfVersionOne(step.operation) || document.recipe.findScheme(step.operation) != nullptr) {
        return std::nullopt;
    }
    for (const std::string& name : dimensionsOf(document, step)) {
        const model::Constraint* dimension = findConstraint(document, name);
        const bool isOwn = dimension == nullptr
                               ? model::includes(step.arguments, name)
                               : dimension->type != ConstraintType::fromPlane && model::plainNumber(dimension->value);
        if (isOwn) {
            return name;
        }
    }
    return "";
}

std::vector<model::StepId> dependentsOf(const model::Document& document, std::span<const model::StepId> steps) {
    const model::Recipe& recipe = document.recipe;
    const auto isAmong = [&](const std::string& name) {
        return recipe.findStep(name) != nullptr && model::includes(steps, recipe.findStep(name)->id);
    };
    const auto restsOnThem = [&](const model::Step* making) {
        return std::ranges::any_of(construct::namesUsedBy(recipe, *making), isAmong);
    };
    std::vector<model::StepId> dependents;
    for (const model::Step& step : recipe.steps) {
        if (!isFeature(recipe, step) || model::includes(steps, step.id)) {
            continue;
        }
        const std::vector<model::VertexId> sketch = sketchOf(document, step);
        const auto isMeasuredFromThem = [&](const model::Constraint& constraint) {
            if (!hasPlane(constraint.type) || !std::ranges::binary_search(sketch, constraint.vertices[0])) {
                return false;
            }
            const model::Step* plane = recipe.findStep(headOf(constraint.plane));
            return isAmong(headOf(constraint.plane)) || (plane != nullptr && !isFeature(recipe, *plane) &&
                                                         std::ranges::any_of(makingsOf(recipe, *plane), restsOnThem));
        };
        if (std::ranges::any_of(makingsOf(recipe, step), restsOnThem) ||
            std::ranges::any_of(document.constraints, isMeasuredFromThem)) {
            dependents.push_back(step.id);
        }
    }
    return dependents;
}

void removeFeatures(model::Document& document, std::span<const model::StepId> doomed) {
    if (doomed.empty()) {
        return;
    }
    const model::Document before = document;
    std::set<std::string> names;
    std::ranges::for_each(doomed, [&](model::StepId step) { names.insert(before.recipe.steps[step].name); });
    detachFrom(document, names);
    construct::removeSteps(document, doomed);
    std::set<model::StepId> suspects;
    std::vector<model::VertexId> vertices;
    for (const model::Step& step : before.recipe.steps) {
        if (!document.recipe.steps.contains(step.id)) {
            document.bodyNames.removeIf([&](const model::BodyName& body) { return isMadeBy(body, step.name); });
            std::ranges::for_each(makingsOf(before.recipe, step),
                                  [&](const model::Step* making) { suspects.insert(making->id); });
            std::ranges::copy(sketchOf(before, step), std::back_inserter(vertices));
        }
    }
    const auto sweep = [&] {
        return document.recipe.steps.removeIf([&, recipe = document.recipe](const model::Step& step) {
            return (isHelper(step) || (suspects.contains(step.id) && !model::isOfVersionOne(step.operation))) &&
                   !isFeature(recipe, step) && recipe.usersOf(step.name).empty() &&
                   std::ranges::none_of(document.constraints,
                                        [&](const model::Constraint& each) { return headOf(each.plane) == step.name; });
        });
    };
    for (bool isSettled = false; !isSettled;) {
        isSettled = sweep() == 0;
        std::vector<model::VertexId> unused = vertices;
        std::erase_if(unused, [&](model::VertexId vertex) {
            return !document.vertices.contains(vertex) || document.recipe.uses(vertex);
        });
        model::makeSet(unused);
        removeVertices(document, unused);
        isSettled = isSettled && unused.empty();
    }
    construct::dropOrphans(document, before);
}

void renameFeature(model::Document& document, model::StepId step, const std::string& name) {
    for (model::BodyName& body : document.bodyNames) {
        if (const std::string& old = document.recipe.steps[step].name; isMadeBy(body, old)) {
            body.madeAs.replace(0, old.size(), name);
        }
    }
    rename(document, document.recipe.steps[step].name, name);
    document.recipe.steps[step].name = name;
    construct::checkRecipe(document);
}

std::vector<model::VertexId> wholeSketchAt(const model::Document& document, std::vector<model::VertexId> vertices) {
    const std::vector<model::VertexId> sketched = construct::sketchedVerticesOf(document);
    const auto isSketched = [&](model::VertexId vertex) { return std::ranges::binary_search(sketched, vertex); };
    std::erase_if(vertices, std::not_fn(isSketched));
    const auto spread = [&](std::span<const model::VertexId> group) {
        if (std::ranges::find_first_of(group, vertices) != group.end()) {
            std::ranges::copy_if(group, std::back_inserter(vertices), isSketched);
            model::makeSet(vertices);
        }
    };
    for (std::size_t known = 0; std::exchange(known, vertices.size()) != vertices.size();) {
        std::ranges::for_each(document.edges, spread, &model::Edge::ends);
        for (const model::Step& step : document.recipe.steps) {
            spread(step.operation.ends_with("_about") ? construct::verticesMentionedBy(step)
                                                      : std::vector<model::VertexId>{});
        }
        for (const model::Constraint& constraint : document.constraints) {
            spread(constraint.type == ConstraintType::equalLengths && constraint.vertices[0] == constraint.vertices[2]
                       ? constraint.vertices
                       : std::vector<model::VertexId>{});
        }
    }
    return vertices;
}

std::vector<model::Constraint> takePlacement(model::Document& document, std::span<const model::VertexId> vertices) {
    std::vector<model::Constraint> placement;
    std::ranges::copy_if(document.constraints, std::back_inserter(placement), [&](const model::Constraint& constraint) {
        return constraint.type == ConstraintType::fromPlane && model::plainNumber(constraint.value) &&
               constraint.relation == model::Relation::equal && model::includes(vertices, constraint.vertices[0]) &&
               usersOf(document, constraint.name).empty();
    });
    std::ranges::for_each(placement,
                          [&](const model::Constraint& constraint) { document.constraints.remove(constraint.id); });
    return placement;
}

void restorePlacement(model::Document& document, const std::vector<model::Constraint>& placement, double step) {
    for (model::Constraint constraint : placement) {
        if (measure(document, constraint) < 0) {
            constraint.plane = textOf(planeOf(constraint).reversed().name, document);
            constraint.axis = Vec3{} - constraint.axis;
        }
        const double exact = measure(document, constraint);
        constraint.value = valueText(step > 0 ? step * std::round(exact / step) : exact);
        holdIfFree(document, std::move(constraint));
    }
}

} // namespace knarr::actions
