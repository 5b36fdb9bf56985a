#pragma once

#include "io/repair/soup.hpp"

namespace knarr::io {

/// Turns a file's shells the right way out and names its bodies. A shell is a cavity only if it faces inward and lies
/// within another of the same body. `partOf` follows the vertices, and counts as in a soup. Returns how many faces
/// were turned.
std::size_t sortIntoBodies(model::Document& document, std::span<const Soup::Part> parts,
                           std::span<const Soup::Index> partOf);

} // namespace knarr::io
