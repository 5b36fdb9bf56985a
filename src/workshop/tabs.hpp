#pragma once

#include "workshop/unfolding.hpp"

namespace knarr::workshop {

/// Two cut sides of a net that are glued together.
struct Seam {
    struct Lip {
        std::size_t piece = 0;
        NetPiece::Side side;
    };

    std::array<Lip, 2> lips;
    /// On the first lip, from its start to its end. Empty if neither lip has room for one.
    geometry::Polygon tab;
};

/// Tabs are at most `height` high, cover no face and no other tab, and fit behind the face that they are glued to.
[[nodiscard]] std::vector<Seam> seamsOf(std::span<const NetPiece> pieces, double height);

} // namespace knarr::workshop
