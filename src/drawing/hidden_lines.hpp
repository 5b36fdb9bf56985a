#pragma once

#include "drawing/projection.hpp"

namespace knarr::drawing {

/// Exactly the stretches of edges that lie behind a face, sorted and disjoint.
/// An edge right behind a face's outline is hidden; one that lies on the face is not.
[[nodiscard]] std::vector<model::Stretch> hiddenLines(const model::Document& document, const model::View& view);

} // namespace knarr::drawing
