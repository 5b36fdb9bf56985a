#pragma once

#include "model/document.hpp"

namespace knarr::model {

/// Faces that are joined along their edges.
struct Shell {
    std::vector<FaceId> faces;
    std::vector<FaceId> disagreeing; ///< Those that are wound against the first.
    bool closed = true;
    double volume = 0; ///< If all were wound like the first; negative for one that faces inward.
    geometry::Box bounds;
    BodyId body{};
    /// The smallest closed shell that holds this closed one wholly and is not of another named body, as a place in the
    /// list of shells.
    std::optional<std::size_t> within;
};

/// From the largest volume down, so that each comes after the one that it is within.
[[nodiscard]] std::vector<Shell> findShells(const Document& document);

} // namespace knarr::model
