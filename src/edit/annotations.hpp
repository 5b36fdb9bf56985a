#pragma once

#include "edit/dimension_shape.hpp"
#include "edit/editor.hpp"

namespace knarr::edit {

/// Where a constraint's label went.
struct Annotation {
    model::ConstraintId constraint{};
    Vec2 at, size;
    std::optional<DimensionShape> shape;
};

/// Draws dimensions, the symbols of the other constraints, and components. Labels never overlap: one that finds no
/// room is left out until the view is closer, unless it is selected or pointed at.
std::vector<Annotation> drawAnnotations(const Editor& editor, Overlay& overlay);

/// In the active pane.
[[nodiscard]] std::vector<Annotation> layOutAnnotations(const Editor& editor);

[[nodiscard]] const Annotation* annotationAt(std::span<const Annotation> annotations, Vec2 pixel);

} // namespace knarr::edit
