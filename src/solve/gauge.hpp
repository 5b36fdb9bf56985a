#pragma once

#include "geometry/vec.hpp"

#include <array>
#include <cstdint>

namespace knarr::solve {

/// A quantity measured on up to four points a, b, c, d.
enum class Gauge : std::uint8_t {
    one,          ///< The constant 1.
    length,       ///< Of ab.
    doubleLength, ///< Twice that, for a diameter.
    lineGap,      ///< From a to the line bc.
    height,       ///< Of a above the plane bcd, signed.
    skewGap,      ///< From the line cd to the line ab, signed along ab x cd.
    angle,        ///< Between ab and cd, in degrees.
    dihedral,     ///< Between the half-planes from the line ab through c and through d, in degrees.
    cosine,       ///< Of the angle between ab and cd.
    sine,         ///< The cross product of the directions of ab and cd, along an axis.
    sideways,     ///< The cross product of cd with the direction of ab, along an axis.
    midpointLag,  ///< From the middle of ab to the middle of cd, along ab.
};

using Points = std::array<Vec3, 4>;

[[nodiscard]] constexpr std::size_t pointCount(Gauge gauge) {
    return gauge == Gauge::one                                      ? 0
           : gauge == Gauge::length || gauge == Gauge::doubleLength ? 2
           : gauge == Gauge::lineGap                                ? 3
                                                                    : 4;
}

/// The value, and its exact gradient with respect to each point. Where there is none, a direction that leads away.
double read(Gauge gauge, const Points& points, const Vec3& axis, Points& gradient);

} // namespace knarr::solve
