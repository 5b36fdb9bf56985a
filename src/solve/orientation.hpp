#pragma once

#include "geometry/buckets.hpp"

namespace knarr::solve {

/// Equations and unknowns by number, to be solved together.
struct Cluster {
    std::vector<std::size_t> equations, unknowns;
};

/// Orients a constraint graph as the RelCAD paper does: constraints and freedom are propagated, and a maximum matching
/// settles the cycles that remain. Returns the clusters that have as many equations as unknowns and depend on no
/// freedom, each after those it needs. Every other unknown is free to some degree.
[[nodiscard]] std::vector<Cluster> determinedClusters(const geometry::Buckets<std::size_t>& unknownsOf,
                                                      std::size_t unknownCount);

} // namespace knarr::solve
