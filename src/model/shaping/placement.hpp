#pragma once

#include "geometry/plane.hpp"
#include "model/document.hpp"

#include <functional>

/// Moving and copying parts of a document with their constraints.
namespace knarr::model {

/// A mirroring, if any, and then a turn, both about `centre`; then a shift.
struct Motion {
    Vec3 shift;
    Vec3 centre;
    geometry::Rotation rotation;
    std::optional<Vec3> mirrorNormal; ///< Of unit length.

    [[nodiscard]] Vec3 turn(Vec3 direction) const;
    [[nodiscard]] Vec3 operator()(const Vec3& point) const { return centre + turn(point - centre) + shift; }
};

/// What becomes of a point, and of a direction. It may shear.
struct AffineMap {
    std::function<Vec3(const Vec3&)> move, turn;
    double dust = 1e-7; ///< A direction that ends this near to an axis is that axis.
};

/// The axes, tacks and labels of constraints that lie wholly among the vertices move along.
void applyMap(Document& document, std::vector<VertexId> vertices, const AffineMap& map);

/// The same; components turn too, and mirrored faces stay outward.
void applyMotion(Document& document, std::vector<VertexId> vertices, const Motion& motion);

/// Adds the vertices of `source`, unlocked, with the edges, faces, constraints and components among them. Copied
/// dimensions get new names; their formulas still refer to the originals. Returns the new vertices.
std::vector<VertexId> addCopy(Document& document, const Document& source, std::span<const VertexId> vertices);

[[nodiscard]] std::vector<VertexId> allVerticesOf(const Document& document);

} // namespace knarr::model
