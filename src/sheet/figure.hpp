#pragma once

#include "io/pages/page.hpp"
#include "sheet/section.hpp"

namespace knarr::sheet {

/// The lines of one parallel view, in the model's unit.
struct Figure {
    std::array<Vec3, 3> axes; ///< Right, up and toward the eye.
    io::Page outline;
    geometry::Box bounds;
    bool hasHiddenLines = false;
    std::vector<std::vector<std::array<Vec2, 2>>> cutFaces; ///< In a section: the rim of each body's.

    [[nodiscard]] Vec2 flat(const Vec3& point) const { return {dot(point, axes[0]), dot(point, axes[1])}; }
    /// Of the line that passes within `reach`; a visible one if there is a choice.
    [[nodiscard]] std::optional<io::Page::Pen> penAt(Vec2 point, double reach) const;
};

[[nodiscard]] Figure figureOf(const Subject& subject, const model::View& view, bool withHiddenLines);
[[nodiscard]] Figure figureOf(const Subject& subject, const Section& section);

/// From the right, the front or above.
[[nodiscard]] model::View viewAlong(std::size_t axis);

/// For each group of faces, some points well inside them that the view shows.
[[nodiscard]] std::vector<std::vector<Vec3>> pointsInSight(const model::Document& solid, const model::View& view,
                                                           std::span<const std::vector<model::FaceId>> groups);

} // namespace knarr::sheet
