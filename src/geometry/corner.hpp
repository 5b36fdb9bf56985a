#pragma once

#include "geometry/vec.hpp"

namespace knarr::geometry {

/// The wedge of a face at one of its vertices: from one edge counter-clockwise about the normal to the other.
/// All three are unit vectors.
struct Corner {
    Vec3 from, to, normal;

    /// Whether a unit direction, seen along the normal, is inside by more than about `margin` radians.
    [[nodiscard]] bool spans(const Vec3& direction, double margin) const {
        const bool afterFrom = dot(cross(from, direction), normal) > margin;
        const bool beforeTo = dot(cross(direction, to), normal) > margin;
        const bool reflex = dot(cross(from, to), normal) < 0;
        return reflex ? afterFrom || beforeTo : afterFrom && beforeTo;
    }
};

/// Whether two wedges at one vertex pass through each other by more than about `margin` radians.
[[nodiscard]] inline bool cutThrough(const Corner& a, const Corner& b, double margin) {
    const Vec3 line = cross(a.normal, b.normal);
    const double sine = norm(line);
    if (sine <= margin) {
        return false;
    }
    const Vec3 shared = line / sine;
    const double doubt = margin / sine;
    return (a.spans(shared, doubt) && b.spans(shared, doubt)) || (a.spans(-shared, doubt) && b.spans(-shared, doubt));
}

} // namespace knarr::geometry
