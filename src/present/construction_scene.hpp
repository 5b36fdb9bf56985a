#pragma once

#include "construct/labels.hpp"
#include "edit/editor.hpp"

/// Constructed objects in the image.
namespace knarr::present {

/// Calls `visit(from, to)` with each straight piece of a curve.
template <class Visit>
void forEachPiece(const construct::Object& object, Visit visit) {
    const std::vector<construct::Outline::Corner> corners = cornersOf(object);
    const bool isClosed = kindOf(object) == "circle" || kindOf(object) == "outline";
    for (std::size_t i = 0; corners.size() > 1 && i + (isClosed ? 0 : 1) < corners.size(); ++i) {
        visit(corners[i].at, corners[(i + 1) % corners.size()].at);
    }
}

/// A part that changes no solid would otherwise be invisible, so its members stand for it.
[[nodiscard]] std::vector<const construct::Object*> shapesOf(const construct::Object& object);

/// Where a circle's size is written: a little way out from its rim, up and to the left.
[[nodiscard]] std::array<Vec2, 2> leaderOf(const construct::Circle& circle, const scene::Camera& camera);

/// It runs along lines and curves that are drawn themselves.
[[nodiscard]] inline bool isOnlyAProfile(const model::Step& step) {
    return step.operation == "loop" || step.operation == "region" || step.operation == "figure" ||
           construct::standsForFace(step);
}

[[nodiscard]] const construct::Ref& objectOf(const construct::Built& built, model::StepId step);

/// Null if the circle or outline has not been made into a boss, a pocket or a hole.
[[nodiscard]] const model::Step* featureMadeFrom(const model::Recipe& recipe, model::StepId profile);

void addConstructions(const construct::Built& built, std::span<const model::StepId> selected, bool showsHidden,
                      scene::Scene& scene);

/// Of any kind, in what is shown.
void highlightItem(const edit::Editor& editor, const actions::Item& item, scene::Ink ink, scene::Overlay& overlay);
void highlightStep(const construct::Built& built, model::StepId step, scene::Ink ink, scene::Overlay& overlay);

/// Writes each circle's size, and each late constraint's value, beside it.
void labelConstructions(const edit::Editor& editor, scene::Overlay& overlay);

} // namespace knarr::present
