#include "character/row_space.hpp"

#include <algorithm>
#include <cmath>

namespace knarr::character {
namespace {

/// What is left where terms cancel.
bool isDust(const std::pair<const std::size_t, double>& term) {
    return std::abs(term.second) < 1e-9;
}

} // namespace

RowSpace::Sum RowSpace::inFreeVariables(const Row& row) const {
    Sum sum;
    for (const auto& [variable, coefficient] : row) {
        if (!solvedFor_[variable]) {
            sum[variable] += coefficient;
            continue;
        }
        for (const auto& [free, share] : *solvedFor_[variable]) {
            sum[free] += coefficient * share;
        }
    }
    std::erase_if(sum, isDust);
    return sum;
}

bool RowSpace::add(const Row& row, double least) {
    Sum rest = inFreeVariables(row);
    double largest = 0;
    for (const auto& [variable, coefficient] : rest) {
        largest = std::max(largest, std::abs(coefficient));
    }
    if (!(largest > least)) {
        return false;
    }
    // Of the pivots that are large enough to be safe, the one that changes the fewest sums.
    const auto [pivot, weight] = *std::ranges::min_element(rest, {}, [&](const auto& term) {
        return std::pair{std::abs(term.second) < 0.4 * largest, users_[term.first].size()};
    });
    rest.erase(pivot);
    for (auto& [variable, coefficient] : rest) {
        coefficient /= -weight;
    }
    eliminate(pivot, std::move(rest));
    return true;
}

void RowSpace::eliminate(std::size_t variable, Sum value) {
    for (const std::size_t user : std::exchange(users_[variable], {})) {
        Sum& sum = *solvedFor_[user];
        const auto term = sum.extract(variable);
        if (!term) {
            continue;
        }
        for (const auto& [free, share] : value) {
            const auto [entry, isNew] = sum.try_emplace(free, 0);
            entry->second += term.mapped() * share;
            if (isDust(*entry)) {
                sum.erase(entry);
            } else if (isNew) {
                users_[free].push_back(user);
            }
        }
    }
    for (const auto& [free, share] : value) {
        users_[free].push_back(variable);
    }
    solvedFor_[variable] = std::move(value);
}

} // namespace knarr::character
