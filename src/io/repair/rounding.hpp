#pragma once

#include "geometry/vec.hpp"

#include <span>

namespace knarr::io {

/// How far a point may be from its true place, judged by the digits of a file's coordinates as it gives them.
/// Zero if they look chosen rather than cut off.
[[nodiscard]] double roundingOf(std::span<const Vec3> points);

} // namespace knarr::io
