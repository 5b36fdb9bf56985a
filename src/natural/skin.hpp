#pragma once

#include "model/document.hpp"
#include "natural/carving.hpp"

namespace knarr::natural {

/// The boundary of the filled cells, with one face for each flat piece. Corners that an edge shorter than `weld` joins
/// are one, so faces may be a little warped. Nothing if it touches itself.
[[nodiscard]] std::optional<model::Document> skinOf(const Cells& cells, const Carving& carving, double weld);

} // namespace knarr::natural
