#pragma once

#include "scene/scene.hpp"

namespace knarr::render {

enum class Theme { light, dark };

struct Colour {
    std::uint8_t red = 0, green = 0, blue = 0, alpha = 255;
};

[[nodiscard]] Colour colourOf(scene::Ink ink, Theme theme);
[[nodiscard]] Colour colourOf(std::uint32_t rgb);

} // namespace knarr::render
