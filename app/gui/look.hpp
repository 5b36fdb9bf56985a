#pragma once

#include "render/palette.hpp"

#include <QColor>
#include <QIcon>

namespace knarr::gui {

[[nodiscard]] QColor inkColour(edit::Ink ink, render::Theme theme);

/// Sets the palette of every widget.
void applyTheme(render::Theme theme);

/// From resources/icons, in the theme's colours. Null if there is none of that name.
[[nodiscard]] QIcon iconNamed(const QString& name, render::Theme theme);

} // namespace knarr::gui
