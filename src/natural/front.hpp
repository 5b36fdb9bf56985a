#pragma once

#include "geometry/plane.hpp"
#include "natural/frames.hpp"

namespace knarr::natural {

/// A plane as its depth over the paper. The paper itself, seen through a hole, is infinitely far.
struct Relief {
    Vec2 slope;
    double height = -geometry::infinity;

    [[nodiscard]] bool isPaper() const { return std::isinf(height); }
    [[nodiscard]] double depthAt(Vec2 point) const { return height + dot(slope, point); }
    [[nodiscard]] Vec3 lift(Vec2 point) const { return {point.x, point.y, depthAt(point)}; }
    [[nodiscard]] geometry::Plane plane() const { return {lift({}), unit(Vec3{-slope.x, -slope.y, 1})}; }
};

/// The visible surface: a plane for each region.
struct Front {
    enum class Label { convex, concave, leftInFront, rightInFront, impossible };

    Frame frame;
    std::vector<Relief> reliefs;
    double cost = 0;

    [[nodiscard]] Label labelOf(const LineDrawing& drawing, std::size_t line) const;
    /// The region in whose plane the line lies.
    [[nodiscard]] std::size_t ownerOf(const LineDrawing& drawing, std::size_t line) const {
        return drawing.lines[line].sides[labelOf(drawing, line) == Label::rightInFront ? 1 : 0];
    }
};

/// The likeliest few, by a beam search that hangs each region on those before it, and prices the labels that follow.
[[nodiscard]] std::vector<Front> frontsOf(const LineDrawing& drawing, const Frame& frame);

} // namespace knarr::natural
