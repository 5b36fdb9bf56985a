#pragma once

#include "geometry/plane.hpp"
#include "geometry/region.hpp"
#include "model/document.hpp"

namespace knarr::model {

using Triangle = std::array<VertexId, 3>;

/// Its normal points outward.
[[nodiscard]] geometry::Plane planeOf(const Document& document, const Face& face);

/// The greatest distance of a vertex from the face's plane.
[[nodiscard]] double warpOf(const Document& document, const Face& face);

[[nodiscard]] double areaOf(const Document& document, const Face& face);

[[nodiscard]] geometry::Box boundsOf(const Document& document, const Face& face);

/// Wound like the face, and using all of its vertices, so that neighbours meet without gaps.
[[nodiscard]] std::vector<Triangle> trianglesOf(const Document& document, const Face& face);

/// A point well inside the face.
[[nodiscard]] Vec3 pointInside(const Document& document, const Face& face);

/// A face laid out in its plane, for tests of what lies on it.
struct FaceShape {
    geometry::Plane plane;
    geometry::PlaneFrame frame;
    geometry::Region region;

    FaceShape(const Document& document, const Face& face);

    /// Whether `point`, dropped onto the plane, is in the face or within `margin` of it.
    [[nodiscard]] bool covers(const Vec3& point, double margin = 0) const;
};

} // namespace knarr::model
