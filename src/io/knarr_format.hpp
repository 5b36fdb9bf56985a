#pragma once

#include "io/import.hpp"

namespace knarr::io {

constexpr int formatVersion = 1;

[[nodiscard]] Import readKnarr(std::string bytes, const ImportOptions& options);
[[nodiscard]] std::string writeKnarr(const model::Document& document);

} // namespace knarr::io
