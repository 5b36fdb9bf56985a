#pragma once

#include "construct/objects.hpp"
#include "model/document.hpp"

namespace knarr::construct {

/// Replaces the feature's corner, or its edge, by facets. The sharp vertices stay, without edges, for the constraints
/// that hold them. Unless `lenient`, throws NoSuchObject if the radius is too large. Returns the edges inside the
/// curve.
std::vector<model::EdgeId> roundCorner(model::Document& solid, const Feature& feature, bool lenient);

} // namespace knarr::construct
