#pragma once

#include "io/import.hpp"

namespace knarr::io {

/// Runs a library's reader in a child process, where a crash harms nothing and cancelling is immediate. Returns what
/// `work` returns, or nothing if it crashed or threw. Throws InputError if cancelled or past the limit on time.
[[nodiscard]] std::optional<std::string> runIsolated(const std::function<std::string()>& work,
                                                     const ImportOptions& options);

} // namespace knarr::io
