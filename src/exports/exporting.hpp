#pragma once

#include "construct/builder.hpp"
#include "io/support/import.hpp"

#include <filesystem>

/// Writes a built model with as much of its true shape as the format can hold.
namespace knarr::exports {

/// By extension. A view makes SVG and PDF show only that, and makes DXF a flat drawing. Throws InputError naming the
/// file.
io::Warnings save(const model::Document& drawn, const construct::Built& built, const std::filesystem::path& path,
                  const std::optional<model::View>& view = std::nullopt);

/// With the facets that exports have by default.
io::Warnings save(const model::Document& drawn, const std::filesystem::path& path,
                  const std::optional<model::View>& view = std::nullopt);

} // namespace knarr::exports
