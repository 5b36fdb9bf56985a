#pragma once

#include "lift/tidying/gathering.hpp"

/// The second half of tidying: from lines to vertices and edges.
namespace knarr::lift {

/// Where four ends make two straight lines: which of those places are crossings, and not vertices.
enum class Crosses { whereDashesStart, never, always };

/// One way to settle what a picture leaves in doubt.
struct Joining {
    double reach = 0; ///< Ends this close may be one vertex.
    Crosses crosses = Crosses::whereDashesStart;
    bool splitsAtEveryEnd = false; ///< A line has a vertex wherever another ends on it, not just at corners.
};

[[nodiscard]] Figure joinLines(std::span<const Line> lines, const Joining& joining, interpret::Budget& budget);

} // namespace knarr::lift
