#pragma once

#include "solid/skeleton.hpp"

namespace knarr::solid {

/// The true course of an edge: a line, an arc, or else a smooth curve through points.
struct Curve {
    Vec3 from, to;
    Vec3 centre, axis;
    double sweep = 0;          ///< Counter-clockwise about the axis; zero unless it is an arc.
    std::vector<Vec3> through; ///< Between the ends.
};

/// Where the true surfaces meet that the facets at an end of an edge stand for.
[[nodiscard]] Vec3 cornerAt(const Skeleton& skeleton, Index point);

/// The edge of a free surface keeps the corners of its facets.
[[nodiscard]] Curve curveOf(const Skeleton& skeleton, const Skeleton::Edge& edge);

} // namespace knarr::solid
