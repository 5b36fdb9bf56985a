#pragma once

#include "interpret/budget.hpp"
#include "interpret/problem.hpp"

namespace knarr::interpret {

struct Labeling {
    Cost cost = 0;
    std::vector<std::size_t> taken; ///< Sorted.

    friend auto operator<=>(const Labeling&, const Labeling&) = default;
};

struct SearchResult {
    std::vector<Labeling> labelings; ///< Cheapest first.
    bool complete = true;            ///< False if the work ran out, so that cheaper ones may exist.
    std::size_t troubledEdge = none; ///< Where it failed or was stuck.
};

/// The `count` cheapest labelings, or all if there are fewer. Independent regions are searched apart.
[[nodiscard]] SearchResult findCheapest(const Problem& problem, std::size_t count, Budget& budget);

/// The same among those with two faces on every edge.
[[nodiscard]] SearchResult findCheapestClosed(const Problem& problem, std::size_t count, Budget& budget);

} // namespace knarr::interpret
