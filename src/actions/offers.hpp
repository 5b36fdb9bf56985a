#pragma once

#include "actions/selection.hpp"

namespace knarr::actions {

/// Constraints that fit a selection, to be added in one step.
struct Offer {
    std::string_view id;
    std::vector<model::Constraint> constraints; ///< A dimension comes with its present value.
};

struct OfferKind {
    std::string_view id, title, help;
    bool asksValue = false;
};

/// Every kind of offer, in the order in which they are shown.
[[nodiscard]] std::span<const OfferKind> offerKinds();

/// `picked` is where the user last clicked, which places a tack on an edge.
[[nodiscard]] std::vector<Offer> offersFor(const model::Document& document, const Items& selection, const Vec3& picked);

/// Leaves out those that would flatten a small solid.
[[nodiscard]] std::vector<Offer> withoutCollapsing(const model::Document& document, std::vector<Offer> offers);

/// Whether a closed body has lost all but a trace of its volume. Both have the same faces.
[[nodiscard]] bool hasCollapsed(const model::Document& before, const model::Document& after);

/// Holds each edge along the axis that it is nearest to; with `within`, only those within so many degrees of one.
[[nodiscard]] std::vector<model::Constraint> squareToAxes(const model::Document& document,
                                                          std::span<const model::EdgeId> edges, double within = 90);

/// With every edge that runs along an axis held there.
[[nodiscard]] model::Document squaredUp(model::Document document);

} // namespace knarr::actions
