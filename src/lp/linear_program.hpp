#pragma once

#include <cstddef>
#include <limits>
#include <optional>
#include <vector>

namespace knarr::lp {

constexpr double unbounded = std::numeric_limits<double>::infinity();

enum class Column : std::size_t {};
enum class Row : std::size_t {};

struct Term {
    Column column{};
    double coefficient = 0;
};

class Solution {
public:
    Solution(std::vector<double> values, std::vector<double> prices)
        : values_(std::move(values)), prices_(std::move(prices)) {}
    double operator[](Column column) const { return values_[static_cast<std::size_t>(column)]; }
    /// The dual value: zero unless the row holds the optimum back.
    [[nodiscard]] double priceOf(Row row) const { return prices_[static_cast<std::size_t>(row)]; }

private:
    std::vector<double> values_, prices_;
};

/// A linear program to be minimised. It may be solved on any thread.
class LinearProgram {
public:
    Column addColumn(double low, double high, double cost);
    /// Requires `low <= sum of terms <= high`. A column may appear in several terms.
    Row addRow(std::vector<Term> terms, double low, double high);

    /// Nothing if the program is infeasible or unbounded, holds a value that is not a number, or outlasts `seconds`.
    [[nodiscard]] std::optional<Solution> minimise(double seconds = 5) const;

private:
    struct Bounds {
        double low, high;
    };

    std::vector<Bounds> columns_, rows_;
    std::vector<double> costs_;
    // GLPK counts from 1, so these start with an unused entry.
    std::vector<int> entryRows_{0}, entryColumns_{0};
    std::vector<double> entryValues_{0};
    bool wellFormed_ = true;
};

} // namespace knarr::lp
