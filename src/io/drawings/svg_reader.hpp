#pragma once

#include "io/support/import.hpp"

namespace knarr::io {

/// In millimetres, with y up from the bottom of the page.
[[nodiscard]] Import readSvg(std::string bytes, const ImportOptions& options);

} // namespace knarr::io
