#pragma once

#include "io/drawings/dxf_records.hpp"
#include "io/repair/soup.hpp"
#include "io/support/affine.hpp"

namespace knarr::io {

/// From an entity's own coordinate system to its owner's, by DXF's arbitrary axis algorithm.
[[nodiscard]] Affine objectCoordinatesOf(const DxfRecord& entity);

/// Adds one entity other than a block reference; `vertices` are the records that follow a POLYLINE.
/// False if it is of a type that has no lines or faces.
bool addDxfEntity(const DxfRecord& entity, std::span<const DxfRecord> vertices, const Affine& place, bool dashed,
                  Soup& soup);

} // namespace knarr::io
