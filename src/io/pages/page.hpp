#pragma once

#include "geometry/vec.hpp"

#include <string>
#include <vector>

namespace knarr::io {

/// A printed sheet, in millimetres from its bottom left corner.
struct Page {
    enum class Pen { visible, hidden, thin };
    struct Line {
        Vec2 from, to;
        Pen pen = Pen::visible;
    };
    struct Arc {
        Vec2 centre;
        double radius = 0, start = 0, sweep = 0; ///< Counter-clockwise.
        Pen pen = Pen::visible;

        [[nodiscard]] Vec2 at(double share) const {
            return centre + radius * Vec2{std::cos(start + share * sweep), std::sin(start + share * sweep)};
        }
    };
    struct Text {
        Vec2 at; ///< On its baseline.
        std::string text;
        bool centred = true;
        double degrees = 0;
    };
    static constexpr double textHeight = 3;

    Vec2 size{297, 210};
    std::vector<Line> lines;
    std::vector<Text> texts;
    std::vector<Arc> arcs;
};

[[nodiscard]] std::string writeSvg(const Page& page);
[[nodiscard]] std::string writePdf(const Page& page);

} // namespace knarr::io
