#pragma once

#include "ranges/formula_watch.hpp"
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
    double scale = 1;                             ///< A change of this size is a large one.
    bool isFollowed = false;                      ///< Formulas use it.
    std::shared_ptr<const FormulaWatch> formulas; ///< Null if none does.
    Interval searched;                            ///< Nothing beyond is of interest.

    /// The values that mean anything for it.
    [[nodiscard]] Interval domain() const;
    /// Where a search in one sense ends at the latest.
    [[nodiscard]] double goal(double sense) const;
    /// What it means that a search has reached its goal.
    [[nodiscard]] End endAt(double goal) const;
    /// From how far the model moves for a small change, since a parameter's own size tells nothing.
    void calibrate(double change, double motion, double size);
};

[[nodiscard]] Interval domainOf(const model::Constraint& dimension);

} // namespace knarr::ranges
