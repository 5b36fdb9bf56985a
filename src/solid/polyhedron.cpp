#include "solid/polyhedron.hpp"

namespace knarr::solid {

void Polyhedron::addFacet(const geometry::Plane& plane, SurfaceId surface, std::vector<Side> sides) {
    const geometry::Box box = boundsOf(points, sides);
    facets.push_back({plane, surface, std::move(sides), box});
}

void Polyhedron::append(const Polyhedron& other) {
    const auto shift = static_cast<Index>(points.size());
    points.insert(points.end(), other.points.begin(), other.points.end());
    for (const Facet& facet : other.facets) {
        for (Side& side : facets.emplace_back(facet).sides) {
            side = {side.from + shift, side.to + shift};
        }
    }
    warp = std::max(warp, other.warp);
}

double Polyhedron::volume() const {
    double sum = 0;
    for (const Facet& facet : facets) {
        const Vec3 corner = points[facet.sides.front().from] - points.front();
        for (const auto& [from, to] : facet.sides) {
            sum += dot(corner, cross(points[from] - points.front(), points[to] - points.front()));
        }
    }
    return sum / 6;
}

geometry::Box boundsOf(std::span<const Vec3> points, std::span<const Side> sides) {
    geometry::Box box;
    for (const Side& side : sides) {
        box.add(points[side.from]);
    }
    return box;
}

} // namespace knarr::solid
