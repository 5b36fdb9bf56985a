#include "render/palette.hpp"

namespace knarr::render {
namespace {

/// For the light theme, then the dark.
std::array<std::uint32_t, 2> coloursOf(scene::Ink ink) {
    using scene::Ink;
    switch (ink) {
    case Ink::background: return {0xF7F7F4, 0x1F2227};
    case Ink::grid: return {0xE4E4DF, 0x2C3037};
    case Ink::face: return {0xF0E3C8, 0x7C7464};
    case Ink::backFace: return {0xAFC3D6, 0x4B6178};
    case Ink::text: return {0x22252A, 0xE8E8E4};
    case Ink::plate: return {0xFFFFFF, 0x17191D};
    case Ink::solidEdge: return {0x26282C, 0xF0F0EC};
    case Ink::sheetEdge: return {0x00808C, 0x3CCAD6};
    case Ink::wireEdge: return {0xD96B00, 0xFFA040};
    case Ink::crowdedEdge: return {0x7A3FB0, 0xC08CF0};
    case Ink::freeVertex: return {0x1C64C8, 0x6DB0FF};
    case Ink::fixedVertex: return {0x1D6B33, 0x6AD587};
    case Ink::axisX: return {0xD23B3B, 0xFF7070};
    case Ink::axisY: return {0x2E9440, 0x5CCF72};
    case Ink::axisZ: return {0x3563D8, 0x7BA0FF};
    case Ink::guide: return {0xB030A8, 0xF07CE8};
    case Ink::hover: return {0x0A9BE0, 0x50C8FF};
    case Ink::selected: return {0x3E8EF7, 0x4C9AFF};
    case Ink::fault:
    case Ink::limit: return {0xDC1F3A, 0xFF5A6E};
    case Ink::kept:
    case Ink::valid: return {0x17924A, 0x4AD684};
    case Ink::dimension: return {0x3D3F8F, 0xB9BCFF};
    case Ink::reference: return {0x666B73, 0xA4AAB4};
    case Ink::stale: return {0x9CA0A6, 0x70757E};
    case Ink::plane: return {0x8FB4CC, 0x4F7890};
    }
    return {};
}

} // namespace

Colour colourOf(scene::Ink ink, Theme theme) {
    return colourOf(coloursOf(ink)[theme == Theme::light ? 0 : 1]);
}

Colour colourOf(std::uint32_t rgb) {
    return {static_cast<std::uint8_t>(rgb >> 16U), static_cast<std::uint8_t>(rgb >> 8U),
            static_cast<std::uint8_t>(rgb)};
}

} // namespace knarr::render
