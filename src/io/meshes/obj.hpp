#pragma once

#include "io/support/import.hpp"

namespace knarr::io {

[[nodiscard]] Import readObj(std::string bytes, const ImportOptions& options);
[[nodiscard]] std::string writeObj(const model::Document& document);

} // namespace knarr::io
