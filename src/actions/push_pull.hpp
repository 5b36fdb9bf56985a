#pragma once

#include "model/document.hpp"

namespace knarr::actions {

/// Extrudes a face and keeps the constraints in step: new walls stay square to it, dimensions that span the move take
/// their new values, and if none does, one is added. Throws InputError.
[[nodiscard]] model::Document pushPull(const model::Document& before, model::FaceId face, double distance);

} // namespace knarr::actions
