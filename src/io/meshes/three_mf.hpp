#pragma once

#include "io/support/import.hpp"

namespace knarr::io {

[[nodiscard]] Import readThreeMf(std::string bytes, const ImportOptions& options);
[[nodiscard]] std::string writeThreeMf(const model::Document& document);

} // namespace knarr::io
