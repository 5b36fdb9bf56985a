#pragma once

#include "solid/shape.hpp"

namespace knarr::solid {

/// The solid with every face moved inward by the thickness, but for those that an opening is on. Corners stay sharp,
/// and a blend that the wall uses up is left out. Throws Unmakeable.
[[nodiscard]] Meshed cavityOf(const Polyhedron& solid, std::span<const Surface> surfaces, double thickness,
                              std::span<const Vec3> openings);

} // namespace knarr::solid
