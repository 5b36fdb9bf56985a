#pragma once

#include "geometry/plane.hpp"
#include "solve/parts.hpp"
#include "solve/plan.hpp"

namespace knarr::solve {

/// The plane in which some points of a part were drawn, if there is one. Points on one line leave that open. Then the
/// rest of the part decides, or else the nearest other vertex, or else the axes.
[[nodiscard]] std::optional<geometry::Plane> sketchPlane(const System& system, const Values& at,
                                                         std::span<const std::size_t> points, const Part& part);

/// A part that was drawn in one plane.
struct FlatPart {
    Part part;
    geometry::Plane plane;

    /// Of the point that is farthest from the plane.
    [[nodiscard]] double heightAt(const Values& at) const;
    /// Drops the vertices that can move onto the plane.
    void press(const System& system, Values& values) const;
};

/// Those of three points or more. None if all equations are linear, since nothing can buckle then.
[[nodiscard]] std::vector<FlatPart> findFlatParts(const System& system, const Substitution& substitution,
                                                  const Plan& plan, const Values& at);

} // namespace knarr::solve
