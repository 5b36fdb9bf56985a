#pragma once

#include "model/document.hpp"

namespace knarr::character {

using Vertices = std::vector<model::VertexId>;

/// A face that lies across one of its body's axes.
struct Level {
    model::FaceId face{};
    std::size_t axis = 0;
    double height = 0;
    bool facesUp = true;
    geometry::Box bounds; ///< In the body's axes.
    Vertices corners;     ///< Sorted.
};

/// What can be seen of one body, before anything is held.
struct Survey {
    std::vector<model::FaceId> faces;
    std::vector<model::EdgeId> edges;
    Vertices vertices; ///< Sorted.
    /// The directions that most of it keeps to, each as the model's axis that is nearest.
    std::array<Vec3, 3> axes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    geometry::Box bounds; ///< In those axes.
    double near = 0;      ///< Lengths that differ by less are meant to be the same.
    std::vector<Level> levels;
    bool isRegular = false; ///< All its edges are alike, or all its faces.

    [[nodiscard]] Vec3 inAxes(const Vec3& point) const {
        return {dot(point, axes[0]), dot(point, axes[1]), dot(point, axes[2])};
    }
    [[nodiscard]] std::optional<std::size_t> axisAlong(const Vec3& span) const;
};

/// `slack` is how far its coordinates may be off, as a fraction of its size.
[[nodiscard]] Survey surveyOf(const model::Document& document, std::vector<model::FaceId> faces, double slack);

[[nodiscard]] inline Vec3 spanOf(const model::Document& document, model::EdgeId edge) {
    return document.at(document.edges[edge].ends[1]) - document.at(document.edges[edge].ends[0]);
}

} // namespace knarr::character
