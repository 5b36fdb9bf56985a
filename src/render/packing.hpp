#pragma once

#include "render/palette.hpp"

namespace knarr::render {

class TextAtlas;

using Floats = std::array<float, 3>;

// The layouts that the shaders read. Strokes and sprites have four equal vertices each.
struct FacetVertex {
    Floats position, normal;
    Colour colour;
};
struct StrokeVertex {
    Floats start, end;
    Colour colour;
    std::array<float, 2> pen;
    Floats leftFlank, rightFlank;
};
struct SpriteVertex {
    Floats anchor;
    Colour colour;
    Floats form;
    std::array<float, 2> texel;
};

/// Where each kind of `scene::Behind` ends, counted in quads.
using Runs = std::array<std::size_t, 4>;

/// A scene as vertices, measured from its middle so that floats keep their precision.
struct PackedScene {
    std::vector<FacetVertex> facets; ///< The opaque ones first.
    std::vector<StrokeVertex> strokes;
    std::vector<SpriteVertex> sprites;
    std::size_t opaqueVertices = 0;
    Runs strokeRuns{}, spriteRuns{};
    Vec3 origin;
    double radius = 1;
};

[[nodiscard]] PackedScene pack(const scene::Scene& scene, Theme theme, TextAtlas& atlas, double pixelRatio);

} // namespace knarr::render
