#pragma once

#include "solve/flatness.hpp"

/// Small moves off a singular state, where the gradients do not say which way the solutions lie. They repeat exactly.
namespace knarr::solve {

/// Moves each point by up to `share` of a typical length; within the plane, if there is one.
void nudge(const System& system, std::span<const std::size_t> points, const std::optional<geometry::Plane>& plane,
           double share, Values& values);

/// Nudges a part within the plane in which it was drawn. If it has none, then those of its equations that were unmet at
/// `rest`, within theirs. False if they have none either.
bool nudgeInPlane(const System& system, const Part& part, const Values& rest, Values& values);

/// A length, a distance from a line or an angle that is zero, or a straight angle, could open in any direction.
/// Where one has to, opens it by a hair within the plane of its sketch.
void openKinks(const System& system, const Substitution& substitution, Values& values);

} // namespace knarr::solve
