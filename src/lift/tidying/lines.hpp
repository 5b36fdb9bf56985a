#pragma once

#include "lift/picture/line_fit.hpp"
#include "lift/picture/strokes.hpp"

/// The first half of tidying: from strokes to straight lines. Lengths are fractions of the drawing's size.
namespace knarr::lift {

struct Line {
    std::array<Vec2, 2> ends;
    bool hidden = false;

    [[nodiscard]] double length() const { return distance(ends[0], ends[1]); }
    [[nodiscard]] Straight straight() const { return straightThrough(ends[0], ends[1]); }
    friend bool operator==(const Line&, const Line&) = default;
};

/// One line from each point to the next.
[[nodiscard]] std::vector<Line> linesAsDrawn(std::span<const Stroke> strokes);

/// Strokes that have the many points of a hand are straightened first.
[[nodiscard]] std::vector<Line> linesAsMeant(std::span<const Stroke> strokes);

/// Makes one hidden line of each row of dashes that were drawn one by one.
[[nodiscard]] std::vector<Line> joinDashes(std::vector<Line> lines);

/// Lines of one pen that run along each other within `width` become one.
[[nodiscard]] std::vector<Line> mergeOverdrawn(std::vector<Line> lines, double width);

/// Takes away what is dashed under a solid line.
[[nodiscard]] std::vector<Line> withoutCoveredDashes(std::span<const Line> lines, double width);

} // namespace knarr::lift
