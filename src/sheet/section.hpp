#pragma once

#include "sheet/stations.hpp"

namespace knarr::sheet {

/// A cut square to an axis. It is seen from the right, the front or above, with the nearer part taken away.
struct Section {
    using Rim = std::vector<std::array<Vec3, 2>>;

    std::size_t axis = 0;
    double at = 0;
    std::vector<Rim> rims; ///< Of the cut face of each body, as sides in no order.

    /// Above zero in the part that is taken away.
    [[nodiscard]] double heightOf(const Vec3& point) const { return (axis == 1 ? -1 : 1) * (point[axis] - at); }
};

/// The cut that shows most. Nothing for one body without holes, hollows or grooves.
[[nodiscard]] std::optional<Section> bestSectionOf(const Subject& subject);

/// What is left of the edges, under their own ids, and of the faces, as loose triangles. The cut is left open.
[[nodiscard]] model::Document remainderOf(const model::Document& solid, const Section& section);

/// Where a line crosses the sides, as multiples of `way` from `through`, in order. It is inside between each two.
[[nodiscard]] std::vector<double> crossingsOf(std::span<const std::array<Vec2, 2>> sides, Vec2 through, Vec2 way);

} // namespace knarr::sheet
