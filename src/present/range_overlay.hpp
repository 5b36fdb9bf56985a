#pragma once

#include "present/annotations.hpp"

namespace knarr::present {

/// The track along a dimension: its valid stretch, the limits with their values and reasons, other solvable intervals,
/// a ghost outline at the nearer limit, and what blocks there. `pressed` is the limit that a drag is up against, if
/// any.
void drawRange(const edit::Editor& editor, const edit::RangeDetail& detail, const DimensionShape& shape,
               const ranges::Limit* pressed, scene::Overlay& overlay);

/// For a value without a dimension line: beside the point that it moves most, or else across the foot of the pane.
[[nodiscard]] DimensionShape trackOf(const edit::Editor& editor, const edit::RangeDetail& detail,
                                     const scene::Camera& camera);

/// The faces, edges and vertices that an obstacle is about.
[[nodiscard]] actions::Items itemsOf(const construct::Built& built, const ranges::Obstacle& obstacle);

} // namespace knarr::present
