#pragma once

#include "geometry/plane.hpp"
#include "model/document.hpp"

/// Faces as sums of directed sides, so that cutting and joining them is a matter of adding sides and tracing again.
namespace knarr::model {

/// It has the face on its left, seen from outside.
using Side = std::pair<VertexId, VertexId>;

[[nodiscard]] std::vector<Side> sidesOf(const Face& face);

/// Removes each pair of sides that run between the same vertices in opposite senses.
void cancelOpposites(std::vector<Side>& sides);

/// The faces, without ids and the largest first, that the sides bound in a plane. A side given in both senses is a
/// cut, and is ignored unless it parts two faces.
[[nodiscard]] std::vector<Face> traceFaces(const Document& document, const geometry::Plane& plane,
                                           std::vector<Side> sides);

/// The first piece takes over the face's id; without pieces, the face goes.
void replaceFace(Document& document, FaceId face, std::vector<Face> pieces);

} // namespace knarr::model
