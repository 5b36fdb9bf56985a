#pragma once

#include "geometry/vec.hpp"

#include <cstdint>
#include <vector>

namespace knarr::scene {

/// A picture to trace, hung in the model.
struct Photo {
    int width = 0, height = 0;
    std::vector<std::uint8_t> pixels; ///< Red, green, blue and alpha, row by row from the top.
    Vec3 corner, across, down;        ///< The top left, and the whole of each side from there.
};

} // namespace knarr::scene
