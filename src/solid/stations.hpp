#pragma once

#include "solid/shape.hpp"

namespace knarr::solid {

/// The lines along each cylinder at which its facets meet. Cylinders that agree get the same ones, and each has one
/// wherever another surface touches it or crosses it lengthwise. So solids that are flush or tangent stay so as facets.
class Stations {
public:
    Stations() = default;
    /// Sets the surfaces' twins.
    Stations(std::vector<Surface>& surfaces, std::span<const Extent> extents, const Fineness& fineness,
             double tolerance);

    /// From the axis toward each station that is strictly inside an arc about it, in order. The arc starts toward
    /// `radial`, and turns about `normal`. A whole circle has them all.
    [[nodiscard]] std::vector<Vec3> waysInside(SurfaceId surface, const Vec3& radial, const Vec3& normal,
                                               double sweep) const;

private:
    /// The stations of all the surfaces that share them.
    struct Dial {
        Vec3 origin, axis, u, v;
        double reach = 0;                         ///< The radius that decides how close they are.
        std::vector<double> angles;               ///< Rising, within one turn from zero.
        std::vector<std::array<double, 2>> whole; ///< Even facets, by their middles and half widths.
        std::vector<double> evenAngles;

        [[nodiscard]] double angleOf(const Vec3& way) const;
        [[nodiscard]] Vec3 wayAt(double angle) const;
    };

    static void markEnds(Dial& dial, const Extent& own);
    void markMeeting(Dial& dial, const Surface& cylinder, const Extent& own, const Surface& other,
                     const geometry::Box& bounds) const;
    void fill(Dial& dial, const Fineness& fineness) const;

    std::vector<Dial> dials_;
    std::vector<std::size_t> dialOf_; ///< By the surface.
    double tolerance_ = 0;
};

} // namespace knarr::solid
