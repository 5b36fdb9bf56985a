#pragma once

#include "support/sketches.hpp"

#include <QImage>

namespace knarr::test {

/// How a sheet is photographed.
struct Shot {
    QColor pen{60, 60, 65};
    bool isTilted = false; ///< With a table around it.
    bool isRuled = false;
    int blur = 1; ///< In pixels.
    QSize size{1400, 1050};
};

/// With a shadow across it, grain, and a note beside the drawing.
QImage photographOf(const Strokes& strokes, const Shot& shot);

} // namespace knarr::test
