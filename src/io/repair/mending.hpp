#pragma once

#include "io/repair/soup.hpp"

namespace knarr::io {

/// Welds points, closes small gaps, splits lines where others end on them, and drops what is doubled or collapsed.
/// Returns, for each point, whether it was merged into another.
[[nodiscard]] std::vector<bool> mend(Soup& soup);

} // namespace knarr::io
