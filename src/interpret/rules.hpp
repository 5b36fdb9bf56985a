#pragma once

#include "interpret/candidates.hpp"
#include "interpret/problem.hpp"

namespace knarr::interpret {

/// The thesis's price for an edge that the present depths would show otherwise than it is drawn.
constexpr Cost implausible = 72 * point;

/// All that the rules of one stage are made from.
struct Evidence {
    const Sketch& sketch;
    const Scope& scope;
    const CycleSet& cycles;
    const Candidates& candidates;
    CycleSet::Trust trust;

    [[nodiscard]] const Cycle& cycleOf(std::size_t candidate) const {
        return cycles.cycles()[candidates.all[candidate].cycle];
    }
};

/// Edge labels with their costs and the user's rules, holes, and arcs that would cut through each other.
[[nodiscard]] Problem makeProblem(const Evidence& evidence, const Options& options);

/// What the picture demands: the crossing rule, conflicting edges, and a face in front of just the hidden segments.
void addPictureRules(const Evidence& evidence, Problem& problem);

} // namespace knarr::interpret
