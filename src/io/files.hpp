#pragma once

#include <filesystem>
#include <string>

namespace knarr::io {

/// Throws InputError with the cause, but without the file's name.
[[nodiscard]] std::string readBytes(const std::filesystem::path& path);

/// Replaces the file in one step, so that a failure or a kill leaves the old one whole. Follows symbolic links and
/// keeps permissions. Throws InputError with the cause.
void writeAtomically(const std::filesystem::path& path, std::string_view bytes);

} // namespace knarr::io
