#pragma once

#include "sheet/frame.hpp"
#include "sheet/view.hpp"

namespace knarr::sheet {

/// The views of one sheet.
struct Views {
    View front, top;
    std::optional<View> right, section;
    View isometric; ///< It takes the room that is left, and may go without unless it has leaders.
};

struct Layout {
    io::Page page;
    double scale = 1; ///< Of paper to the real thing.
    std::vector<std::string> unplaced;
    std::set<model::ConstraintId> shown;
};

/// At the first of the scales at which they fit the paper, lying or standing, beside the title block.
[[nodiscard]] std::optional<Layout> layOut(const Views& views, std::span<const double> scales, model::Unit unit,
                                           Vec2 paper, Angle angle, const TitleBlock& block);

/// Those that a rule has or a maker can reckon with, from the largest that is not above `most` down.
[[nodiscard]] std::vector<double> standardScales(double most, model::Unit unit);

} // namespace knarr::sheet
