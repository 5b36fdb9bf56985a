#pragma once

#include "io/repair/soup.hpp"

namespace knarr::io {

/// Gives each closed shell points of its own, so that solids which touch are not joined. Of a shell that is only
/// faces back to back, one side is kept; if it is a fin on something else, none. Keeps `gone` in step with the points.
void separateSolids(Soup& soup, std::vector<bool>& gone);

} // namespace knarr::io
