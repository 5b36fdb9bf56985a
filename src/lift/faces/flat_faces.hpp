#pragma once

#include "lift/faces/flat_cycles.hpp"

namespace knarr::lift {

struct FlatFaces {
    std::vector<std::vector<Ring>> labelings; ///< Each a closed, orientable surface, wound alike. Likeliest first.
    std::vector<std::size_t> troubledEdges;   ///< Where the surface would not close.
};

/// Arc-labeling without depths: up to `count` ways to put two faces on each edge of the body.
[[nodiscard]] FlatFaces findFlatFaces(const Sketch& sketch, const Body& body, int accidents, std::size_t count,
                                      interpret::Budget& budget);

} // namespace knarr::lift
