#pragma once

#include "interpret/cycles.hpp"
#include "interpret/scope.hpp"

namespace knarr::interpret {

/// One choice of the search: a cycle as the outline of a face, or as a hole in one.
struct Candidate {
    std::size_t cycle = 0;
    std::size_t host = none; ///< For a hole, the candidate that is its face's outline.
    double misfit = 0;       ///< How far a hole is off its host's plane, in standard deviations of the roughness.
    model::FaceId current{}; ///< The face of the current object that has this loop.

    [[nodiscard]] bool isHole() const { return host != none; }
};

struct Candidates {
    std::vector<Candidate> all;             ///< Outlines first.
    std::vector<std::size_t> outlineOf;     ///< For each cycle, or none.
    geometry::Buckets<std::size_t> holesOf; ///< For each candidate.
    geometry::Buckets<std::size_t> onEdge;  ///< For each edge.
    std::vector<std::array<std::size_t, 2>> overlappingHoles;
};

/// Adds the loops of the current faces in scope, which stay candidates however their vertices have moved.
void addCurrentLoops(const Sketch& sketch, const Scope& scope, CycleSet& cycles);

/// The perimeter rule (thesis 3.2.1) is applied here: a cycle carries arcs on its outside only where a host holds them.
[[nodiscard]] Candidates findCandidates(const Sketch& sketch, const Scope& scope, const CycleSet& cycles);

} // namespace knarr::interpret
