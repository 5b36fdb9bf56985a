#pragma once

#include "edit/editor.hpp"
#include "present/dimension_shape.hpp"

namespace knarr::present {

/// Where a constraint's label went.
struct Annotation {
    model::ConstraintId constraint{};
    Vec2 at, size;
    std::optional<DimensionShape> shape;
};

/// An empty one, which keeps labels off the model's corners and off what covers the pane.
[[nodiscard]] scene::Overlay overlayFor(const edit::Editor& editor, std::size_t pane);

/// Draws dimensions, the symbols of the other constraints, and components. Labels never overlap: one that finds no
/// room is left out until the view is closer, unless it is selected or pointed at.
std::vector<Annotation> drawAnnotations(const edit::Editor& editor, scene::Overlay& overlay);

/// In the active pane.
[[nodiscard]] std::vector<Annotation> layOutAnnotations(const edit::Editor& editor);

[[nodiscard]] const Annotation* annotationAt(std::span<const Annotation> annotations, Vec2 pixel);

} // namespace knarr::present
