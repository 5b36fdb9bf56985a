#pragma once

#include "model/shaping/placement.hpp"
#include "solid/polyhedron.hpp"

#include <memory>

namespace knarr::solid {

/// How closely facets follow a curve.
struct Fineness {
    double chord = geometry::infinity; ///< The farthest that a facet may be from its surface.
    std::size_t leastToATurn = 64;

    /// The widest angle of one facet.
    [[nodiscard]] double stepFor(double radius) const;
    /// Equal facets for an arc of a surface that may be curved both ways.
    [[nodiscard]] std::size_t evenCount(double radius, double sweep) const;

    friend bool operator==(const Fineness&, const Fineness&) = default;
};

/// Enough to tell whether the steps succeed, and to find true faces and edges.
constexpr Fineness roughly{.leastToATurn = 24};
constexpr std::size_t leastToATurnInView = 32;

/// The true surface that facets stand for. Its name comes from the step and the piece that made it, and so lasts.
struct Surface {
    std::string name;
    Vec3 origin;
    Vec3 axis;         ///< A plane's normal, or what the others are turned about.
    double radius = 0; ///< At the origin. For a torus, of the middle of its tube; zero for a sphere and a plane.
    model::FaceId drawnFace{};
    SurfaceId twin{};    ///< The first that is the same curved surface, or else itself.
    double slope = 0;    ///< How fast a cone's radius grows along the axis.
    double tube = 0;     ///< The radius of a sphere, or of a torus's tube.
    bool isFree = false; ///< Curved in some other way; only its facets are known.
    double bulge = 0;    ///< For a free one: how far it lies outside its facets, on average.
    /// The two faces that a blend lies between, or the outside of a shell's wall. Planes face outward.
    std::vector<std::shared_ptr<const Surface>> parents;

    [[nodiscard]] bool isFlat() const { return radius == 0 && slope == 0 && tube == 0 && !isFree; }
    [[nodiscard]] bool isCylinder() const { return radius != 0 && slope == 0 && tube == 0; }
    /// Signed: above a plane, and away from an axis or a centre.
    [[nodiscard]] double heightOf(const Vec3& point) const;
    /// The way that the height grows. Zero for a free surface.
    [[nodiscard]] Vec3 normalAt(const Vec3& point) const;
    [[nodiscard]] double distanceTo(const Vec3& point) const { return std::abs(heightOf(point)); }
    /// From the axis, square to it.
    [[nodiscard]] Vec3 radialTo(const Vec3& point) const { return point - origin - dot(point - origin, axis) * axis; }
    /// The one at that height. Its radius or its tube is not above zero if there is none.
    [[nodiscard]] Surface raisedBy(double height) const;
};

[[nodiscard]] Surface moved(Surface surface, const model::Motion& motion);

/// A short word for what is made from these surfaces. It depends on their names alone, and so lasts as they do.
[[nodiscard]] std::string wordFor(std::span<const Surface* const> surfaces);

[[nodiscard]] bool shareAxis(const Surface& a, const Surface& b, double tolerance);
/// Whichever way they face.
[[nodiscard]] bool coincide(const Surface& a, const Surface& b, double tolerance);

/// A surface as the boundary of a solid.
struct Boundary {
    const Surface* surface = nullptr;
    double sense = 1; ///< Negative if its normal points into the solid.

    [[nodiscard]] Vec3 normalAt(const Vec3& point) const { return sense * surface->normalAt(point); }
    /// A copy; a plane faces outward.
    [[nodiscard]] std::shared_ptr<const Surface> asParent() const;
};

/// All points that are this far outside a boundary.
struct Level {
    Boundary boundary;
    double height = 0;
};

/// The point near `start` that is on all of them. Nothing if there is none.
[[nodiscard]] std::optional<Vec3> meetingOf(std::span<const Level> levels, Vec3 start, double tolerance);

/// A shape that cannot be made, and where.
struct Unmakeable : std::runtime_error {
    Unmakeable(const std::string& why, const Vec3& where) : runtime_error(why), place(where) {}

    Vec3 place;
};

} // namespace knarr::solid
