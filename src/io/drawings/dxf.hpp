#pragma once

#include "io/support/import.hpp"

namespace knarr::io {

[[nodiscard]] Import readDxf(std::string bytes, const ImportOptions& options);

} // namespace knarr::io
