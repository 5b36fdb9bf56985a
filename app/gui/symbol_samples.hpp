#pragma once

#include "render/palette.hpp"

#include <QImage>

namespace knarr::gui {

/// A small picture of something that the image shows, for the help. Null if there is no such symbol.
/// `framed=TEXT` is a constraint's symbol with that text.
[[nodiscard]] QImage symbolSample(const QString& name, render::Theme theme, double pixelRatio);

} // namespace knarr::gui
