#pragma once

#include "io/support/import.hpp"

namespace knarr::io {

[[nodiscard]] Import readDxf(std::string bytes, const ImportOptions& options);
[[nodiscard]] std::string writeDxf(const model::Document& document);

} // namespace knarr::io
