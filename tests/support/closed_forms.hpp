#pragma once

#include "geometry/vec.hpp"

/// The volumes of the examples, worked out on paper.
namespace knarr::test {

inline double enclosureVolume(double length) {
    using geometry::pi;
    const double outside = length * 50 - 16 * (4 - pi);
    const double inside = (length - 4) * 46 - 4 * (4 - pi);
    // By quadrants about the post's centre: one is free, one ends at the inner fillet, and two end at a wall.
    const double post = 9 * pi / 4 + pi + 2 * std::sqrt(5) + 9 * std::asin(2.0 / 3) - 1.25 * 1.25 * pi;
    return 30 * outside - 28 * inside + 4 * 24 * post - 12 * 6 * 2;
}

inline double pulleyVolume(double diameter) {
    using geometry::pi;
    const double rim = diameter / 2;
    // By Pappus: a half disc's centroid is 4r/3π from its flat side, and a triangle's a third of the way across.
    const double groove = 2 * pi * (rim - 4 * 4 / (3 * pi)) * 8 * pi;
    const double chamfer = 2 * pi * (rim - 1.0 / 3) / 2;
    return 14 * pi * (rim * rim - 16) - groove - 2 * chamfer;
}

inline double bracketVolume(double width) {
    using geometry::pi;
    const double bore = 2.75;
    const double head = 5.2;
    const double cone = pi * (head - bore) * (head * head + head * bore + bore * bore) / 3;
    const double hole = cone + pi * bore * bore * (6 - (head - bore));
    return width * (60 * 6 + 44 * 6 + 25 * (1 - pi / 4) - 2 * 2) - 3 * hole;
}

} // namespace knarr::test
