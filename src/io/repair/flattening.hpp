#pragma once

#include "model/document.hpp"

namespace knarr::io {

/// Makes planar the faces that are so but for `rounding`, moving vertices by about that much. Faces that lie exactly
/// across an axis stay there. Returns how many faces needed it.
std::size_t flattenFaces(model::Document& document, double rounding);

/// Turns those of `faces` that are not planar into triangles, without adding the edges.
void splitWarpedFaces(model::Document& document, std::span<const model::FaceId> faces);

} // namespace knarr::io
