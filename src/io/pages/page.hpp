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
};

[[nodiscard]] std::string writeSvg(const Page& page);
[[nodiscard]] std::string writePdf(const Page& page);

} // namespace knarr::io
