#pragma once

#include "io/formats.hpp"
#include "model/document.hpp"

#include <filesystem>

/// Hidden-line drawings with dimensions, to scale, on A4.
namespace knarr::sheet {

/// Of one view, which is made parallel; or without one, of the front, top and right in third-angle projection and an
/// isometric. The scale is the largest standard one that fits. Throws InputError if there are no edges.
[[nodiscard]] io::Page drawSheet(const model::Document& document, const std::optional<model::View>& view,
                                 const std::string& title);

/// In any format: as a sheet if it is one for pages. Throws InputError naming the file.
io::Warnings exportTo(const model::Document& document, const std::filesystem::path& path,
                      const std::optional<model::View>& view = std::nullopt);

} // namespace knarr::sheet
