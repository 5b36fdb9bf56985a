#pragma once

#include "interpret/budget.hpp"
#include "lift/depths/chord.hpp"
#include "lift/depths/directions.hpp"

#include <Eigen/Core>

#include <optional>

namespace knarr::lift {

/// The depths `origin + basis * t`, for any t, with a row for each vertex of the figure. The basis is orthonormal.
struct DepthSpace {
    Eigen::VectorXd origin;
    Eigen::MatrixXd basis;

    [[nodiscard]] Eigen::RowVectorXd rateOf(const Chord& chord) const;
    [[nodiscard]] double offsetOf(const Chord& chord) const;
};

/// The depth of the chord is to be `depth`.
struct DepthCondition {
    Chord chord;
    double depth = 0;
};

struct Inflation {
    std::optional<DepthSpace> space;     ///< Nothing if the body can only lie flat.
    std::vector<std::size_t> directions; ///< The sketch's, with one of its own for each edge that only looks parallel.
    std::vector<std::size_t> strainedEdges; ///< Those that keep it flat.
};

/// All depths at which the rings are planar and parallel lines are parallel. Both are linear in a parallel projection.
[[nodiscard]] Inflation inflate(const Sketch& sketch, const Body& body, std::span<const Ring> rings,
                                interpret::Budget& budget);

/// Without faces: the edges that cannot all be as parallel as they look unless the body is flat. Empty if they can.
[[nodiscard]] std::vector<std::size_t> edgesThatCannotClose(const Sketch& sketch, const Body& body);

struct Narrowing {
    DepthSpace space;
    double miss = 0; ///< The root mean square of what is left of the conditions.
};

/// The part of the space that meets the conditions best.
[[nodiscard]] Narrowing narrowed(const DepthSpace& space, std::span<const DepthCondition> conditions, double noise);

} // namespace knarr::lift
