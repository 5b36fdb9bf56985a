#pragma once

#include "natural/line_drawing.hpp"

namespace knarr::natural {

/// Three of a drawing's directions, taken for the solid's main axes.
struct Frame {
    std::array<std::size_t, 3> directions{};
    std::array<Vec3, 3> axes; ///< Of unit length, and square to each other unless it is oblique.
    bool isOblique = false;
    double cost = 0;

    /// 3 for a line that runs along none.
    [[nodiscard]] std::size_t axisOf(const LineDrawing::Line& line) const {
        return static_cast<std::size_t>(std::ranges::find(directions, line.direction) - directions.begin());
    }
    [[nodiscard]] Vec3 normalAcross(std::size_t axis) const {
        return unit(cross(axes.at((axis + 1) % 3), axes.at((axis + 2) % 3)));
    }
};

/// The likeliest few, each with its mirror image in depth.
[[nodiscard]] std::vector<Frame> framesOf(const LineDrawing& drawing);

} // namespace knarr::natural
