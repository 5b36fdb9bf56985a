#pragma once

#include "interpret/budget.hpp"
#include "lift/lift.hpp"
#include "lift/picture/figure.hpp"
#include "lift/tidying/lines.hpp"
#include "natural/line_drawing.hpp"

namespace knarr::lift {

constexpr std::size_t mostVisibleLines = 250;

/// With a junction wherever a line ends within `reach` of another. The estimate of its noise is multiplied by the
/// factor.
[[nodiscard]] std::optional<natural::LineDrawing> drawingOf(Figure figure, double reach, double noiseFactor);

/// The solids whose visible edges are the figure, and that have edges along the dashed lines. A line of the figure may
/// end within `reach` of the side of another. None if its lines cross.
[[nodiscard]] std::vector<Reading> completeTheBack(const Figure& figure, double reach, std::span<const Line> dashed,
                                                   std::size_t count, interpret::Budget& budget);

/// The same if its lines converge clearly, and as they would in perspective.
[[nodiscard]] std::vector<Reading> completeInPerspective(const Figure& figure, double reach,
                                                         std::span<const Line> dashed, std::size_t count,
                                                         interpret::Budget& budget);

} // namespace knarr::lift
