#pragma once

#include "interpret/picture.hpp"
#include "model/validity.hpp"
#include "solve/setup.hpp"

/// Image constraints (thesis 4.1.2) are written only where the geometry breaks them: nearly all hold by themselves.
namespace knarr::interpret {

/// Crossing and spanning constraints that would put a segment behind the nearest face over it, or in front of all.
/// `image` is the reading in image space.
[[nodiscard]] std::vector<solve::Ordering> orderingsFor(const model::Document& image, const drawing::Segment& segment);

/// A constraint that would draw an edge's tip back out of a face that it has just pierced, if there is one.
[[nodiscard]] std::optional<solve::Ordering> orderingFor(const model::Document& document, const model::Defect& defect);

} // namespace knarr::interpret
