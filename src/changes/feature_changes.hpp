#pragma once

#include "edit/editor.hpp"

namespace knarr::changes {

/// Deletes the items. If other features rest on them, the user is first asked what becomes of those.
void deleteItems(edit::Editor& editor, const actions::Items& items);

void switchFeature(edit::Editor& editor, model::StepId step, bool isOn);
void askFeatureName(edit::Editor& editor, model::StepId step);
/// For a parameter or a dimension.
void askForValue(edit::Editor& editor, const std::string& name, std::optional<Vec2> at = std::nullopt);

/// For the bodies of the selection, in its order: `join_bodies`, `cut_bodies` or `common_bodies`. Throws InputError.
void combineSelectedBodies(edit::Editor& editor, std::string_view operation, std::string_view stem);
/// Along the work plane. Throws InputError.
void splitSelectedBody(edit::Editor& editor);

} // namespace knarr::changes
