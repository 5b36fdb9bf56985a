#pragma once

#include "model/document.hpp"

/// Solids with regular faces. Each stands on the plane z = 0, and has an edge of length one at its front, along x.
namespace knarr::model {

/// A Platonic or an Archimedean solid, as the images of one point in three mirrors (Wythoff's construction).
struct Uniform {
    std::string_view name;
    int fold = 3;                ///< Of the symmetry: 3 for the tetrahedron's, 4 the cube's and 5 the dodecahedron's.
    std::array<bool, 3> isOff{}; ///< Whether the point is off each mirror.
    bool isSnub = false;         ///< Only every other image is taken.

    [[nodiscard]] bool isPlatonic() const { return !isOff[1] && isOff[0] != isOff[2]; }
};

[[nodiscard]] std::span<const Uniform> uniformSolids();
/// On one of its largest faces.
[[nodiscard]] Document makeUniform(const Uniform& kind);

[[nodiscard]] Document makeRegularPrism(std::size_t sides);
[[nodiscard]] Document makeAntiprism(std::size_t sides);
/// From six sides on its triangles cannot be equilateral, and it is as high as its base is wide between corners.
[[nodiscard]] Document makeRegularPyramid(std::size_t sides);

} // namespace knarr::model
