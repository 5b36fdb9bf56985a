#pragma once

#include "model/document.hpp"

namespace knarr::model {

void reverse(Face& face);

/// Makes each hole run against its outer loop.
void orientHoles(const Document& document, Face& face);

/// Turns faces so that neighbours agree, bodies face outward and cavities inward. A flat sheet keeps the side of its
/// first face. Returns how many were turned.
std::size_t orientFaces(Document& document);

} // namespace knarr::model
