#pragma once

#include "curves/pieces.hpp"
#include "model/document.hpp"
#include "model/shaping/sweep.hpp"

namespace knarr::curves {

/// The mouth of a round hole, or the top of a round boss.
struct Round {
    Ellipse ellipse;
    Vec2 toFoot; ///< Along the outline of a boss; zero for a hole.
};

/// A drawing of a flat-faced solid with round holes and bosses, taken apart.
struct Rounds {
    std::vector<Round> rounds; ///< The largest first.
    std::vector<Piece> rest;   ///< Straight lines, carried on behind the bosses.
};

/// Nothing if an arc belongs to no such hole or boss.
[[nodiscard]] std::optional<Rounds> roundsIn(const CurvedDrawing& drawing);

/// The holes and bosses on the solid that the rest was lifted to. A hole goes right through unless its floor is drawn.
/// Nothing if one lies on no face.
[[nodiscard]] std::optional<std::vector<model::Sweep>>
sweepsOf(std::span<const Round> rounds, const CurvedDrawing& drawing, const model::Document& solid);

} // namespace knarr::curves
