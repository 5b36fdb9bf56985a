#pragma once

#include "lift/bodies/assembly.hpp"

namespace knarr::lift {

struct Placement {
    Assembly assembly; ///< Completed.
    double cost = 0;
};

/// The sound ways to add a body as a hole, a pocket or a boss: with one of its faces in a face of the assembly.
[[nodiscard]] std::vector<Placement> placementsOnFaces(const Assembly& assembly, const Shell& shell,
                                                       const Sketch& sketch, Setback& setback,
                                                       interpret::Budget& budget);

/// The sound ways to add it so that it touches nothing: as a cavity, or beside, before or behind the rest.
[[nodiscard]] std::vector<Placement> placementsApart(const Assembly& assembly, const Shell& shell, const Sketch& sketch,
                                                     Setback& setback, interpret::Budget& budget);

} // namespace knarr::lift
