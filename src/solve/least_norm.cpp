#include "solve/least_norm.hpp"

#include "geometry/buckets.hpp"
#include "geometry/tolerance.hpp"
#include "solve/fill_order.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <utility>

namespace knarr::solve {

LeastNorm::LeastNorm(const Pattern& pattern)
    : givenRows_(pattern.rowCount()), rowCount_(givenRows_), givenEntries_(pattern.columns.size()) {
    const std::vector<Entry> entries = splitDenseColumns(pattern);
    chooseOrder(entries);
    layOut(entries);
    analyse();
}

/// A variable in n rows would make J W J' dense in n x n. Copies of it, tied together by extra rows, do not.
std::vector<LeastNorm::Entry> LeastNorm::splitDenseColumns(const Pattern& pattern) {
    constexpr Index denseFrom = 48;
    constexpr Index rowsPerCopy = 12;
    const auto plusOne = static_cast<Index>(givenEntries_);
    std::vector<Index> counts(pattern.columnCount);
    for (const std::size_t column : pattern.columns) {
        ++counts[column];
    }
    originOf_.resize(pattern.columnCount);
    std::iota(originOf_.begin(), originOf_.end(), 0U);
    shares_.assign(pattern.columnCount, 1);
    std::vector<Index> current = originOf_;
    std::vector<Index> seen(pattern.columnCount);
    std::vector<Entry> entries;
    entries.reserve(givenEntries_);
    for (Index row = 0; row < givenRows_; ++row) {
        for (std::size_t i = pattern.rowStarts[row]; i < pattern.rowStarts[row + 1]; ++i) {
            const std::size_t column = pattern.columns[i];
            if (counts[column] >= denseFrom && ++seen[column] % rowsPerCopy == 0) {
                const auto tie = static_cast<Index>(rowCount_++);
                entries.push_back({tie, current[column], plusOne});
                current[column] = static_cast<Index>(originOf_.size());
                entries.push_back({tie, current[column], plusOne + 1});
                originOf_.push_back(static_cast<Index>(column));
                ++shares_[column];
            }
            entries.push_back({row, current[column], static_cast<Index>(i)});
        }
    }
    return entries;
}

void LeastNorm::chooseOrder(std::span<const Entry> entries) {
    std::vector<Index> firstRow(originOf_.size(), std::numeric_limits<Index>::max());
    for (const Entry& entry : entries) {
        firstRow[entry.column] = std::min(firstRow[entry.column], entry.row);
    }
    std::vector<Index> width(rowCount_);
    for (const Entry& entry : entries) {
        width[entry.row] = std::max(width[entry.row], entry.row - firstRow[entry.column]);
    }
    // Chains and small blocks are banded as they come, and ordering them would cost more than factoring them.
    if (std::accumulate(width.begin(), width.end(), std::size_t{0}) <= 12 * rowCount_) {
        placeOf_.resize(rowCount_);
        std::iota(placeOf_.begin(), placeOf_.end(), 0U);
        return;
    }
    const geometry::Buckets<Index> rowsOf(originOf_.size(), [&](auto put) {
        for (const Entry& entry : entries) {
            put(entry.column, entry.row);
        }
    });
    const geometry::Buckets<Index> columnsOf(rowCount_, [&](auto put) {
        for (const Entry& entry : entries) {
            put(entry.row, entry.column);
        }
    });
    std::vector<std::pair<Index, Index>> couplings;
    std::vector<Index> lastSeenBy(rowCount_);
    for (Index row = 1; row < rowCount_; ++row) {
        for (const Index column : columnsOf[row]) {
            for (const Index other : rowsOf[column]) {
                if (other < row && std::exchange(lastSeenBy[other], row) != row) {
                    couplings.emplace_back(row, other);
                }
            }
        }
    }
    placeOf_ = fillReducingOrder(rowCount_, couplings);
}

void LeastNorm::layOut(std::span<const Entry> entries) {
    rowStarts_.assign(rowCount_ + 1, 0);
    columnStarts_.assign(originOf_.size() + 1, 0);
    for (const Entry& entry : entries) {
        ++rowStarts_[placeOf_[entry.row] + 1];
        ++columnStarts_[entry.column + 1];
    }
    std::partial_sum(rowStarts_.begin(), rowStarts_.end(), rowStarts_.begin());
    std::partial_sum(columnStarts_.begin(), columnStarts_.end(), columnStarts_.begin());
    rowEntries_.resize(entries.size());
    std::vector<Index> next = rowStarts_;
    for (Index i = 0; i < entries.size(); ++i) {
        rowEntries_[next[placeOf_[entries[i].row]]++] = i;
    }
    entryRows_.resize(entries.size());
    entrySources_.resize(entries.size());
    entryColumns_.resize(entries.size());
    next = columnStarts_;
    for (Index& slot : rowEntries_) {
        const Entry& entry = entries[slot];
        slot = next[entry.column]++;
        entryRows_[slot] = placeOf_[entry.row];
        entrySources_[slot] = entry.source;
        entryColumns_[slot] = entry.column;
    }
    entries_.resize(entries.size());
    freedoms_.resize(originOf_.size());
    isTie_.resize(rowCount_);
    zero_.resize(rowCount_);
    for (std::size_t row = givenRows_; row < rowCount_; ++row) {
        isTie_[placeOf_[row]] = true;
    }
}

/// Finds the pattern of L by walking the elimination tree.
void LeastNorm::analyse() {
    constexpr Index none = std::numeric_limits<Index>::max();
    std::vector<Index> parents(rowCount_, none);
    std::vector<Index> visitedBy(rowCount_, none);
    factorStarts_.assign(rowCount_ + 1, 0);
    reachStarts_.reserve(rowCount_ + 1);
    reachStarts_.push_back(0);
    reach_.reserve(3 * rowCount_);
    for (Index row = 0; row < rowCount_; ++row) {
        visitedBy[row] = row;
        for (Index i = rowStarts_[row]; i < rowStarts_[row + 1]; ++i) {
            // The rows of a column form a clique, so the way up from its first passes all the others.
            for (Index at = entryRows_[columnStarts_[entryColumns_[rowEntries_[i]]]]; visitedBy[at] != row;
                 at = parents[at]) {
                visitedBy[at] = row;
                parents[at] = parents[at] == none ? row : parents[at];
                reach_.push_back(at);
                ++factorStarts_[at + 1];
            }
        }
        std::sort(reach_.begin() + reachStarts_.back(), reach_.end());
        reachStarts_.push_back(static_cast<Index>(reach_.size()));
    }
    runs_.assign(rowCount_, 1);
    for (std::size_t next = rowCount_; next-- > 1;) {
        runs_[next - 1] +=
            parents[next - 1] == next && factorStarts_[next] == factorStarts_[next + 1] + 1 ? runs_[next] : 0;
    }
    std::partial_sum(factorStarts_.begin(), factorStarts_.end(), factorStarts_.begin());
    factorRows_.resize(reach_.size());
    factor_.resize(reach_.size());
    inversePivots_.resize(rowCount_);
    work_.resize(rowCount_);
}

template <LeastNorm::Index width>
std::array<double, width> LeastNorm::carryDown(Index first, Index end) {
    double* const work = work_.data();
    std::array<double, width> values{};
    std::array<const double*, width> below{};
#pragma GCC unroll 8
    for (Index k = 0; k < width; ++k) {
        values[k] = work[first + k];
        below[k] = factor_.data() + factorStarts_[first + k];
#pragma GCC unroll 8
        for (Index later = k + 1; later < width; ++later) {
            work[first + later] -= *below[k]++ * values[k];
        }
    }
    const Index* const rows = factorRows_.data() + factorStarts_[first + width - 1];
    for (std::size_t j = 0, count = end - factorStarts_[first + width - 1]; j < count; ++j) {
        double sum = 0;
#pragma GCC unroll 8
        for (Index k = 0; k < width; ++k) {
            sum += below[k][j] * values[k];
        }
        work[rows[j]] -= sum;
    }
    return values;
}

template <LeastNorm::Index width>
double LeastNorm::eliminate(Index first, Index row) {
    const std::array<double, width> values = carryDown<width>(first, filled_[first + width - 1]);
    double loss = 0;
#pragma GCC unroll 8
    for (Index k = 0; k < width; ++k) {
        const Index end = filled_[first + k]++;
        work_[first + k] = 0;
        factorRows_[end] = row;
        factor_[end] = values[k] * inversePivots_[first + k];
        loss += factor_[end] * values[k];
    }
    return loss;
}

template <LeastNorm::Index width>
void LeastNorm::substituteForward(Index first) {
    const std::array<double, width> values = carryDown<width>(first, factorStarts_[first + width]);
    for (Index k = 0; k < width; ++k) {
        work_[first + k] = values[k] * inversePivots_[first + k];
    }
}

void LeastNorm::factor(std::span<const double> entries, std::span<const double> freedoms, double damping) {
    constexpr double negligible = 1e-18;
    constexpr double rounding = 1e-13;
    for (std::size_t i = 0; i < entries_.size(); ++i) {
        const Index source = entrySources_[i];
        entries_[i] = source < givenEntries_ ? entries[source] : source == givenEntries_ ? 1 : -1;
    }
    for (std::size_t column = 0; column < freedoms_.size(); ++column) {
        freedoms_[column] = freedoms[originOf_[column]] * shares_[originOf_[column]];
    }
    std::ranges::fill(work_, 0.0);
    filled_ = factorStarts_;
    dependent_.clear();
    std::size_t independent = 0;
    double* const work = work_.data();
    for (Index row = 0; row < rowCount_; ++row) {
        double diagonal = 0;
        for (Index i = rowStarts_[row]; i < rowStarts_[row + 1]; ++i) {
            const Index own = rowEntries_[i];
            const double weighted = entries_[own] * freedoms_[entryColumns_[own]];
            diagonal += weighted * entries_[own];
            for (Index other = columnStarts_[entryColumns_[own]]; other < own; ++other) {
                work[entryRows_[other]] += weighted * entries_[other];
            }
        }
        double pivot = diagonal;
        for (Index i = reachStarts_[row], width = 0; i < reachStarts_[row + 1]; i += width) {
            const Index column = reach_[i];
            width = std::bit_floor(std::min({runs_[column], row - column, Index{8}}));
            pivot -= width == 8   ? eliminate<8>(column, row)
                     : width == 4 ? eliminate<4>(column, row)
                     : width == 2 ? eliminate<2>(column, row)
                                  : eliminate<1>(column, row);
        }
        zero_[row] = !(diagonal > negligible);
        const bool isDependent = !zero_[row] && pivot <= geometry::tolerance::dependent * diagonal + 4 * damping;
        if (isDependent) {
            dependent_.push_back(row);
        }
        independent += zero_[row] || isDependent ? 0U : 1U;
        const bool leftOut = zero_[row] || (isDependent && damping == 0);
        const double lift = damping == 0 ? 0 : rounding * diagonal + (isTie_[row] ? 0 : damping);
        inversePivots_[row] = leftOut ? 0 : 1 / (std::max(pivot, 0.0) + lift);
    }
    rank_ = independent - std::min(independent, rowCount_ - givenRows_);
}

void LeastNorm::substituteBack() {
    for (std::size_t row = rowCount_; row-- > 0;) {
        // The nearest rows were solved last, so they are read last; and two sums do not wait for each other.
        std::array sums{work_[row], 0.0};
        Index j = factorStarts_[row + 1];
        for (; j >= factorStarts_[row] + 2; j -= 2) {
            sums[0] -= factor_[j - 1] * work_[factorRows_[j - 1]];
            sums[1] -= factor_[j - 2] * work_[factorRows_[j - 2]];
        }
        work_[row] = sums[0] + sums[1] - (j > factorStarts_[row] ? factor_[j - 1] * work_[factorRows_[j - 1]] : 0);
    }
}

void LeastNorm::solve(std::span<const double> rightSide, std::span<double> step, std::span<double> multipliers) {
    std::ranges::fill(work_, 0.0);
    for (std::size_t row = 0; row < givenRows_; ++row) {
        work_[placeOf_[row]] = rightSide[row];
    }
    for (Index row = 0, width = 0; row < rowCount_; row += width) {
        width = std::bit_floor(std::min(runs_[row], Index{4}));
        width == 4 ? substituteForward<4>(row) : width == 2 ? substituteForward<2>(row) : substituteForward<1>(row);
    }
    substituteBack();
    for (std::size_t column = 0; column < step.size(); ++column) {
        double sum = 0;
        for (Index i = columnStarts_[column]; i < columnStarts_[column + 1]; ++i) {
            sum += entries_[i] * work_[entryRows_[i]];
        }
        step[column] = freedoms_[column] * sum;
    }
    for (std::size_t row = 0; row < multipliers.size(); ++row) {
        multipliers[row] = work_[placeOf_[row]];
    }
}

std::vector<double> LeastNorm::dependency(std::span<const double> coefficients) {
    std::ranges::fill(work_, 0.0);
    for (std::size_t i = 0; i < dependent_.size(); ++i) {
        work_[dependent_[i]] = coefficients[i];
    }
    substituteBack();
    std::vector<double> combination(givenRows_);
    for (std::size_t row = 0; row < givenRows_; ++row) {
        combination[row] = work_[placeOf_[row]];
    }
    return combination;
}

} // namespace knarr::solve
