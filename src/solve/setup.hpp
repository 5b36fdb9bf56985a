#pragma once

#include "model/document.hpp"

namespace knarr::solve {

/// An image constraint (thesis 4.1.2): keeps two things in their order of depth. It is one-sided, and needs no view,
/// because the order is the sign of the volume that the four vertices span.
struct Ordering {
    enum class Kind {
        pointAbovePlane, ///< a is above the plane bcd.
        lineAboveLine,   ///< ab is above cd, along ab x cd.
    };

    Kind kind = Kind::pointAbovePlane;
    std::array<model::VertexId, 4> vertices{};
    double clearance = 0;

    friend bool operator==(const Ordering&, const Ordering&) = default;
};

/// What is asked of the geometry besides the document's own constraints.
struct Setup {
    std::vector<Ordering> orderings;
    /// The cost of moving each vertex along each axis, in the document's order. Empty for the same everywhere.
    std::vector<Vec3> weights;
    /// Constraints to leave out, sorted.
    std::vector<model::ConstraintId> ignored;

    struct Pin {
        model::VertexId vertex{};
        std::size_t axis = 0;
    };
    /// Single coordinates that stay as they are.
    std::vector<Pin> pins;
};

} // namespace knarr::solve
