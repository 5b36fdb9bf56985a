#pragma once

#include "io/support/import.hpp"

namespace knarr::io {

/// The newest. A document that needs nothing of it is written as version 1.
constexpr int formatVersion = 2;

[[nodiscard]] Import readKnarr(std::string bytes, const ImportOptions& options);
[[nodiscard]] std::string writeKnarr(const model::Document& document);

} // namespace knarr::io
