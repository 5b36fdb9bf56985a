#pragma once

#include "lift/assembly.hpp"

#include <functional>

namespace knarr::lift {

/// Calls `offer` with each solid that looks like the sketch, likeliest first, for as long as it returns true and they
/// are nearly as likely as the first. Without dashes each is followed by its mirror image. With `onlyPlain`, faces
/// that need an accident of the view are not tried.
void searchSolids(const Sketch& sketch, bool onlyPlain, Setback& setback, interpret::Budget& budget,
                  const std::function<bool(const Assembly&)>& offer);

} // namespace knarr::lift
