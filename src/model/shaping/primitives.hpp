#pragma once

#include "model/document.hpp"

namespace knarr::model {

/// A document from positions and faces, whose vertices get ids 1, 2, ... Edges are added along the faces.
[[nodiscard]] Document makePolyhedron(std::span<const Vec3> points, const std::vector<Loop>& faces);

/// A counter-clockwise outline in the xy plane, raised along z. The top's ids follow the base's.
[[nodiscard]] Document makePrism(std::span<const Vec2> outline, double height);

/// With one corner at the origin.
[[nodiscard]] Document makeBox(const Vec3& size);

/// Counter-clockwise about the origin, the first corner on the x axis.
[[nodiscard]] std::vector<Vec2> regularPolygon(std::size_t sides, double radius);

/// Rings of quadrilaterals between two flat caps.
[[nodiscard]] Document makeSphere(std::size_t rings, std::size_t sides, double radius);

[[nodiscard]] Document makePyramid(std::span<const Vec2> outline, const Vec3& apex);

/// Requires a few points, each a corner of their convex hull. A bound on its edges spares most of the search.
[[nodiscard]] Document makeConvex(std::span<const Vec3> points, double longestEdge = geometry::infinity);

} // namespace knarr::model
