#pragma once

#include "io/repair/soup.hpp"

namespace knarr::io {

/// Drops faces that the file gives twice. Those stay that a solid needs to be closed, as where two stand face to face.
void dropDoubledFaces(Soup& soup);

} // namespace knarr::io
