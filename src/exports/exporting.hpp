#pragma once

#include "construct/builder.hpp"
#include "io/support/import.hpp"
#include "sheet/sheet.hpp"

#include <filesystem>

/// Writes a built model with as much of its true shape as the format can hold.
namespace knarr::exports {

/// By extension. A view makes SVG and PDF show only that, and makes DXF a flat drawing. Throws InputError naming the
/// file.
io::Warnings save(const model::Document& drawn, const construct::Built& built, const std::filesystem::path& path,
                  const std::optional<model::View>& view = std::nullopt, const sheet::Options& options = {});

/// With the facets that exports have by default.
io::Warnings save(const model::Document& drawn, const std::filesystem::path& path,
                  const std::optional<model::View>& view = std::nullopt, const sheet::Options& options = {});

/// What a page calls the model: the name of its file.
[[nodiscard]] std::string titleOf(const std::filesystem::path& path);

} // namespace knarr::exports
