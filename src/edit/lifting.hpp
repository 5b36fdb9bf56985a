#pragma once

#include "edit/editor.hpp"

namespace knarr::edit {

/// Replaces the flat sketch with its likeliest solid, and offers the other readings and the next steps. If there is
/// none, nothing changes, and a notice marks the trouble.
void liftSketch(Editor& editor, bool blind);

} // namespace knarr::edit
