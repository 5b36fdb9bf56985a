#pragma once

#include "io/import.hpp"

namespace knarr::io {

/// Text or binary, whatever the header says.
[[nodiscard]] Import readStl(std::string bytes, const ImportOptions& options);
/// Binary.
[[nodiscard]] std::string writeStl(const model::Document& document);

} // namespace knarr::io
