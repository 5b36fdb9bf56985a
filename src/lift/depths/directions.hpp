#pragma once

#include "lift/picture/figure.hpp"

namespace knarr::lift {

/// How far the vertices seem to be from their true places, judged by how well opposite sides of quadrilaterals agree.
[[nodiscard]] double noiseOf(const Figure& figure);

/// For each edge, the number of its direction. Edges that are parallel within the noise share one.
[[nodiscard]] std::vector<std::size_t> directionsOf(const Figure& figure, double noise);

/// A figure, and what is assumed about it in one attempt to lift it.
struct Sketch {
    const Figure& figure;
    double noise = 0;
    std::vector<std::size_t> directions;
    bool isPlain = false; ///< No line only looks parallel by an accident of the view, and no regularity is given up.

    /// Drawn by hand, so that a near miss is no evidence against a regularity and a near hit little for it.
    [[nodiscard]] bool isRough() const { return noise > 3e-4; }
};

} // namespace knarr::lift
