#pragma once

#include "actions/picking.hpp"
#include "actions/references.hpp"

/// Whole faces and edges of the finished solid, however many facets show them.
namespace knarr::actions {

/// What a blend or a shell is applied to.
struct Place {
    Reference name;
    std::vector<std::array<Vec3, 2>> lines; ///< The edge, or the rim of the face.
    std::vector<std::array<Vec3, 3>> triangles;
    bool isSharp = true; ///< False for an edge at which the faces run smoothly into each other.

    [[nodiscard]] bool isSameAs(const Place& other) const;
};

/// For a hit on an edge or a face of the built solid. Nothing unless that is on a closed body.
[[nodiscard]] std::optional<Place> placeAt(const SolidNames& names, const Hit& hit);

/// With a `fillet_edges`, `chamfer_edges` or `shell_body` step at the places. `size` is a formula.
[[nodiscard]] model::Document withFinish(model::Document document, solid::Modified::Kind kind, const std::string& size,
                                         std::span<const Place> places);

} // namespace knarr::actions
