#pragma once

#include "solve/substitution.hpp"

namespace knarr::solve {

/// Equations that share no vertex that can move, and no other unknown, with the rest.
struct Part {
    std::vector<std::size_t> equations;
    std::vector<std::size_t> unknowns;
    std::vector<std::size_t> points; ///< The first variable of each vertex that the equations read, fixed ones too.

    [[nodiscard]] bool holds(const System& system, const Values& at, double tolerance) const;
    void copyUnknowns(const Values& from, Values& to) const;
};

[[nodiscard]] std::vector<Part> findParts(const System& system, const Substitution& substitution);

/// The first variable of each vertex that the equations read, sorted.
[[nodiscard]] std::vector<std::size_t> pointsReadBy(const System& system, std::span<const std::size_t> equations);

} // namespace knarr::solve
