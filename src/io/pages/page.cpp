#include "io/pages/page.hpp"

namespace knarr::io {
namespace {

bool continuesLetter(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

/// As a share of the height, in a font as wide as DejaVu Sans. A letter counts at its first byte.
double widthOfLetter(char byte) {
    const auto isIn = [&](std::string_view letters) { return letters.find(byte) != std::string_view::npos; };
    if (const auto code = static_cast<unsigned char>(byte); code >= 0x80U) {
        return continuesLetter(byte) ? 0 : code < 0xE0U ? 0.84 : 1;
    }
    return isIn(" .,:;/'|ijlIJ")        ? 0.34
           : isIn("frt()[]-!")          ? 0.42
           : isIn("mW@%")               ? 1
           : isIn("wM=+<>#&~^")         ? 0.86
           : byte >= 'A' && byte <= 'Z' ? 0.76
                                        : 0.64;
}

} // namespace

Vec2 sizeOf(Paper paper) {
    return paper == Paper::a4 ? Vec2{297, 210} : paper == Paper::a3 ? Vec2{420, 297} : Vec2{279.4, 215.9};
}

double Page::Text::width() const {
    double sum = 0;
    std::ranges::for_each(text, [&](char byte) { sum += widthOfLetter(byte); });
    return height * sum;
}

geometry::Box Page::Text::bounds() const {
    const Vec2 along{std::cos(degrees * geometry::radiansPerDegree), std::sin(degrees * geometry::radiansPerDegree)};
    const Vec2 way = width() * along;
    const Vec2 start = centred ? at - 0.5 * way : at;
    geometry::Box box;
    for (const double rise : {-0.25 * height, 0.95 * height}) {
        box.add(start + rise * Vec2{-along.y, along.x});
        box.add(start + way + rise * Vec2{-along.y, along.x});
    }
    return box;
}

void Page::Text::shortenTo(double most) {
    if (width() <= most) {
        return;
    }
    std::size_t end = 0;
    for (double used = height; end < text.size() && (used += height * widthOfLetter(text[end])) <= most;) {
        ++end;
    }
    text = text.substr(0, end) + "…";
}

void Page::add(const Page& other, Vec2 shift) {
    for (const auto& [from, to, pen] : other.lines) {
        lines.push_back({from + shift, to + shift, pen});
    }
    for (const Text& text : other.texts) {
        texts.emplace_back(text).at = text.at + shift;
    }
    for (const Arc& arc : other.arcs) {
        arcs.emplace_back(arc).centre = arc.centre + shift;
    }
    for (const auto& [a, b, c] : other.arrowheads) {
        arrowheads.push_back({a + shift, b + shift, c + shift});
    }
}

void Page::addRectangle(Vec2 low, Vec2 high, Pen pen) {
    for (const Vec2 corner : {Vec2{low.x, high.y}, Vec2{high.x, low.y}}) {
        lines.insert(lines.end(), {{low, corner, pen}, {corner, high, pen}});
    }
}

geometry::Box Page::bounds() const {
    geometry::Box box;
    for (const Line& line : lines) {
        box.add(line.from);
        box.add(line.to);
    }
    for (const Arc& arc : arcs) {
        for (int i = 0; i <= 64; ++i) {
            box.add(arc.at(i / 64.0));
        }
    }
    std::ranges::for_each(texts, [&](const Text& text) { box.add(text.bounds()); });
    std::ranges::for_each(arrowheads, [&](const auto& corners) { box.add(geometry::boxAround(corners)); });
    return box;
}

std::vector<std::string> wrapped(std::string_view text, double width, double height) {
    std::vector<std::string> lines;
    for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
        end = std::min(text.find_first_of(" \n\r\t", start), text.size());
        Page::Text word{.text = std::string(text.substr(start, end - start)), .height = height};
        word.shortenTo(width);
        if (lines.empty() || Page::Text{.text = lines.back() + ' ' + word.text, .height = height}.width() > width) {
            lines.push_back(word.text);
        } else {
            lines.back() += ' ' + word.text;
        }
    }
    return lines;
}

} // namespace knarr::io
