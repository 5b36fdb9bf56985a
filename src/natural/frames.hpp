#pragma once

#include "natural/line_drawing.hpp"

namespace knarr::natural {

/// Three of a drawing's directions, taken for the solid's main axes, and the view that they imply.
///
/// A solid in perspective looks like a distorted one in a parallel view, whose faces are still flat. The search works
/// on that one, in the "picture's space", where the direction of an axis depends on the place.
struct Frame {
    std::vector<std::size_t> lineAxes; ///< For each line: the axis that it runs along, or 3.
    std::array<Vec3, 3> axes;          ///< Of unit length, and square to each other unless it is oblique.
    Vec3 eye;                          ///< Zero in a parallel view.
    bool isOblique = false;
    double cost = 0;

    [[nodiscard]] bool hasEye() const { return eye.z != 0; }
    [[nodiscard]] Vec3 toPicture(const Vec3& point) const {
        return hasEye() ? foot() + eye.z / (eye.z - point.z) * (point - foot()) : point;
    }
    [[nodiscard]] Vec3 toSpace(const Vec3& point) const {
        return hasEye() ? foot() + eye.z / (eye.z + point.z) * (point - foot()) : point;
    }
    /// These take and give the picture's space.
    [[nodiscard]] Vec3 axisAt(std::size_t axis, const Vec3& at) const {
        return hasEye() ? unit(axes.at(axis) + axes.at(axis).z / eye.z * (at - foot())) : axes.at(axis);
    }
    [[nodiscard]] Vec3 normalAcross(std::size_t axis, const Vec3& at) const {
        return unit(cross(axisAt((axis + 1) % 3, at), axisAt((axis + 2) % 3, at)));
    }
    [[nodiscard]] Vec3 foot() const { return {eye.x, eye.y, 0}; }
};

/// The likeliest few, each with its mirror image in depth.
[[nodiscard]] std::vector<Frame> framesOf(const LineDrawing& drawing);

} // namespace knarr::natural
