#pragma once

#include "ranges/contact.hpp"
#include "solve/system.hpp"

/// The triangles and tetrahedra of Sun and Liu. Each rigid cluster has coordinates of its own, so a point is a slot:
/// the cluster's number times the count of vertices, plus the vertex's rank.
namespace knarr::ranges {

/// One constraint on where a new point may be.
struct Locus {
    enum class Kind {
        distance, ///< From `a`.
        bearing,  ///< The angle at `a`, from `b`.
        sight,    ///< The angle at the new point, between `a` and `b`.
    };
    Kind kind = Kind::distance;
    std::size_t a = 0, b = 0;
    std::size_t variable = solve::nowhere; ///< Nowhere for a distance that an earlier cluster gives.
    model::ConstraintId constraint{};
    std::array<std::size_t, 2> measured{}; ///< In that cluster.
    double side = 1;                       ///< Of the line from a to b.

    [[nodiscard]] double valueAt(const solve::Values& values, const Positions& slots) const;
};

/// Places one point from earlier ones: by its loci, or with a cluster that is merged in.
struct SubProblem {
    struct Carrier {
        std::size_t from = 0, to = 0;
    };

    std::size_t slot = 0;
    std::vector<Locus> loci; ///< One to set the first direction, two in a plane, three in space.
    double branch = 1;
    Vec3 direction;                ///< For one locus; otherwise the plane's normal.
    std::vector<Carrier> carriers; ///< The two or three points that the clusters share.
    std::size_t source = 0;        ///< The point in the cluster that is merged in.

    /// Returns how far it is from degenerate; negative if it has no solution.
    double place(const solve::Values& values, Positions& positions) const;
};

} // namespace knarr::ranges
