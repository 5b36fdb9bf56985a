#pragma once

#include "edit/editor.hpp"

namespace knarr::changes {

/// Asks for a percentage or a size, and scales the selected bodies, or all, along one axis or, with none, uniformly.
void askToScale(edit::Editor& editor, std::optional<std::size_t> axis);

} // namespace knarr::changes
