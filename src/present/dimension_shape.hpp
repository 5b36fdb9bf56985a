#pragma once

#include "scene/camera.hpp"

namespace knarr::present {

/// A dimension as an engineering drawing shows it: a line or an arc, set off from what it measures.
struct DimensionShape {
    Vec3 start;         ///< Of the line; the centre of an arc.
    Vec3 along, across; ///< The line's direction. For an arc, its radius at 0 and at 90 degrees.
    double value = 0;   ///< The line's signed length, or the arc's degrees.
    bool isArc = false;
    std::array<Vec3, 2> feet; ///< Where the extension lines leave the model.
    Vec3 label;
    bool isOfDimension = true; ///< Else it is only a track, and `along` is as long as one unit of the value.

    /// Where the end would be at another value.
    [[nodiscard]] Vec3 at(double otherValue) const;
    /// The value that would bring the end nearest to a pixel.
    [[nodiscard]] std::optional<double> valueAt(const scene::Camera& camera, Vec2 pixel) const;
};

/// Nothing for what has no line or arc. `rank` picks among ever farther default places, for when one is crowded.
[[nodiscard]] std::optional<DimensionShape> shapeOf(const model::Document& document, const model::Constraint& dimension,
                                                    const scene::Camera& camera, const Vec3& modelCentre, int rank = 0);

/// The middle of the constraint's vertices, from which its `label` is measured.
[[nodiscard]] Vec3 middleOf(const model::Document& document, const model::Constraint& constraint);

} // namespace knarr::present
