#pragma once

#include "model/document.hpp"

/// The faces that follow from an edge at once, with no search.
namespace knarr::model {

/// Divides the face that the edge cuts through or closes a loop on. Elsewhere, fills the smallest flat loop that it
/// closes, unless that would be a wall inside a solid or pass through another face.
void addFacesAlong(Document& document, EdgeId edge);

/// Makes one face of two that lie flat side by side along the edge, which is left without faces.
bool joinFacesAlong(Document& document, EdgeId edge);

} // namespace knarr::model
