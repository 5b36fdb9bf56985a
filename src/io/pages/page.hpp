#pragma once

#include "geometry/box.hpp"

#include <array>
#include <span>
#include <string>
#include <vector>

namespace knarr::io {

enum class Paper { a4, a3, letter };

/// In millimetres, lying on its long side.
[[nodiscard]] Vec2 sizeOf(Paper paper);

/// A printed sheet, in millimetres from its bottom left corner.
struct Page {
    static constexpr double textHeight = 3;

    enum class Pen { visible, hidden, thin, centre, mountain, valley };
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
        double degrees = 0, height = textHeight;

        /// The room that it is given. A PDF narrows it to that if the font is wider.
        [[nodiscard]] double width() const;
        [[nodiscard]] geometry::Box bounds() const;
        /// Ends it in an ellipsis if it is wider.
        void shortenTo(double most);
    };

    Vec2 size{297, 210};
    std::vector<Line> lines;
    std::vector<Text> texts;
    std::vector<Arc> arcs;
    std::vector<std::array<Vec2, 3>> arrowheads;

    void add(const Page& other, Vec2 shift);
    void addRectangle(Vec2 low, Vec2 high, Pen pen);
    /// Of all that is on it.
    [[nodiscard]] geometry::Box bounds() const;
};

/// Broken at spaces into lines no wider than `width`. A word that is wider is shortened.
[[nodiscard]] std::vector<std::string> wrapped(std::string_view text, double width, double height = Page::textHeight);

/// One below the other.
[[nodiscard]] std::string writeSvg(std::span<const Page> pages);
[[nodiscard]] std::string writePdf(std::span<const Page> pages);

} // namespace knarr::io
