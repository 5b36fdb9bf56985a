#pragma once

#include "edit/editor.hpp"

namespace knarr::commands {

/// Replaces the flat sketch with its likeliest solid, and offers the other readings and the next steps. If there is
/// none, nothing changes, and a notice marks the trouble.
void liftSketch(edit::Editor& editor, bool blind);

} // namespace knarr::commands
