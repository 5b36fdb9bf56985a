#pragma once

#include "construct/builder.hpp"
#include "sheet/subject.hpp"

namespace knarr::exports {

/// The finished solid with its arcs and curved faces; until there is one, the sketch.
[[nodiscard]] sheet::TrueSolid trueSolidOf(const model::Document& drawn, const construct::Built& built,
                                           io::Warnings& warnings);

} // namespace knarr::exports
