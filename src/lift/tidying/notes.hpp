#pragma once

#include "lift/picture/strokes.hpp"

namespace knarr::lift {

/// Takes out arrows, hatching, and lettering beside the drawing, and returns how many strokes that was. The strokes'
/// bounds must have a diagonal of 1.
std::size_t removeNotes(std::vector<Stroke>& strokes);

} // namespace knarr::lift
