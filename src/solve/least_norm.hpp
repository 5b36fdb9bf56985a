#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace knarr::solve {

/// Which entries of a sparse matrix are there, row by row. No row names a column twice.
struct Pattern {
    std::size_t columnCount = 0;
    std::vector<std::size_t> rowStarts{0};
    std::vector<std::size_t> columns;

    [[nodiscard]] std::size_t rowCount() const { return rowStarts.size() - 1; }
};

/// Solves J d = b for the d of least weighted norm, by a sparse LDL' of J W J'. It is analysed once for many
/// factorisations. Unlike Eigen's, it passes over dependent rows and tells which they were.
class LeastNorm {
public:
    explicit LeastNorm(const Pattern& pattern);

    /// `entries` follow the pattern; `freedoms` are the inverse weights of the columns.
    /// With `damping` zero, dependent rows are left out; otherwise they are met in the least-squares sense.
    void factor(std::span<const double> entries, std::span<const double> freedoms, double damping);

    /// `multipliers`, one for each row, may be empty.
    void solve(std::span<const double> rightSide, std::span<double> step, std::span<double> multipliers = {});

    /// Of the rows that are not all zeros, how many lay in or very near the span of the others.
    [[nodiscard]] std::size_t dependentRows() const { return dependent_.size(); }
    [[nodiscard]] std::size_t rank() const { return rank_; }
    [[nodiscard]] bool isZeroRow(std::size_t row) const { return zero_[placeOf_[row]]; }

    /// A combination of rows that vanishes, from one coefficient for each dependent row. Requires zero damping.
    [[nodiscard]] std::vector<double> dependency(std::span<const double> coefficients);

private:
    using Index = std::uint32_t;
    struct Entry {
        Index row = 0, column = 0;
        Index source = 0; ///< In the caller's entries, or one of the two constants after them.
    };

    [[nodiscard]] std::vector<Entry> splitDenseColumns(const Pattern& pattern);
    void chooseOrder(std::span<const Entry> entries);
    void layOut(std::span<const Entry> entries);
    void analyse();
    /// Subtracts `width` columns of one run from the work, as far as the entry `end` of the last. Returns their
    /// factors.
    template <Index width>
    std::array<double, width> carryDown(Index first, Index end);
    template <Index width>
    void substituteForward(Index first);
    /// Eliminates `width` columns of one run from the row that is being made. Returns what its pivot loses.
    template <Index width>
    double eliminate(Index first, Index row);
    void substituteBack();

    std::size_t givenRows_ = 0, rowCount_ = 0, givenEntries_ = 0, rank_ = 0;
    std::vector<Index> originOf_; ///< The caller's column that each column is a share of.
    std::vector<double> shares_;  ///< Into how many columns that one was split.
    std::vector<Index> placeOf_;  ///< Of each row, in the order of elimination.
    std::vector<bool> isTie_, zero_;

    // J by columns with rows ascending, and for each row where its entries are.
    std::vector<Index> columnStarts_, entryRows_, entrySources_, rowStarts_, rowEntries_, entryColumns_;
    std::vector<double> entries_, freedoms_;
    // L by columns, and for each row which columns it has, in an order fit for substitution.
    std::vector<Index> factorStarts_, factorRows_, reachStarts_, reach_, filled_;
    /// How many columns from each on have the same rows below them, so that one pass over those serves for all.
    std::vector<Index> runs_;
    std::vector<double> factor_, inversePivots_, work_;
    std::vector<Index> dependent_;
};

} // namespace knarr::solve
