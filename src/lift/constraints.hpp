#pragma once

#include "lift/bodies/assembly.hpp"
#include "lift/lift.hpp"

namespace knarr::lift {

/// The assembly's solid, with its regularities as constraints.
[[nodiscard]] Reading readingOf(const Assembly& assembly);

} // namespace knarr::lift
