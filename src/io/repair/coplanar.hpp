#pragma once

#include "io/repair/soup.hpp"

namespace knarr::io {

/// Replaces each flat patch of triangles by one polygon, with holes if it has any. Sides that are also lines stay.
/// A patch is flat if it is so within `rounding`. Marks as `gone` the points that are left inside a face or in the
/// middle of a straight edge.
void joinCoplanarTriangles(Soup& soup, double rounding, std::vector<bool>& gone);

} // namespace knarr::io
