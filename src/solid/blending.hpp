#pragma once

#include "solid/skeleton.hpp"

namespace knarr::solid {

/// Blends as Booleans with tools. Where convex and concave edges meet, one kind is done first, and the other then runs
/// round it.
struct BlendPass {
    std::vector<ShapeRef> toCut, toAdd;
    std::vector<Place> later; ///< The edges that are left for another pass.
    double size = 0;          ///< The largest that fits, up to the one that was asked for.
    Vec3 tightest;
};

/// The blends run on along tangent edges. Throws Unmakeable.
[[nodiscard]] BlendPass planBlends(const Skeleton& skeleton, const Modified& blend);

} // namespace knarr::solid
