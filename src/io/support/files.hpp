#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace knarr::io {

/// Throws InputError with the cause, but without the file's name.
[[nodiscard]] std::string readBytes(const std::filesystem::path& path);

/// Stands for what a file holds. Dates would miss a change within one tick, and see one in a mere touch.
using Fingerprint = std::size_t;

/// Nothing if the file cannot be read.
[[nodiscard]] std::optional<Fingerprint> fingerprintOf(const std::filesystem::path& path);

/// Replaces the file in one step, so that a failure or a kill leaves the old one whole. Follows symbolic links,
/// dangling ones too. Keeps permissions, and the group and owner where allowed. Throws InputError with the cause.
void writeAtomically(const std::filesystem::path& path, std::string_view bytes);

} // namespace knarr::io
