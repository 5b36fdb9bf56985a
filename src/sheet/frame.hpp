#pragma once

#include "io/pages/page.hpp"
#include "workshop/cut_list.hpp"

#include <map>

namespace knarr::sheet {

/// Where the views stand: in the third angle, each on the side that it is seen from; in the first, opposite.
enum class Angle { first, third };

struct TitleBlock {
    std::string title, details, scale, units, number;
    std::optional<Angle> angle;
    std::vector<std::string> notes;
};

/// What the border, the title block and the notes leave of a sheet.
[[nodiscard]] geometry::Box roomWithin(Vec2 paper, const TitleBlock& block);
void drawFrame(const TitleBlock& block, io::Page& page);

/// "Dimensions in inches".
[[nodiscard]] std::string unitsNote(const model::Document& document);

/// As many sheets as it takes, without their frames. `items` has the number of each body's part, if they have numbers.
[[nodiscard]] std::vector<io::Page> drawCutTable(const model::Document& solid, Vec2 paper,
                                                 const std::map<std::string, std::size_t>& items);

} // namespace knarr::sheet
