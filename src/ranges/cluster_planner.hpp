#pragma once

#include "ranges/sub_problem.hpp"

namespace knarr::ranges {

/// Distances, and angles at corners, among vertices that are given by their ranks.
struct Framework {
    struct Dimension {
        std::vector<std::size_t> vertices;
        std::size_t variable = 0;
        model::ConstraintId id{};
    };

    std::vector<Dimension> dimensions;
    std::vector<std::size_t> locked; ///< None, or at least two.
    Positions start;
    bool isFlat = false;
    Vec3 normal;
    double near = 0;
};

struct ClusterPlan {
    std::vector<SubProblem> steps;
    std::size_t clusterCount = 0; ///< The last has all that was wanted.

    [[nodiscard]] Positions startingSlots(const Framework& framework) const;
};

/// Grows rigid clusters point by point, and merges those that share points, until one has all the `wanted` vertices.
/// With `present` values, each sub-problem takes the sides and the branch that give the start.
[[nodiscard]] std::optional<ClusterPlan> planClusters(const Framework& framework, std::span<const std::size_t> wanted,
                                                      const solve::Values* present);

} // namespace knarr::ranges
