#pragma once

#include "io/support/import.hpp"

namespace knarr::io {

/// The strokes of a photographed or scanned drawing as lines, over the squared-up sheet, which is taken for A4.
[[nodiscard]] Import readPicture(std::string bytes, const ImportOptions& options);

} // namespace knarr::io
