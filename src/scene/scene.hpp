#pragma once

#include "scene/camera.hpp"
#include "scene/photo.hpp"

#include <memory>

namespace knarr::scene {

/// What a thing means; the theme gives it a colour.
enum class Ink : std::uint8_t {
    background,
    grid,
    face,
    backFace,
    text,
    plate,
    solidEdge,
    sheetEdge,
    wireEdge,
    crowdedEdge,
    freeVertex,
    fixedVertex,
    axisX,
    axisY,
    axisZ,
    guide,
    hover,
    selected,
    fault,
    kept,
    dimension,
    reference,
    valid,
    limit,
    stale,
    plane
};

/// What becomes of a line or a marker where a face is in front of it.
enum class Behind : std::uint8_t {
    dashed,
    gone,
    same,
    backdrop ///< Every face covers it, even one that is farther away.
};

struct Pen {
    Ink ink = Ink::solidEdge;
    float width = 1.5F;
    bool dashed = false;
    Behind behind = Behind::same;
};

enum class Shape : std::uint8_t { disc, ring, square, diamond, triangle, cross };

/// Things to draw, in the model's coordinates, or for an overlay in pixels.
struct Scene {
    struct Facet {
        std::array<Vec3, 3> corners;
        std::array<Vec3, 3> normals; ///< Zero for a flat tint.
        Ink ink = Ink::face;
        float opacity = 1;
        std::optional<std::uint32_t> colour; ///< As 0xRRGGBB, in place of the ink's.
    };
    struct Stroke {
        Vec3 from, to;
        Pen pen;
        /// The normals of the facets beside it, if it is to show only where it is their outline.
        std::array<Vec3, 2> flanks{};
    };
    struct Marker {
        Vec3 at;
        Shape shape = Shape::disc;
        Ink ink = Ink::freeVertex;
        float size = 7;
        Behind behind = Behind::same;
    };
    struct Label {
        Vec3 at; ///< Its middle.
        std::string text;
        Ink ink = Ink::text;
        bool framed = false;
    };

    std::vector<Facet> facets;
    std::vector<Stroke> strokes;
    std::vector<Marker> markers;
    std::vector<Label> labels;
    std::shared_ptr<const Photo> photo; ///< Under all else.
};

} // namespace knarr::scene
