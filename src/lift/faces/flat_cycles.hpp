#pragma once

#include "interpret/budget.hpp"
#include "lift/depths/directions.hpp"

namespace knarr::lift {

/// Arcs joined into a loop that could be a face, as far as the picture tells.
struct FlatCycle {
    Ring vertices;
    std::vector<std::size_t> edges; ///< Edge i runs from vertex i to the next.
    double cost = 0;
};

/// The shortest few cycles through each arc. At a vertex of three edges the third leaves the face's plane, so no side
/// of the face is parallel to it; a cycle may break that rule `accidents` times. More are found for more accidents.
[[nodiscard]] std::vector<FlatCycle> findFlatCycles(const Sketch& sketch, const Body& body, int accidents,
                                                    interpret::Budget& budget);

} // namespace knarr::lift
