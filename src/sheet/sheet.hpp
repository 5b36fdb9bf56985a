#pragma once

#include "io/pages/page.hpp"
#include "io/support/import.hpp"

/// Hidden-line drawings with dimensions, to scale, on A4.
namespace knarr::sheet {

/// Of one view, which is made parallel; or without one, of the front, top and right in third-angle projection and an
/// isometric. The scale is the largest standard one that fits. Throws InputError if there are no edges.
[[nodiscard]] io::Page drawSheet(const model::Document& document, const io::TrueShape& shape,
                                 const std::optional<model::View>& view, const std::string& title);

/// One view at full size, about the model's origin, with the sizes of its curves and no other text.
[[nodiscard]] io::Page drawFullSize(const model::Document& document, const io::TrueShape& shape,
                                    const model::View& view);

} // namespace knarr::sheet
