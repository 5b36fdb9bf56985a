#pragma once

#include "io/pages/page.hpp"

namespace knarr::io {

/// Runs to the start of the next.
struct ContourSide {
    Vec2 from, centre;
    double sweep = 0; ///< Counter-clockwise about the centre; zero if it is straight.

    [[nodiscard]] Page::Arc arc() const {
        return {centre, distance(from, centre), std::atan2(from.y - centre.y, from.x - centre.x), sweep};
    }
};

/// A closed path for a tool. A circle has one side.
using Contour = std::vector<ContourSide>;

/// What a laser or a router is given, in millimetres at full size.
struct Cutting {
    struct Layer {
        std::string name;
        bool isThrough = true;
        std::vector<Contour> contours;
    };

    Vec2 size;
    std::vector<Layer> layers;
    std::vector<Page::Text> labels;
};

/// A group for each layer. Through cuts are red hairlines.
[[nodiscard]] std::string writeCuttingSvg(const Cutting& cutting);

} // namespace knarr::io
