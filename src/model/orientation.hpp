#pragma once

#include "model/shells.hpp"

namespace knarr::model {

void reverse(Face& face);

/// Makes each hole run against its outer loop.
void orientHoles(const Document& document, Face& face);

enum class Facing { outward, inward };

/// Turns faces so that neighbours agree. A flat sheet keeps the side of its first face. Returns how many were turned.
std::size_t orientShell(Document& document, const Shell& shell, Facing facing);

/// For faces whose sides mean nothing yet: a shell that lies wholly within its body's material becomes a cavity, and
/// every other faces outward. Returns how many were turned.
std::size_t orientFaces(Document& document);

} // namespace knarr::model
