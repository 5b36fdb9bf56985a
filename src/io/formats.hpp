#pragma once

#include "io/pages/page.hpp"
#include "io/support/import.hpp"

#include <filesystem>

namespace knarr::io {

struct Format {
    std::string_view name;
    std::vector<std::string_view> extensions; ///< In lower case, without the dot.
    Import (*read)(std::string bytes, const ImportOptions& options) = nullptr;
    std::string (*write)(const model::Document& document, const TrueShape& shape, Warnings& warnings) = nullptr;
    std::string (*print)(std::span<const Page> pages) = nullptr; ///< For formats that hold a drawing of the model.
    bool holdsLines = true;
};

[[nodiscard]] const std::vector<Format>& allFormats();

/// Whether the file's extension says that it is a Knarr document.
[[nodiscard]] bool isNative(const std::filesystem::path& path);

/// Throws InputError, naming the file, unless its extension is that of a format that can be written.
[[nodiscard]] const Format& formatToWrite(const std::filesystem::path& path);

/// By extension, in any letter case. Throws InputError naming the file and the cause.
[[nodiscard]] Import load(const std::filesystem::path& path, const ImportOptions& options = {});

/// By extension; the old file stays whole if it fails. Throws InputError naming the file and the cause.
Warnings save(const model::Document& document, const std::filesystem::path& path, const TrueShape& shape = {});

/// Requires a format that can print.
void save(const std::function<std::vector<Page>()>& draw, const std::filesystem::path& path);

/// The file's extension in lower case. Throws InputError, naming the file, unless it is one that can hold `what`.
[[nodiscard]] std::string extensionAmong(const std::vector<std::string_view>& extensions, std::string_view what,
                                         const std::filesystem::path& path);
/// The old file stays whole if it fails. Throws InputError naming the file and the cause.
void saveBytes(std::string_view bytes, const std::filesystem::path& path);

} // namespace knarr::io
