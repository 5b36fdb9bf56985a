#pragma once

#include "ranges/cluster_planner.hpp"
#include "ranges/driver.hpp"

namespace knarr::ranges {

/// A rigid model broken into triangles and tetrahedra of distances and angles, each of which keeps the orientation that
/// it has now (Sun and Liu's DR-plan).
class Decomposition {
public:
    /// Nothing if some constraint is left over, or some vertex cannot be placed so.
    [[nodiscard]] static std::optional<Decomposition> of(const model::Document& document, const solve::System& system);

    [[nodiscard]] const Framework& framework() const { return framework_; }
    [[nodiscard]] std::span<const SubProblem> subProblems() const { return plan_.steps; }

    /// Solves the sub-problems up to and including `last`. Returns how far that one is from degenerate: negative if it
    /// has no solution, and not a number if an earlier one has none.
    double construct(const solve::Values& values, std::size_t last, Positions& slots) const;

    [[nodiscard]] Obstacle obstacleAt(const model::Document& document, std::size_t subProblem) const;

private:
    Framework framework_;
    ClusterPlan plan_;
};

} // namespace knarr::ranges
