#pragma once

#include "drawing/segments.hpp"

namespace knarr::interpret {

/// What a drawing shows: its image, its crossings, and which segments are hidden.
struct Picture {
    drawing::Projection projection;
    std::vector<Vec3> image; ///< Of each vertex, by rank.
    std::vector<drawing::Crossing> crossings;
    std::vector<drawing::Segment> segments;
    double margin = 0; ///< Lines nearer than this in the image coincide.

    /// Requires that the document has a drawing.
    explicit Picture(const model::Document& document);

    [[nodiscard]] std::span<const drawing::Segment> segmentsOf(model::EdgeId edge) const;
    [[nodiscard]] Vec3 imageOf(const model::Document& document, model::EdgeId edge, double fraction) const {
        return projection.toImage(pointOn(document, edge, fraction));
    }
    [[nodiscard]] Vec3 middleOf(const model::Document& document, const drawing::Segment& segment) const {
        return imageOf(document, segment.stretch.edge, (segment.stretch.from + segment.stretch.to) / 2);
    }

    /// The segments that `hidden` shows otherwise than they are drawn.
    [[nodiscard]] std::vector<drawing::Segment> contradictedBy(std::span<const model::Stretch> hidden) const;
};

} // namespace knarr::interpret
