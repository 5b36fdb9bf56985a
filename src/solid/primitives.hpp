#pragma once

#include "solid/stations.hpp"

namespace knarr::solid {

/// Facets the shapes that are made of nothing else. Each function takes the first of the shape's surfaces, which follow
/// each other, and throws Unmakeable.
struct Primitives {
    const std::vector<Surface>& surfaces;
    const Stations& stations;
    Fineness fineness;
    double tolerance = 0;

    [[nodiscard]] Polyhedron make(const Prism& prism, SurfaceId first) const;
    [[nodiscard]] Polyhedron make(const Revolution& revolution, SurfaceId first) const;
    [[nodiscard]] Polyhedron make(const BallCorner& corner, SurfaceId first) const;
};

/// The corners of an arc's equal facets, with both its ends.
[[nodiscard]] std::vector<Vec3> evenPointsOf(const Piece& arc, const Vec3& normal, const Fineness& fineness);

} // namespace knarr::solid
