#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace knarr::solve {

/// For a symmetric matrix with these entries off the diagonal: the place of each row in an order that keeps
/// the Cholesky factor sparse.
[[nodiscard]] std::vector<std::uint32_t>
fillReducingOrder(std::size_t size, const std::vector<std::pair<std::uint32_t, std::uint32_t>>& entries);

} // namespace knarr::solve
