#pragma once

#include "model/document.hpp"

namespace knarr::model {

/// What a dimension measures in the document as it stands; zero for other constraints and for a ratio to nothing.
[[nodiscard]] double measure(const Document& document, const Constraint& constraint);

} // namespace knarr::model
