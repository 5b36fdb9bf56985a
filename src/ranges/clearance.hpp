#pragma once

#include "model/document.hpp"

namespace knarr::ranges {

/// Where two faces come nearest to each other.
struct Narrow {
    std::array<model::FaceId, 2> faces{};
    std::array<Vec3, 2> points;

    [[nodiscard]] double width() const { return distance(points[0], points[1]); }
};

/// Each pair of faces that share no corner and are less than `wall` apart. Facets that are joined by `smoothEdges`
/// count as one face. Faces that are just `wall` apart, but for rounding, are not among them.
[[nodiscard]] std::vector<Narrow> narrowsOf(const model::Document& document, double wall,
                                            std::span<const model::EdgeId> smoothEdges = {});

} // namespace knarr::ranges
