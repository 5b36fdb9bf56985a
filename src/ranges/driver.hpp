#pragma once

#include "ranges/ranges.hpp"
#include "solve/system.hpp"

namespace knarr::ranges {

/// The dimension or parameter that is being changed.
struct Driver {
    std::string name;
    const model::Constraint* dimension = nullptr; ///< Null for a parameter.
    std::size_t variable = 0;
    double value = 0;
    model::Quantity quantity = model::Quantity::number;
    double scale = 1;        ///< A change of this size is a large one.
    bool isFollowed = false; ///< Formulas use it.

    /// The values that mean anything for it.
    [[nodiscard]] Interval domain() const;
    [[nodiscard]] Limit endOfScale(double at) const;
};

[[nodiscard]] Interval domainOf(const model::Constraint& dimension);

} // namespace knarr::ranges
