#pragma once

#include "solid/shape.hpp"

namespace knarr::solid {

/// How closely facets follow a curve.
struct Fineness {
    double chord = geometry::infinity; ///< The farthest that a facet may be from its surface.
    std::size_t leastToATurn = 64;

    /// The widest angle of one facet.
    [[nodiscard]] double stepFor(double radius) const;

    friend bool operator==(const Fineness&, const Fineness&) = default;
};

/// A surface, and as much of it as some solid has.
struct Extent {
    SurfaceId surface{};
    geometry::Box bounds;
    std::vector<Vec3> ends; ///< Of an arc: a point of each of the lines that it runs between.
};

/// The lines along each cylinder at which its facets meet. Cylinders that agree get the same ones, and each has one
/// wherever another surface touches it or crosses it lengthwise. So solids that are flush or tangent stay so as facets.
class Stations {
public:
    Stations() = default;
    /// Sets the surfaces' twins.
    Stations(std::vector<Surface>& surfaces, std::span<const Extent> extents, const Fineness& fineness,
             double tolerance);

    /// The points strictly inside an arc of that cylinder, in order, in the plane of the arc.
    void appendInside(const Surface& cylinder, const Piece& arc, const Vec3& normal, std::vector<Vec3>& points) const;

private:
    struct Dial {
        Surface cylinder;
        Vec3 u, v;
        std::vector<double> angles; ///< Rising, within one turn from zero.

        [[nodiscard]] double angleOf(const Vec3& point) const;
        [[nodiscard]] Vec3 pointAt(double angle) const;
    };

    void markMeeting(Dial& dial, const Extent& own, const Surface& other, const geometry::Box& bounds) const;
    void fill(Dial& dial, const Fineness& fineness) const;

    std::vector<Dial> dials_;
    std::vector<std::size_t> dialOf_; ///< By the surface of a twin.
    double tolerance_ = 0;
};

} // namespace knarr::solid
