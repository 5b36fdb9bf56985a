#pragma once

#include "actions/selection.hpp"
#include "lift/lift.hpp"
#include "model/shaping/sweep.hpp"

#include <memory>

namespace knarr::actions {

/// A flat sketch in a document, and what it can be read as.
struct Lifted {
    std::shared_ptr<const model::Document> sketch;
    std::vector<model::EdgeId> edges;
    model::View view;
    std::optional<model::Sweep> upstand; ///< On a solid that it was drawn over; in the model's coordinates.
    lift::Result result;                 ///< As a body of its own.

    /// Fills in both. It may take seconds.
    void read(const lift::Options& options);

    /// From the coordinates of the readings to those of the model.
    [[nodiscard]] Vec3 directionOf(const Vec3& image) const;
    [[nodiscard]] Vec3 pointOf(const Vec3& image) const;
    [[nodiscard]] model::Document withoutStrokes() const;
};

} // namespace knarr::actions
