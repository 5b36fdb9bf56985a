#pragma once

#include "geometry/box.hpp"
#include "geometry/plane.hpp"

#include <cstdint>
#include <vector>

namespace knarr::solid {

/// A place in a polyhedron's list of points or of facets.
using Index = std::uint32_t;

/// A place in the list of true surfaces that a `Faceter` keeps. Older surfaces come first.
enum class SurfaceId : std::uint32_t {};

/// It has its facet on the left, seen from outside.
struct Side {
    Index from = 0, to = 0;

    friend auto operator<=>(const Side&, const Side&) = default;
};

/// A flat, connected piece of boundary. Its sides come in no order. Where the solid touches it along a line, that line
/// is among them in both senses.
struct Facet {
    geometry::Plane plane;
    SurfaceId surface{};
    std::vector<Side> sides;
    geometry::Box bounds;
};

/// A closed solid, which may be in pieces and may touch itself.
struct Polyhedron {
    std::vector<Vec3> points;
    std::vector<Facet> facets;
    double warp = 0; ///< How far a corner may be from the plane of its facet to begin with.

    void addFacet(const geometry::Plane& plane, SurfaceId surface, std::vector<Side> sides);
    /// As one facet if its corners are in one plane to within the tolerance, and else as triangles.
    void addBent(SurfaceId surface, std::vector<Side> sides, double tolerance);
    /// Requires that the two are apart.
    void append(const Polyhedron& other);

    [[nodiscard]] geometry::Box bounds() const { return geometry::boxAround(points); }
    [[nodiscard]] double volume() const;
};

[[nodiscard]] geometry::Box boundsOf(std::span<const Vec3> points, std::span<const Side> sides);

/// From each corner to the next; one that is repeated counts once.
[[nodiscard]] std::vector<Side> sidesAround(std::initializer_list<Index> corners);

/// Normal to what the sides enclose, and as long as its area.
[[nodiscard]] Vec3 areaVectorOf(std::span<const Vec3> points, std::span<const Side> sides);

[[nodiscard]] inline SurfaceId operator+(SurfaceId first, std::size_t count) {
    return SurfaceId{static_cast<std::uint32_t>(static_cast<std::size_t>(first) + count)};
}

/// Coordinates in which a plane is seen from outside: two of the three, so that they are exact.
struct Flattening {
    std::size_t u = 0, v = 1;

    explicit Flattening(const Vec3& normal) : u((dominantAxis(normal) + 1) % 3), v((u + 1) % 3) {
        if (normal[3 - u - v] < 0) {
            std::swap(u, v);
        }
    }
    [[nodiscard]] Vec2 operator()(const Vec3& point) const { return {point[u], point[v]}; }
};

/// Whether the side from `a` to `b` passes to the right of `point`. An odd number do if it is enclosed.
[[nodiscard]] inline bool passesRightOf(Vec2 point, Vec2 a, Vec2 b) {
    return (a.y > point.y) != (b.y > point.y) && (cross(a - point, b - point) > 0) == (b.y > a.y);
}

} // namespace knarr::solid
