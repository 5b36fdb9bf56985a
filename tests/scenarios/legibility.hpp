#pragma once

#include "gui/main_window.hpp"

namespace knarr::test {

/// Each function returns what cannot be read, in words.

/// Text that is cut off in the visible widgets under `root`.
[[nodiscard]] std::vector<std::string> cutOffTextIn(const QWidget& root);
/// Labels that overlap, leave the pane or lie under one of `covers`, measured in the type that they are drawn in.
[[nodiscard]] std::vector<std::string> clashesAmong(std::span<const scene::Scene::Label> labels, QSize pane,
                                                    const std::vector<QRect>& covers);
/// Both, at the window's own size and at 1280 x 720. It is left as it was. A picture of the small window is saved to
/// `smallPicture`, unless that is empty.
[[nodiscard]] std::vector<std::string> illegibleIn(gui::MainWindow& window, const QString& smallPicture = {});

} // namespace knarr::test
