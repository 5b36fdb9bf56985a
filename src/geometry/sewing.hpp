#pragma once

#include "geometry/vec.hpp"

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

namespace knarr::geometry {

/// One side of one face, between two places in a list of points.
struct FaceSide {
    std::uint32_t from = 0, to = 0, face = 0;
};

/// Which faces make up each shell, and which sides are joined.
struct Sewing {
    static constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();

    std::vector<std::uint32_t> mates;   ///< For each side; `none` on a rim.
    std::vector<std::uint32_t> shellOf; ///< For each face. Shells are numbered in the order of their first faces.
    std::vector<bool> disagrees;        ///< For each face: it is wound against the first of its shell.
    std::vector<bool> closed;           ///< For each shell.
};

/// Where more than two faces share an edge, each is joined to its neighbour across the material, so that solids which
/// touch there come apart. Faces that lie on one another back to back have air between them.
[[nodiscard]] Sewing sew(std::span<const Vec3> points, std::span<const FaceSide> sides, std::size_t faceCount);

} // namespace knarr::geometry
