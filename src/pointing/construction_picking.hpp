#pragma once

#include "present/construction_scene.hpp"

/// Which constructed object is under the pointer.
namespace knarr::pointing {

/// A constructed point or curve.
[[nodiscard]] std::optional<actions::Hit> stepAt(const edit::Editor& editor, Vec2 pixel);
/// The step that made the face there.
[[nodiscard]] std::optional<actions::Hit> makerAt(const edit::Editor& editor, Vec2 pixel);
/// Whatever is there: a drawn vertex or edge, a construction, or a face.
[[nodiscard]] std::optional<actions::Hit> anythingAt(const edit::Editor& editor, Vec2 pixel);
/// A constructed polygon that encloses the point there, lies in front, and is not yet part of the solid.
[[nodiscard]] std::optional<actions::Hit> profileAt(const edit::Editor& editor, Vec2 pixel);

/// A vertex, a midpoint or the centre of a face that the pointer is on.
[[nodiscard]] std::optional<Vec3> placeToBuildAt(const edit::Editor& editor, Vec2 pixel);

} // namespace knarr::pointing
