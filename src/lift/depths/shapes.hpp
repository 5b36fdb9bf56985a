#pragma once

#include "lift/depths/depth_space.hpp"
#include "lift/depths/regularities.hpp"

namespace knarr::lift {

struct Shape {
    Eigen::VectorXd depths;
    double merit = 0; ///< The weight of the regularities that hold, less a little for an unlikely view.
};

/// The depths in the space at which the weightiest consistent sets of regularities hold; best first, and none flat.
/// Of two mirror images only one is given.
[[nodiscard]] std::vector<Shape> findShapes(const Sketch& sketch, const Body& body, std::span<const Ring> rings,
                                            const DepthSpace& space, std::span<const Regularity> regularities,
                                            interpret::Budget& budget);

} // namespace knarr::lift
