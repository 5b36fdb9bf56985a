#pragma once

#include "geometry/plane.hpp"

#include <functional>
#include <vector>

namespace knarr::model {

/// A flat shape and how far it is pushed, as plain geometry that is yet to become a sketch and a step.
struct Sweep {
    enum class Kind { add, cut, cutThrough };

    /// It runs to where the next one starts. A lone arc is a whole circle.
    struct Side {
        Vec3 from;
        std::optional<Vec3> centre; ///< Of an arc.
        bool isClockwise = false;   ///< Seen from the side that the plane faces.
    };
    using Loop = std::vector<Side>;

    geometry::Plane plane;
    std::vector<Loop> loops; ///< An outline, then holes.
    double height = 0;       ///< Along the plane's normal; negative for a cut into its face.
    Kind kind = Kind::add;

    using Map = std::function<Vec3(const Vec3&)>;

    /// What becomes of points and of directions. It must keep angles.
    void map(const Map& move, const Map& turn);
    /// With arcs in pieces of about ten degrees.
    [[nodiscard]] std::vector<Vec3> pointsOf(const Loop& loop) const;
};

} // namespace knarr::model
