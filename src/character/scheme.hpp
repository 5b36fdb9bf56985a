#pragma once

#include "character/holder.hpp"

namespace knarr::character {

/// Offers the holder what a body's shape suggests, the most telling first, until the body can only be moved as a whole.
/// Its edges and faces are held to its axes already, and its lumps are components.
void holdBody(const model::Document& document, const Survey& body, std::span<const Lump> lumps, Holder& holder);

/// The lowest, then the nearest to the front and the left.
[[nodiscard]] model::VertexId lowestCornerOf(const model::Document& document, const Survey& body);

} // namespace knarr::character
