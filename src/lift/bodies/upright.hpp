#pragma once

#include "model/document.hpp"

namespace knarr::lift {

/// Unit vectors that are to become x, y and z. They are right-handed, and square unless the drawing was oblique.
using Axes = std::array<Vec3, 3>;

/// The three directions that most of the edges between the vertices keep to; those of `along` constraints, if there
/// are just three. z is the one that is most upright in the view.
[[nodiscard]] Axes mainAxesOf(const model::Document& document, std::span<const model::VertexId> vertices,
                              const model::View& view);

/// Whether a viewer on the z axis, with y up, looks down on the solid's top.
[[nodiscard]] bool isSeenFromAbove(const model::Document& solid);

/// Turns the vertices, with their constraints, so that the axes become x, y and z, which also squares oblique ones.
/// Their bounds then start at `corner`.
void standUpright(model::Document& document, std::span<const model::VertexId> vertices, const Axes& axes,
                  const Vec3& corner = {});

/// A direction's coordinates along the axes.
[[nodiscard]] Vec3 inAxes(const Axes& axes, const Vec3& direction);

} // namespace knarr::lift
