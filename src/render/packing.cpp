#include "render/packing.hpp"

#include "render/text_atlas.hpp"

namespace knarr::render {
namespace {

using scene::Behind;
using scene::Scene;

constexpr float frameShape = 6;
constexpr float textShape = 7;

Floats toFloats(const Vec3& vector) {
    return {static_cast<float>(vector.x), static_cast<float>(vector.y), static_cast<float>(vector.z)};
}

geometry::Box boundsOf(const Scene& scene) {
    geometry::Box bounds;
    for (const Scene::Facet& facet : scene.facets) {
        bounds.add(geometry::boxAround(facet.corners));
    }
    for (const Scene::Stroke& stroke : scene.strokes) {
        bounds.add(geometry::boxAround({stroke.from, stroke.to}));
    }
    for (const Scene::Marker& marker : scene.markers) {
        bounds.add(marker.at);
    }
    return bounds;
}

void packFacets(const Scene& scene, Theme theme, PackedScene& packed) {
    packed.facets.reserve(3 * scene.facets.size());
    for (const bool opaque : {true, false}) {
        packed.opaqueVertices = packed.facets.size();
        for (const Scene::Facet& facet : scene.facets) {
            Colour colour = facet.colour ? colourOf(*facet.colour) : colourOf(facet.ink, theme);
            colour.alpha = static_cast<std::uint8_t>(255 * facet.opacity);
            for (std::size_t i = 0; i < 3 && opaque == (facet.opacity == 1 || facet.opacity == 0); ++i) {
                packed.facets.push_back(
                    {toFloats(facet.corners[i] - packed.origin), toFloats(facet.normals[i]), colour});
            }
        }
    }
}

void packLabels(const Scene& scene, Theme theme, TextAtlas& atlas, double pixelRatio, PackedScene& packed) {
    for (const Scene::Label& label : scene.labels) {
        const QRect place = atlas.placeOf(label.text);
        const auto half = [&](int pixels) { return static_cast<float>(pixels / pixelRatio / 2); };
        const Floats anchor = toFloats(label.at - packed.origin);
        const Colour colour = colourOf(label.ink, theme);
        Colour outline = colour;
        outline.alpha = label.framed ? 255 : 0;
        packed.sprites.insert(packed.sprites.end(), 4,
                              {anchor, outline, {half(place.width()) + 2.5F, 8.5F, frameShape}, {}});
        packed.sprites.insert(packed.sprites.end(), 4,
                              {anchor,
                               colour,
                               {half(place.width()), half(place.height()), textShape},
                               {static_cast<float>(place.x()), static_cast<float>(place.y())}});
    }
}

} // namespace

PackedScene pack(const Scene& scene, Theme theme, TextAtlas& atlas, double pixelRatio) {
    const geometry::Box bounds = boundsOf(scene);
    PackedScene packed{.origin = bounds.centre(), .radius = bounds.diagonal() / 2};
    packFacets(scene, theme, packed);
    packed.strokes.reserve(4 * scene.strokes.size());
    for (const Behind behind : {Behind::dashed, Behind::gone, Behind::same, Behind::backdrop}) {
        for (const auto& [from, to, pen, flanks] : scene.strokes) {
            if (pen.behind == behind) {
                packed.strokes.insert(packed.strokes.end(), 4,
                                      {toFloats(from - packed.origin),
                                       toFloats(to - packed.origin),
                                       colourOf(pen.ink, theme),
                                       {pen.width, pen.dashed ? 1.0F : 0.0F},
                                       toFloats(flanks[0]),
                                       toFloats(flanks[1])});
            }
        }
        for (const Scene::Marker& marker : scene.markers) {
            if (marker.behind == behind) {
                packed.sprites.insert(packed.sprites.end(), 4,
                                      {toFloats(marker.at - packed.origin),
                                       colourOf(marker.ink, theme),
                                       {marker.size / 2, marker.size / 2, static_cast<float>(marker.shape)},
                                       {}});
            }
        }
        if (behind == Behind::same) {
            packLabels(scene, theme, atlas, pixelRatio, packed);
        }
        packed.strokeRuns.at(static_cast<std::size_t>(behind)) = packed.strokes.size() / 4;
        packed.spriteRuns.at(static_cast<std::size_t>(behind)) = packed.sprites.size() / 4;
    }
    return packed;
}

} // namespace knarr::render
