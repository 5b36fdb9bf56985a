#pragma once

#include "model/document.hpp"

namespace knarr::actions {

/// Extrudes a face and keeps the constraints in step: new walls stay square to it, dimensions that span the move take
/// their new values, and if none does, one is added. Linked copies follow. `formula` is for the size of the
/// move, if that was typed. Throws InputError.
[[nodiscard]] model::Document pushPull(const model::Document& before, model::FaceId face, double distance,
                                       const std::string& formula = {});

} // namespace knarr::actions
