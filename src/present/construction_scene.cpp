#include "present/construction_scene.hpp"

#include "edit/quantities.hpp"
#include "model/face_shape.hpp"
#include "model/topology.hpp"
#include "present/highlight.hpp"

namespace knarr::present {
using construct::Object;

std::vector<const Object*> shapesOf(const Object& object) {
    std::vector<const Object*> shapes{&object};
    if (const auto* part = object.as<construct::Part>(); part != nullptr && part->features.empty()) {
        std::ranges::for_each(part->members, [&](const auto& member) { shapes.push_back(member.second.get()); });
    }
    return shapes;
}

std::array<Vec2, 2> leaderOf(const construct::Circle& circle, const scene::Camera& camera) {
    const auto toCorner = [&](const construct::Outline::Corner& corner) {
        return dot(camera.toScreen(corner.at), {1, 1.5});
    };
    const Vec2 rim = camera.toScreen(std::ranges::min(cornersOf(circle), {}, toCorner).at);
    return {rim, rim + Vec2{-26, -22}};
}

const construct::Ref& objectOf(const construct::Built& built, model::StepId step) {
    return built.evaluation.objects.at(built.solid.recipe.steps[step].name);
}

const model::Step* featureMadeFrom(const model::Recipe& recipe, model::StepId profile) {
    const auto found = std::ranges::find_if(recipe.steps, [&](const model::Step& step) {
        return (step.operation == "add" || step.operation == "cut" || step.operation == "hole" ||
                step.operation == "extrude" || step.operation.starts_with("push_")) &&
               step.arguments[0] == recipe.steps[profile].name;
    });
    return found == recipe.steps.end() ? nullptr : &*found;
}

void addConstructions(const construct::Built& built, std::span<const model::StepId> selected, bool showsHidden,
                      scene::Scene& scene) {
    const scene::Behind behind = showsHidden ? scene::Behind::dashed : scene::Behind::gone;
    for (const model::Step& step : built.solid.recipe.steps) {
        const bool isSelected = model::includes(selected, step.id);
        if (isOnlyAProfile(step)) {
            continue;
        }
        const scene::Ink ink = isSelected ? scene::Ink::selected : scene::Ink::guide;
        for (const Object* shape : shapesOf(*objectOf(built, step.id))) {
            forEachPiece(*shape, [&](const Vec3& from, const Vec3& to) {
                scene.strokes.push_back({from, to, {ink, isSelected ? 4 : 1.6F, false, behind}});
            });
            if (const auto* point = shape->as<construct::Point>()) {
                scene.markers.push_back(
                    {point->frame.origin, scene::Shape::cross, ink, isSelected ? 14.0F : 9.0F, behind});
            }
        }
    }
}

void highlightStep(const construct::Built& built, model::StepId step, scene::Ink ink, scene::Overlay& overlay) {
    if (!built.solid.recipe.steps.contains(step)) {
        return;
    }
    for (const Object* shape : shapesOf(*objectOf(built, step))) {
        forEachPiece(*shape, [&](const Vec3& from, const Vec3& to) { overlay.line(from, to, {ink, 4}); });
        if (shape->as<construct::Point>() != nullptr || shape->as<construct::Plane>() != nullptr) {
            overlay.marker(frameOf(*shape)->origin, scene::Shape::ring, ink, 16);
        }
    }
    constexpr std::size_t mostTinted = 6000;
    std::size_t tinted = 0;
    for (const auto& [face, maker] : built.makers) {
        for (const auto& [a, b, c] : maker == step && tinted++ < mostTinted
                                         ? trianglesOf(built.solid, built.solid.faces[face])
                                         : std::vector<model::Triangle>{}) {
            const auto onScreen = [&](model::VertexId corner) {
                return overlay.camera().toScreen(built.solid.at(corner));
            };
            overlay.tint({onScreen(a), onScreen(b), onScreen(c)}, ink, 0.15F);
        }
    }
    if (const auto* part = objectOf(built, step)->as<construct::Part>()) {
        for (const construct::Feature& feature : part->features) {
            forEachPiece(feature.outline, [&](const Vec3& from, const Vec3& to) { overlay.line(from, to, {ink, 3}); });
        }
    }
}

void labelConstructions(const edit::Editor& editor, scene::Overlay& overlay) {
    const construct::Built& built = *editor.built();
    const model::Recipe& recipe = built.solid.recipe;
    for (const model::Step& step : recipe.steps) {
        const Object& object = *objectOf(built, step.id);
        if (const auto* circle =
                step.operation.ends_with("_about") || isOnlyAProfile(step) ? nullptr : object.as<construct::Circle>()) {
            const auto [rim, place] = leaderOf(*circle, overlay.camera());
            if (overlay.label(place,
                              circle->isArc() ? "R " + lengthText(editor, circle->radius)
                                              : "Ø " + lengthText(editor, 2 * circle->radius),
                              scene::Ink::dimension)) {
                overlay.line(rim, place, {scene::Ink::dimension, 1});
            }
        }
        const model::Step* subject = object.as<double>() != nullptr ? recipe.findStep(step.arguments[0]) : nullptr;
        const auto corners =
            subject != nullptr ? cornersOf(*objectOf(built, subject->id)) : std::vector<construct::Outline::Corner>{};
        if (!corners.empty()) {
            const auto late = std::ranges::find(recipe.late, step.name, &model::LateConstraint::measure);
            const std::string value =
                quantityText(editor, editor.kinds().of(step.name).quantity(), *object.as<double>());
            overlay.labelNear(overlay.camera().toScreen(mix(corners.front().at, corners.back().at, 0.5)),
                              late == recipe.late.end()                        ? '(' + step.name + " = " + value + ')'
                              : late->target == "0" && step.operation == "gap" ? "tangent"
                                                                               : late->target + " = " + value,
                              late == recipe.late.end() ? scene::Ink::reference : scene::Ink::dimension, false);
        }
    }
}

void highlightItem(const edit::Editor& editor, const actions::Item& item, scene::Ink ink, scene::Overlay& overlay) {
    if (const auto* step = std::get_if<model::StepId>(&item)) {
        highlightStep(*editor.built(), *step, ink, overlay);
    } else {
        highlight(actions::exists(editor.built()->solid, item) ? editor.built()->solid : *editor.shown(), item, ink,
                  overlay);
    }
}

} // namespace knarr::present
