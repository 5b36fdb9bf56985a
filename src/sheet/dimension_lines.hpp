#pragma once

#include "sheet/canvas.hpp"
#include "sheet/dimensions.hpp"

namespace knarr::sheet {

/// A length as one figure shows it.
struct SeenLength {
    /// Where an extension line can start.
    struct Foot {
        double at = 0, low = 0, high = 0; ///< Along the length, and the stretch across it.
    };

    bool isUpright = false;
    std::array<Foot, 2> feet;
    Wording words;
    bool isOrdinate = false;
    double obscurity = 0; ///< Zero if both ends are plain to see.
};

/// Nothing unless the figure shows it true.
[[nodiscard]] std::optional<SeenLength> seenIn(const Figure& figure, const Length& length, double tolerance);

/// In rows outside the figure, the shortest innermost. `clearance` is kept free beside and above it.
void drawLengths(std::span<const SeenLength> lengths, Vec2 clearance, Canvas& canvas);

[[nodiscard]] bool showsTrue(const Figure& figure, const Given& given);
/// False, and nothing is drawn, if there is no room.
bool drawSlant(const Slant& slant, Canvas& canvas);

} // namespace knarr::sheet
