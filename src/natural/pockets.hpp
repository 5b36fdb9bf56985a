#pragma once

#include "natural/completion.hpp"

namespace knarr::natural {

/// The solid with a floor in each hole whose far mouth cannot be seen, at `share` of the way down. Nothing if it has no
/// such hole.
[[nodiscard]] std::optional<model::Document> withFloors(const Completion& completion, double share);

} // namespace knarr::natural
