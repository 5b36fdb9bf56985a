#pragma once

#include "present/annotations.hpp"

namespace knarr::present {

/// The track along a dimension: its valid stretch, the limits with their values and reasons, other solvable intervals,
/// ghost outlines at the limits, and what blocks there. `pressed` is the limit that a drag is up against, if any.
void drawRange(const edit::Editor& editor, const edit::RangeDetail& detail, const std::optional<DimensionShape>& shape,
               const ranges::Limit* pressed, scene::Overlay& overlay);

/// The faces, edges and vertices that an obstacle is about.
[[nodiscard]] actions::Items itemsOf(const model::Document& document, const ranges::Obstacle& obstacle);

} // namespace knarr::present
