#pragma once

#include "geometry/region.hpp"
#include "model/document.hpp"

namespace knarr::workshop {

/// Faces that hang together in one sheet of paper, seen from outside, at full size in the document's unit.
struct NetPiece {
    struct Face {
        model::FaceId id{};
        std::vector<geometry::Polygon> loops; ///< In the face's own order.
    };
    /// A face's side, with the face on its left.
    struct Side {
        Vec2 from, to;
        model::EdgeId edge{};
        std::optional<double> bend;      ///< In radians, positive for a mountain; absent if no face is joined there.
        std::array<double, 2> corners{}; ///< The face's angles at its two ends.
    };

    std::vector<Face> faces;
    std::vector<Side> folds, cuts;
};

/// Without overlap, in as few pieces as seeded tries find, each turned to fill a lying sheet. Throws InputError if
/// there are no faces, or more than anyone could fold.
[[nodiscard]] std::vector<NetPiece> unfold(const model::Document& solid);

/// Counter-clockwise, and none without area.
[[nodiscard]] std::vector<geometry::Polygon> trianglesWithin(std::span<const geometry::Polygon> loops);

} // namespace knarr::workshop
