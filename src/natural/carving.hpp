#pragma once

#include "interpret/budget.hpp"
#include "natural/cells.hpp"
#include "natural/front.hpp"

namespace knarr::natural {

/// Which cells are material.
struct Carving {
    std::vector<bool> isFilled;
    double corners = 0; ///< One at which the solid touches itself counts several times.
};

/// Cells in front of what is seen are empty, and those right behind it are filled. The hidden rest starts as a block or
/// as an extrusion along each axis, and its faces are pushed in and out for as long as that saves corners. The plainest
/// comes first.
[[nodiscard]] std::vector<Carving> carvingsOf(const LineDrawing& drawing, const Front& front, const Cells& cells,
                                              interpret::Budget& budget);

} // namespace knarr::natural
