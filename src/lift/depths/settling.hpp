#pragma once

#include "interpret/budget.hpp"
#include "lift/depths/regularities.hpp"

namespace knarr::lift {

/// What must hold exactly in the solid.
struct Demands {
    std::vector<Ring> planes;                          ///< All the vertices of each face.
    std::vector<std::array<std::size_t, 2>> parallels; ///< Edges.
    std::vector<const Square*> squares;
};

/// The points that meet the demands and stay nearest to the drawing, with depths near those given. Nothing if the
/// demands contradict each other there.
[[nodiscard]] std::optional<std::vector<Vec3>> settled(const Figure& figure, std::vector<Vec3> points,
                                                       const Demands& demands, interpret::Budget& budget);

} // namespace knarr::lift
