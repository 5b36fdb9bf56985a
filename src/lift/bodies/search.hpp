#pragma once

#include "lift/bodies/assembly.hpp"

#include <functional>

namespace knarr::lift {

/// Calls `offer` with each solid that looks like the sketch, likeliest first, for as long as it returns true and they
/// are nearly as likely as the first. Without dashes each is followed by its mirror image.
void searchSolids(const Sketch& sketch, Setback& setback, interpret::Budget& budget,
                  const std::function<bool(const Assembly&)>& offer);

} // namespace knarr::lift
