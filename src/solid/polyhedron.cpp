#include "solid/polyhedron.hpp"

#include "geometry/triangulate.hpp"

namespace knarr::solid {

std::vector<Side> sidesAround(std::initializer_list<Index> corners) {
    std::vector<Side> sides;
    sides.reserve(corners.size());
    Index from = *std::prev(corners.end());
    for (const Index to : corners) {
        sides.insert(sides.end(), from != to ? 1 : 0, {from, to});
        from = to;
    }
    return sides;
}

Vec3 areaVectorOf(std::span<const Vec3> points, std::span<const Side> sides) {
    Vec3 sum;
    for (const Side& side : sides) {
        sum += cross(points[side.from] - points[sides[0].from], points[side.to] - points[sides[0].from]);
    }
    return 0.5 * sum;
}

void Polyhedron::addBent(SurfaceId surface, std::vector<Side> sides, double tolerance) {
    if (sides.size() < 3) {
        return;
    }
    const geometry::Plane plane{points[sides[0].from], unit(areaVectorOf(points, sides))};
    if (std::ranges::all_of(
            sides, [&](const Side& side) { return std::abs(plane.heightOf(points[side.from])) <= tolerance / 4; })) {
        addFacet(plane, surface, std::move(sides));
        return;
    }
    std::vector<Index> corners;
    std::vector<Vec2> flat;
    const geometry::PlaneFrame frame(plane);
    const auto placeOf = [&](Index point) {
        const auto place = static_cast<std::size_t>(std::ranges::find(corners, point) - corners.begin());
        if (place == corners.size()) {
            corners.push_back(point);
            flat.push_back(frame.flatten(points[point]));
        }
        return place;
    };
    std::vector<std::array<std::size_t, 2>> rim;
    std::ranges::for_each(sides, [&](const Side& side) { rim.push_back({placeOf(side.from), placeOf(side.to)}); });
    for (const auto& [a, b, c] : geometry::triangulateWithin(flat, rim)) {
        addBent(surface, sidesAround({corners[a], corners[b], corners[c]}), geometry::infinity);
    }
}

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
