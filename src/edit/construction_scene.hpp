#pragma once

#include "edit/editor.hpp"

/// Constructed objects in the image: how they are drawn, and which is under the pointer.
namespace knarr::edit {

[[nodiscard]] const construct::Ref& objectOf(const construct::Built& built, model::StepId step);

/// Null if the circle or outline has not been made into a boss, a pocket or a hole.
[[nodiscard]] const model::Step* featureMadeFrom(const model::Recipe& recipe, model::StepId profile);

/// The outlines of curved surfaces, which have no edges of their own. A model with very many goes without.
void drawSilhouettes(const Editor& editor, Overlay& overlay);

void addConstructions(const construct::Built& built, std::span<const model::StepId> selected, bool showsHidden,
                      Scene& scene);

/// Of any kind, in what is shown.
void highlightItem(const Editor& editor, const Item& item, Ink ink, Overlay& overlay);
void highlightStep(const construct::Built& built, model::StepId step, Ink ink, Overlay& overlay);

/// Writes each circle's size, and each late constraint's value, beside it.
void labelConstructions(const Editor& editor, Overlay& overlay);

/// A constructed point or curve.
[[nodiscard]] std::optional<Hit> stepAt(const Editor& editor, Vec2 pixel);
/// The step that made the face there.
[[nodiscard]] std::optional<Hit> makerAt(const Editor& editor, Vec2 pixel);
/// Whatever is there: a drawn vertex or edge, a construction, or a face.
[[nodiscard]] std::optional<Hit> anythingAt(const Editor& editor, Vec2 pixel);
/// A circle or an outline that encloses the point there, lies in front, and is not yet part of the solid.
[[nodiscard]] std::optional<Hit> profileAt(const Editor& editor, Vec2 pixel);

/// A vertex, a midpoint or the centre of a face that the pointer is on.
[[nodiscard]] std::optional<Vec3> placeToBuildAt(const Editor& editor, Vec2 pixel);

} // namespace knarr::edit
