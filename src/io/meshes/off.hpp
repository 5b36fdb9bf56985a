#pragma once

#include "io/support/import.hpp"

namespace knarr::io {

[[nodiscard]] Import readOff(std::string bytes, const ImportOptions& options);
[[nodiscard]] std::string writeOff(const model::Document& document);

} // namespace knarr::io
