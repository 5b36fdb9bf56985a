#pragma once

#include "helper/kernel_requests.hpp"

#include <TopoDS_Shape.hxx>
#include <gp_Pnt.hxx>

namespace knarr::occt {

[[nodiscard]] inline Vec3 vectorOf(const gp_XYZ& point) {
    return {point.X(), point.Y(), point.Z()};
}
[[nodiscard]] inline Vec3 vectorOf(const gp_Pnt& point) {
    return vectorOf(point.XYZ());
}
[[nodiscard]] inline gp_Pnt pointOf(const Vec3& at) {
    return {at.x, at.y, at.z};
}

/// In the first version of the format, which every later Open CASCADE reads; without facets.
[[nodiscard]] std::string brepOf(const TopoDS_Shape& shape);
[[nodiscard]] TopoDS_Shape shapeFrom(const std::string& brep);

/// Negative if it is inside out.
[[nodiscard]] double volumeOf(const TopoDS_Shape& shape);

/// One solid for each outer shell.
[[nodiscard]] TopoDS_Shape shapeOf(const helper::ExactSolid& solid);

struct Facets {
    helper::Mesh mesh; ///< As closed as it could be made.
    std::size_t unfacetedFaces = 0, cracks = 0;
};

/// Of a shape that has been meshed. With `mends`, the cracks that the mesher has left are filled.
[[nodiscard]] Facets facetsOf(const TopoDS_Shape& shape, bool mends);

/// Tries several ways, until the facets are closed and have the solid's volume. Empty if none serves.
[[nodiscard]] helper::Mesh closedMeshOf(const TopoDS_Shape& solid, double chord, double turn);

} // namespace knarr::occt
