#pragma once

#include "edit/history.hpp"
#include "model/validity.hpp"
#include "solve/solve.hpp"

namespace knarr::edit {

/// What the engines have to say about one state of the document. It is worked out in the background after each edit.
struct Analysis {
    struct Overlap {
        geometry::Box bounds; ///< What the boxes around the two bodies share.
        std::string text;
    };

    Snapshot of;
    bool satisfied = true; ///< The constraints hold as it stands.
    solve::Report report;
    std::string problem; ///< Why the constraints cannot be met, if they cannot.
    std::string failedConstruction;
    std::vector<model::Defect> defects;          ///< Of the built solid.
    std::vector<std::array<Vec3, 2>> thinPlaces; ///< Across walls and gaps that are below the least wall.
    std::vector<Overlap> overlaps;

    [[nodiscard]] bool isFixed(model::VertexId vertex) const;
    [[nodiscard]] bool isRedundant(model::ConstraintId constraint) const;
    [[nodiscard]] bool isInConflict(model::ConstraintId constraint) const;
    /// For the status line.
    [[nodiscard]] std::string summary() const;
};

[[nodiscard]] Analysis analyse(Snapshot document, const std::stop_token& stop);

} // namespace knarr::edit
