#pragma once

#include "model/document.hpp"

namespace knarr::workshop {

/// A box that a body can be cut from. Its own coordinates run from zero to its size.
struct Stock {
    Vec3 origin;
    std::array<Vec3, 3> axes{Vec3{1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, 0, 1}}; ///< Right-handed.
    Vec3 size;

    [[nodiscard]] Vec3 ownDirection(const Vec3& way) const {
        return {dot(way, axes[0]), dot(way, axes[1]), dot(way, axes[2])};
    }
    [[nodiscard]] Vec3 ownPoint(const Vec3& point) const { return ownDirection(point - origin); }
    /// The same box in each of the 24 ways that it can lie; as it is now comes first.
    [[nodiscard]] std::vector<Stock> turns() const;
    /// Longest first.
    [[nodiscard]] std::array<double, 3> sortedSize() const;
};

/// The least box among those that lie square to much of the faces, with its axes as near the world's as they can be.
[[nodiscard]] Stock stockOf(const model::Document& solid, std::span<const model::FaceId> faces);

/// Those of the faces that look like facets of a curve: they meet one of like size at a slight angle. Sorted.
[[nodiscard]] std::vector<model::FaceId> seemingFacets(const model::Document& solid,
                                                       std::span<const model::FaceId> faces);

/// Counter-clockwise, without straight corners.
[[nodiscard]] std::vector<Vec2> convexHull(std::vector<Vec2> points);

} // namespace knarr::workshop
