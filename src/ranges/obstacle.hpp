#pragma once

#include "model/document.hpp"

namespace knarr::ranges {

/// What stops a dimension, and the entities concerned.
struct Obstacle {
    enum class Kind {
        unsolvable, ///< Beyond it the constraints have no solution nearby.
        held,       ///< Other constraints fix the same thing, so it cannot change at all.
        bound,      ///< One of the user's <= or >=.
        endOfScale, ///< A length or ratio reaches zero, or an angle 0 or 180 degrees.
        runsAway,   ///< A vertex goes off to infinity.
        edgeCollapses,
        faceCollapses,
        faceTouchesItself,
        contact,       ///< Parts of the boundary that were apart meet.
        ceasesToExist, ///< A construction has no result beyond it.
        lastCount,     ///< The last whole number that gives a valid solid.
        leastWall,     ///< Two faces come as near as the document allows.
        solidChanges,  ///< Beyond it the solid is valid, but has other faces, edges or pieces.
    };

    Kind kind = Kind::unsolvable;
    /// For a meeting, the two things that meet, each by its vertices. Otherwise only the first is used.
    std::array<std::vector<model::VertexId>, 2> parts;
    std::vector<model::FaceId> faces;
    std::vector<model::ConstraintId> constraints;
    std::string text;                  ///< In plain words.
    std::vector<std::string> surfaces; ///< The lasting names of the constructed faces concerned.

    [[nodiscard]] std::vector<model::VertexId> vertices() const;
    /// Whether the model is still valid at the limit itself.
    [[nodiscard]] bool mayBeMet() const {
        return kind == Kind::bound || kind == Kind::lastCount || kind == Kind::held || kind == Kind::leastWall;
    }
};

/// As reports name it.
[[nodiscard]] std::string_view keywordOf(Obstacle::Kind kind);

} // namespace knarr::ranges
