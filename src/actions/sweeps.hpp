#pragma once

#include "model/document.hpp"
#include "model/shaping/sweep.hpp"

namespace knarr::actions {

/// With the sweep as a sketch and a push, as if they had been made with the tools: on the face that lies in its plane,
/// if there is one, and with diameters and a depth as dimensions. One of no height is only sketched. Throws InputError
/// if its loops enclose nothing.
[[nodiscard]] model::Document withSweep(const model::Document& drawn, const model::Sweep& sweep);

} // namespace knarr::actions
