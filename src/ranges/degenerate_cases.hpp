#pragma once

#include "ranges/decomposition.hpp"

namespace knarr::ranges {

struct DegenerateCases {
    bool depends = false; ///< Whether the sub-problem changes with the driver at all.
    /// Among them are all values of the driver at which it degenerates. Nothing if they cannot be solved for.
    std::optional<std::vector<double>> values;
};

/// Sun and Liu's backward step: the sub-problem's degenerate size stands in for the driver's dimension, the model is
/// planned anew, and the driver is measured in every configuration. `around` has values at which the earlier
/// sub-problems have solutions.
[[nodiscard]] DegenerateCases degenerateCasesOf(const Decomposition& decomposition, const solve::System& system,
                                                const Driver& driver, std::size_t subProblem,
                                                std::array<double, 3> around);

} // namespace knarr::ranges
