#pragma once

#include "ranges/contact.hpp"
#include "ranges/driver.hpp"

namespace knarr::ranges {

/// A rigid model broken into triangles and tetrahedra of distances and angles, each of which places one vertex from
/// earlier ones and keeps the orientation that it has now (Sun and Liu's DR-plan, in sequential form).
class Decomposition {
public:
    /// Nothing if some constraint is left over, or some vertex cannot be placed so.
    [[nodiscard]] static std::optional<Decomposition> of(const model::Document& document, const solve::System& system);

    [[nodiscard]] std::size_t subProblemCount() const { return steps_.size(); }
    /// For each sub-problem, whether it depends on one of the variables, directly or through earlier ones.
    [[nodiscard]] std::vector<bool> dependingOn(const std::vector<bool>& variables) const;

    /// Solves the sub-problems up to and including `last`. Returns how far that one is from degenerate: negative if it
    /// has no solution, and not a number if an earlier one has none.
    double construct(const solve::Values& values, std::size_t last, Positions& positions) const;

    [[nodiscard]] Obstacle obstacleAt(const model::Document& document, std::size_t subProblem) const;

private:
    /// One constraint on where a new vertex may be.
    struct Locus {
        enum class Kind {
            distance, ///< From `a`.
            bearing,  ///< The angle at `a`, from `b`.
            sight,    ///< The angle at the new vertex, between `a` and `b`.
        };
        Kind kind = Kind::distance;
        std::size_t a = 0, b = 0, variable = 0;
        model::ConstraintId constraint{};
        double side = 1; ///< Of the line from a to b.
    };
    struct Step {
        std::size_t vertex = 0;
        std::vector<Locus> loci; ///< One to set the first direction, two in a plane, three in space.
        double branch = 1;
        Vec3 direction; ///< For one locus; the plane's normal for two.
    };
    class Planner;

    [[nodiscard]] static double place(const Step& step, const solve::Values& values, Positions& positions);

    std::vector<Step> steps_;
    Positions start_;
};

} // namespace knarr::ranges
