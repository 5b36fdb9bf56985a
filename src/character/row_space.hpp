#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <utility>
#include <vector>

namespace knarr::character {

/// The gradient of an equation, as variables and their coefficients. A variable may come more than once.
using Row = std::vector<std::pair<std::size_t, double>>;

/// The span of sparse rows that come one at a time. It tells whether an equation takes a freedom that is still there.
class RowSpace {
public:
    explicit RowSpace(std::size_t variableCount) : solvedFor_(variableCount), users_(variableCount) {}

    /// False, and nothing changes, if no more than `least` of the row lies outside the span.
    bool add(const Row& row, double least);

private:
    using Sum = std::map<std::size_t, double>;

    [[nodiscard]] Sum inFreeVariables(const Row& row) const;
    void eliminate(std::size_t variable, Sum value);

    std::vector<std::optional<Sum>> solvedFor_;
    std::vector<std::vector<std::size_t>> users_; ///< The sums that have, or once had, each free variable.
};

} // namespace knarr::character
