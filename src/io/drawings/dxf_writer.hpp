#pragma once

#include "io/pages/cutting.hpp"
#include "io/support/import.hpp"

namespace knarr::io {

/// Beside the faces of a solid, this layer holds its circles and arcs.
constexpr std::string_view layerOfTrueCurves = "KNARR_TRUE_CURVES";

/// In millimetres. A flat model is written as its outlines, which cutters and 2D programs want.
[[nodiscard]] std::string writeDxf(const model::Document& document, const TrueShape& shape, Warnings& warnings);

/// Of the first page, with a layer for each pen, and one for the texts.
[[nodiscard]] std::string writeFlatDxf(std::span<const Page> pages);

/// Closed polylines with true arcs, and circles.
[[nodiscard]] std::string writeCuttingDxf(const Cutting& cutting);

} // namespace knarr::io
