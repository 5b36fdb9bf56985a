#pragma once

#include "io/support/import.hpp"

namespace knarr::io {

/// Text or binary, whatever the header says.
[[nodiscard]] Import readStl(std::string bytes, const ImportOptions& options);
/// Binary.
/// Warns if the model had to be moved, or lost detail, for the sake of single precision.
[[nodiscard]] std::string writeStl(const model::Document& document, Warnings& warnings);

} // namespace knarr::io
