#pragma once

#include "model/document.hpp"

#include <stop_token>

/// Finds what makes a solid the shape that it is, and holds that with constraints.
namespace knarr::character {

constexpr std::size_t mostVertices = 12'000;

struct Request {
    /// The bodies that have one of these; all, if there are none.
    std::vector<model::VertexId> vertices;
    bool addsDimensions = true; ///< Enough to leave each body no freedom but to move as a whole.
    bool pins = false;          ///< Takes that too, by locking its lowest corner.
    bool keepsRegular = true;   ///< A regular solid becomes one component.
    std::stop_token stop;
};

/// With automatic constraints for its axes, slopes, equal sizes and symmetry, and components for its curved parts and
/// for a regular solid. What the document holds already is kept, and not said again. The result is solved.
/// Throws InputError if there is no face, if there are too many vertices, or if the constraints conflict to begin with.
[[nodiscard]] model::Document constrained(const model::Document& document, const Request& request);

/// Whether a dimension is the first of a solid that could bend to meet it.
[[nodiscard]] bool isFirstOnLooseSolid(const model::Document& document, model::ConstraintId dimension);

} // namespace knarr::character
