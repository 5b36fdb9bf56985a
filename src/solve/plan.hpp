#pragma once

#include "solve/block.hpp"

namespace knarr::solve {

enum class Planning {
    ordered,   ///< What the structure determines is solved first, one cycle at a time.
    wholeParts ///< Only independent parts are told apart; for when counting is wrong about what is determined.
};

/// The order of work. Every equation is kept by the substitution, in a block, or a check.
struct Plan {
    std::vector<Block> blocks;       ///< Each after those it depends on.
    std::vector<std::size_t> checks; ///< Equations without unknowns, or among a group's members only.
    std::vector<bool> determined;    ///< For each group.
    std::size_t looseGroups = 0;     ///< Those in no equation.
};

[[nodiscard]] Plan makePlan(const System& system, const Substitution& substitution, Planning planning);

} // namespace knarr::solve
