#pragma once

#include "io/support/import.hpp"

namespace knarr::io {

[[nodiscard]] Import readStepFile(std::string bytes, const ImportOptions& options);
[[nodiscard]] std::string writeStepFile(const model::Document& document, const TrueShape& shape, Warnings& warnings);

} // namespace knarr::io
