#pragma once

#include "curves/chains.hpp"
#include "model/shaping/sweep.hpp"

namespace knarr::curves {

struct Stack {
    std::vector<model::Sweep> sweeps; ///< From the bottom up, and cuts last.
    std::array<Vec3, 3> axes;         ///< The last is the one that they are pushed along.
};

/// The drawing as flat shapes that are all pushed along the normal of the slant: rods, tubes, turned steps, and plates
/// with rounded ends, holes and bosses. Shapes that are seen straight on have no height. It is a guess, and has to be
/// compared with the drawing.
[[nodiscard]] std::optional<Stack> stackOf(const CurvedDrawing& drawing, const Slant& slant);

} // namespace knarr::curves
