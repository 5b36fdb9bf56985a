#pragma once

#include "model/document.hpp"
#include "model/expression.hpp"

namespace knarr::ranges {

/// Bounds the formulas that follow one value, and their slopes, by interval arithmetic. So a step cannot pass over a
/// window in one, however narrow.
class FormulaWatch {
public:
    FormulaWatch(const model::Document& document, const std::string& name, double size);

    /// The longest of `stride` and its halves over which every formula is nearly straight; not below `least`.
    /// Both have the sign of the way.
    [[nodiscard]] double steadyStride(double from, double stride, double least) const;
    /// Whether all change in proportion to the value, however far it goes.
    [[nodiscard]] bool isStraight() const;

private:
    struct Formula {
        model::Expression expression;
        /// For each name: zero for the value itself, one more than the place of an earlier formula, or none.
        std::vector<std::size_t> sources;
        std::vector<double> constants;
        double unit = 0; ///< A large change; zero if only other formulas use it.
    };
    struct Bounds;

    [[nodiscard]] std::vector<Bounds> boundsOver(double from, double to) const;

    std::vector<Formula> formulas_;
};

} // namespace knarr::ranges
