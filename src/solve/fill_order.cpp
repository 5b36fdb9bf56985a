#include "solve/fill_order.hpp"

#include <Eigen/OrderingMethods>
#include <Eigen/SparseCore>

namespace knarr::solve {

std::vector<std::uint32_t> fillReducingOrder(std::size_t size,
                                             const std::vector<std::pair<std::uint32_t, std::uint32_t>>& entries) {
    std::vector<Eigen::Triplet<float>> triplets;
    triplets.reserve(size + entries.size());
    for (int i = 0; i < static_cast<int>(size); ++i) {
        triplets.emplace_back(i, i, 1.0F);
    }
    for (const auto& [row, column] : entries) {
        triplets.emplace_back(static_cast<int>(std::max(row, column)), static_cast<int>(std::min(row, column)), 1.0F);
    }
    Eigen::SparseMatrix<float> lower(static_cast<Eigen::Index>(size), static_cast<Eigen::Index>(size));
    lower.setFromTriplets(triplets.begin(), triplets.end());
    Eigen::AMDOrdering<int>::PermutationType order;
    Eigen::AMDOrdering<int>()(lower.selfadjointView<Eigen::Lower>(), order);
    std::vector<std::uint32_t> places(size);
    for (std::uint32_t place = 0; place < size; ++place) {
        places[static_cast<std::size_t>(order.indices()[place])] = place;
    }
    return places;
}

} // namespace knarr::solve
