#pragma once

#include "render/palette.hpp"

#include <QColor>
#include <QIcon>

#include <functional>

class QBoxLayout;
class QToolButton;

namespace knarr::gui {

[[nodiscard]] QColor inkColour(scene::Ink ink, render::Theme theme);

/// Sets the palette of every widget.
void applyTheme(render::Theme theme);

/// From resources/icons, in the theme's colours. Null if there is none of that name.
[[nodiscard]] QIcon iconNamed(const QString& name, render::Theme theme);

/// One of a row of equal buttons, which leave the keyboard to the image.
QToolButton* addButton(QBoxLayout& row, const QString& text, const QString& tip, const std::function<void()>& run);

} // namespace knarr::gui
