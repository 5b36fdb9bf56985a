#pragma once

#include "io/support/import.hpp"

namespace knarr::io {

/// What would keep the model from being printed or machined as it is, and what a format without lines leaves out.
[[nodiscard]] Warnings checkExport(const model::Document& document, bool holdsLines);

} // namespace knarr::io
