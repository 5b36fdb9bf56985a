#include "actions/feature_motion.hpp"

#include "actions/features.hpp"
#include "actions/lasting_snaps.hpp"
#include "construct/authoring.hpp"
#include "construct/labels.hpp"
#include "construct/operations.hpp"
#include "construct/planes.hpp"
#include "model/expression.hpp"
#include "model/measure.hpp"

namespace knarr::actions {
namespace {

/// False if it is not a sketch, or the shift leaves its plane.
bool shiftSketch(model::Document& document, const model::Step& feature, const Vec3& shift) {
    const std::vector<model::VertexId> sketch = wholeSketchAt(document, sketchOf(document, feature));
    const auto isOfSketch = [&](const model::Constraint& constraint) {
        return hasPlane(constraint.type) && std::ranges::binary_search(sketch, constraint.vertices[0]);
    };
    const auto isLeft = [&](const model::Constraint& constraint) {
        return std::abs(dot(unit(shift), constraint.axis)) > 1e-9;
    };
    const auto host = std::ranges::find_if(document.constraints, isOfSketch);
    if (host == document.constraints.end() || isLeft(*host)) {
        return false;
    }
    std::vector<model::Constraint> placement = takePlacement(document, sketch);
    // A snap to an edge or a centre becomes a distance from it.
    for (model::Constraint constraint : model::Table(document.constraints)) {
        if (isOfSketch(constraint) && isLeft(constraint) && constraint.type == model::ConstraintType::inPlane) {
            document.constraints.remove(constraint.id);
            constraint.type = model::ConstraintType::fromPlane;
            constraint.name.clear();
            placement.push_back(std::move(constraint));
        }
    }
    std::ranges::for_each(sketch, [&](model::VertexId vertex) { document.vertices[vertex].at += shift; });
    restorePlacement(document, placement);
    return true;
}

/// By a lasting name if the snap has one that fits.
std::string planeThrough(model::Document& document, const Snap& at, const Vec3& normal) {
    const auto named = std::ranges::find_if(
        at.planes, [&](const NamedPlane& each) { return norm(cross(each.plane.normal, normal)) < 1e-9; });
    return textOf((named != at.planes.end() ? *named : fixedPlane({at.point, normal})).name, document);
}

std::string axisThrough(model::Document& document, const Snap& at, const Vec3& axis) {
    if (at.axis && norm(cross(at.axis->surface.axis, axis)) < 1e-9) {
        return textOf(dot(at.axis->surface.axis, axis) > 0 ? at.axis->name : at.axis->name.reversed(), document);
    }
    Reference fixed{"plane_at"};
    for (const double number : {at.point.x, at.point.y, at.point.z, axis.x, axis.y, axis.z}) {
        fixed.arguments.push_back({model::exactText(number)});
    }
    return textOf(fixed, document);
}

/// The three parts of a length along `way`.
std::vector<std::string> partsAlong(const Vec3& way, const std::string& size) {
    const std::string term = model::isValidName(size) ? size : '(' + size + ')';
    std::vector<std::string> parts;
    for (const double part : {way.x, way.y, way.z}) {
        parts.push_back(std::abs(part) < 1e-12       ? "0"
                        : std::abs(part) > 1 - 1e-12 ? (part < 0 ? "-" : "") + term
                                                     : valueText(part) + '*' + term);
    }
    return parts;
}

bool isFormula(const std::string& typed) {
    return !typed.empty() && !model::plainNumber(typed);
}

/// A plane, an axis and an angle, or the three parts of a shift. None if nothing moves.
std::vector<std::string> argumentsFor(model::Document& document, const model::Motion& motion, const Snap& at,
                                      const std::string& distance) {
    if (motion.mirrorNormal) {
        return {planeThrough(document, at, *motion.mirrorNormal)};
    }
    if (motion.shift != Vec3{}) {
        return partsAlong(
            unit(motion.shift),
            construct::addVariable(document, "shift", distance.empty() ? valueText(norm(motion.shift)) : distance));
    }
    // The axis is the one direction that two others do not move along.
    std::array<Vec3, 3> moves;
    std::ranges::generate(moves, [&, k = std::size_t{0}]() mutable {
        const Vec3 way = geometry::axisVector(k++);
        return motion.turn(way) - way;
    });
    const Vec3 axis =
        unit(std::ranges::max({cross(moves[0], moves[1]), cross(moves[1], moves[2]), cross(moves[2], moves[0])}, {},
                              [](const Vec3& way) { return norm(way); }));
    if (axis == Vec3{}) {
        return {};
    }
    const Vec3 arm = perpendicularTo(axis);
    const double degrees =
        std::atan2(dot(cross(arm, motion.turn(arm)), axis), dot(arm, motion.turn(arm))) / geometry::radiansPerDegree;
    return {axisThrough(document, at, degrees < 0 ? Vec3{} - axis : axis),
            construct::addVariable(document, "angle", distance.empty() ? valueText(std::abs(degrees)) : distance)};
}

model::Document withSteps(model::Document document, std::span<const model::StepId> features, std::string_view stem,
                          const std::string& operation, const std::vector<std::string>& rest) {
    for (const model::StepId feature : features) {
        std::vector<std::string> arguments = rest;
        arguments.insert(arguments.begin(), document.recipe.steps[feature].name);
        construct::addStep(document, stem, operation, std::move(arguments));
    }
    return document;
}

} // namespace

model::Document withFeaturesMoved(model::Document document, std::span<const model::StepId> features,
                                  const model::Motion& motion, bool copies, const Snap& at,
                                  const std::string& distance) {
    std::vector<model::StepId> rest;
    for (const model::StepId feature : features) {
        if (const model::Step step = document.recipe.steps[feature];
            copies || motion.shift == Vec3{} || isFormula(distance) || !shiftSketch(document, step, motion.shift)) {
            rest.push_back(feature);
        }
    }
    std::vector<std::string> arguments =
        rest.empty() ? std::vector<std::string>{} : argumentsFor(document, motion, at, distance);
    if (arguments.empty()) {
        return document;
    }
    arguments.emplace_back(copies ? "1" : "0");
    return motion.mirrorNormal ? withSteps(std::move(document), rest, "mirror", "mirrored", arguments)
           : motion.shift == Vec3{}
               ? withSteps(std::move(document), rest, "turn", "turned", arguments)
               : withSteps(std::move(document), rest, copies ? "copy" : "move", "moved", arguments);
}

model::Document withBodiesCopied(model::Document document, std::span<const std::string> bodies,
                                 const model::Motion& motion, const Snap& at, const std::string& distance) {
    const std::vector<std::string> rest = argumentsFor(document, motion, at, distance);
    for (const std::string& body : rest.empty() ? std::span<const std::string>{} : bodies) {
        std::vector<std::string> arguments = rest;
        arguments.insert(arguments.begin(), body);
        construct::addStep(document, "copy",
                           motion.mirrorNormal      ? "mirror_body"
                           : motion.shift == Vec3{} ? "turn_body"
                                                    : "copy_body",
                           std::move(arguments));
    }
    return document;
}

model::Document withRowOfBodies(model::Document document, std::span<const std::string> bodies, const std::string& count,
                                const std::string& spacing, const Vec3& way) {
    const std::vector<std::string> shift = partsAlong(way, construct::addVariable(document, "spacing", spacing));
    const std::string more = construct::addVariable(document, "count", count) + " - 1";
    for (const std::string& body : bodies) {
        const std::string first =
            construct::addStep(document, "copy", "copy_body", {body, shift[0], shift[1], shift[2]});
        construct::addStep(document, "row", "row", {first, more, shift[0], shift[1], shift[2]});
    }
    return document;
}

model::Document withRow(model::Document document, std::span<const model::StepId> features, const std::string& count,
                        const std::string& spacing, const Vec3& way) {
    std::vector<std::string> arguments = partsAlong(way, construct::addVariable(document, "spacing", spacing));
    arguments.insert(arguments.begin(), construct::addVariable(document, "count", count));
    return withSteps(std::move(document), features, "row", "row", arguments);
}

model::Document withRing(model::Document document, std::span<const model::StepId> features, const std::string& count,
                         const Snap& centre, const Vec3& axis) {
    const std::vector arguments{axisThrough(document, centre, axis), construct::addVariable(document, "count", count)};
    return withSteps(std::move(document), features, "ring", "ring", arguments);
}

std::vector<model::StepId> withRiders(const model::Document& document, std::span<const model::StepId> features) {
    const model::Recipe& recipe = document.recipe;
    std::vector<std::string> hosts;
    for (const model::StepId feature : features) {
        const model::Step* first = &recipe.steps[feature];
        while (construct::consumesParts(first->operation) && recipe.findStep(first->arguments[0]) != nullptr) {
            first = recipe.findStep(first->arguments[0]);
        }
        hosts.push_back(first->name);
    }
    Items all = itemsOf(features);
    for (const model::Step& step : recipe.steps) {
        const std::vector<model::VertexId> sketch =
            isFeature(recipe, step) ? sketchOf(document, step) : std::vector<model::VertexId>{};
        const auto host = std::ranges::find_if(document.constraints, [&](const model::Constraint& constraint) {
            return constraint.type == model::ConstraintType::inPlane &&
                   std::ranges::binary_search(sketch, constraint.vertices[0]);
        });
        if (const std::string_view face =
                host == document.constraints.end() ? std::string_view{} : construct::withoutMarks(host->plane);
            model::includes(hosts, face.substr(0, face.find('.')))) {
            hosts.push_back(step.name);
            all.emplace_back(step.id);
        }
    }
    return featuresAmong(document, all);
}

std::vector<model::StepId> featuresAmong(const model::Document& document, const Items& items) {
    const model::Recipe& recipe = document.recipe;
    std::vector<model::StepId> features;
    for (const model::StepId id : idsIn<model::StepId>(items)) {
        const model::Step* latest = isFeature(recipe, recipe.steps[id]) ? &recipe.steps[id] : nullptr;
        for (const model::Step& step : recipe.steps) {
            const bool follows =
                latest != nullptr
                    ? construct::consumesParts(step.operation) && model::includes(step.arguments, latest->name)
                    : isFeature(recipe, step) && model::includes(makingsOf(recipe, step), &recipe.steps[id]);
            latest = follows ? &step : latest;
        }
        features.insert(features.end(), latest != nullptr ? 1 : 0, latest != nullptr ? latest->id : id);
    }
    model::makeSet(features);
    return features;
}

} // namespace knarr::actions
