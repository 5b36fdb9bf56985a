#pragma once

#include "solid/polyhedron.hpp"

namespace knarr::solid {

/// Makes one facet of neighbours in one plane, and drops the points that are left along straight edges or unused.
/// False, leaving it unusable, if the polyhedron is not closed.
[[nodiscard]] bool joinFacets(Polyhedron& solid, double tolerance);

} // namespace knarr::solid
