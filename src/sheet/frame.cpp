#include "sheet/frame.hpp"

#include "model/typing/value_text.hpp"

#include <fmt/format.h>

#include <set>

namespace knarr::sheet {
namespace {

using io::Page;

constexpr double border = 8;
constexpr double blockWidth = 125;
constexpr double blockHeight = 21;
constexpr double smallText = 2.5;
constexpr double notePitch = 3.5;
constexpr std::size_t mostNoteLines = 14;

std::vector<std::string> noteLinesOn(Vec2 paper, const TitleBlock& block) {
    std::vector<std::string> lines;
    const double width = paper.x - 2 * border - blockWidth - 4;
    for (const std::string& note : block.notes) {
        // Lists are broken between their items.
        for (std::size_t start = 0, end = 0; start < note.size(); start = end + 1) {
            end = std::min(note.find("; ", start), note.size() - 1) + 1;
            const std::string item = note.substr(start, end - start);
            if (start > 0 && Page::Text{.text = lines.back() + ' ' + item, .height = smallText}.width() <= width) {
                lines.back() += ' ' + item;
            } else {
                std::ranges::move(io::wrapped(item, width, smallText), std::back_inserter(lines));
            }
        }
    }
    if (lines.size() > mostNoteLines) {
        lines[mostNoteLines - 1] = fmt::format("and {} more lines", lines.size() - mostNoteLines + 1);
        lines.resize(mostNoteLines);
    }
    return lines;
}

/// A cut cone from the side and from its narrow end, placed as the views are.
void drawAngleSymbol(Angle angle, Vec2 middle, Page& page) {
    const Vec2 cone = middle + Vec2{angle == Angle::third ? 4.5 : -4.5, 0};
    const std::array corners{cone + Vec2{-3, -1.5}, cone + Vec2{3, -3}, cone + Vec2{3, 3}, cone + Vec2{-3, 1.5}};
    for (std::size_t i = 0; i < corners.size(); ++i) {
        page.lines.push_back({corners.at(i), corners.at((i + 1) % corners.size()), Page::Pen::thin});
    }
    for (const double radius : {1.5, 3.0}) {
        page.arcs.push_back({middle + (middle - cone), radius, 0, 2 * geometry::pi, Page::Pen::thin});
    }
    page.texts.push_back(
        {middle - Vec2{0, 8}, angle == Angle::third ? "Third angle" : "First angle", true, 0, smallText});
}

void writeCell(Vec2 low, double width, const std::string& words, double height, Page& page) {
    if (!words.empty()) {
        page.texts.emplace_back(Page::Text{low + Vec2{1.5, 1.9}, words, false, 0, height}).shortenTo(width - 3);
    }
}

struct Column {
    std::string heading;
    double width = 0;
};

/// Returns the bottom of the row.
double drawRow(std::span<const Column> columns, std::span<const std::vector<std::string>> cells, Vec2 top,
               double height, Page& page) {
    for (std::size_t i = 0; i < columns.size(); ++i) {
        page.addRectangle(top - Vec2{0, height}, top + Vec2{columns[i].width, 0}, Page::Pen::thin);
        for (std::size_t line = 0; line < cells[i].size(); ++line) {
            writeCell(top - Vec2{0, 6.5 + 4.5 * static_cast<double>(line)}, columns[i].width, cells[i][line],
                      Page::textHeight, page);
        }
        top.x += columns[i].width;
    }
    return top.y - height;
}

std::vector<std::string> cellsOf(const workshop::Cut& cut, const model::Document& solid,
                                 const std::map<std::string, std::size_t>& items) {
    std::vector<std::string> cells{workshop::namesOf(cut.names), std::to_string(cut.names.size())};
    for (const double length : cut.size) {
        cells.push_back(lengthText(solid, length, model::Medium::print));
    }
    cells.push_back(cut.material);
    if (!items.empty()) {
        std::set<std::size_t> numbers;
        std::ranges::for_each(cut.names, [&](const std::string& name) { numbers.insert(items.at(name)); });
        cells.insert(cells.begin(), fmt::format("{}", fmt::join(numbers, ", ")));
    }
    return cells;
}

} // namespace

geometry::Box roomWithin(Vec2 paper, const TitleBlock& block) {
    const double band = std::max(blockHeight, 2 + notePitch * static_cast<double>(noteLinesOn(paper, block).size()));
    return geometry::boxAround({Vec2{border + 3, border + band + 3}, paper - Vec2{border + 3, border + 3}});
}

void drawFrame(const TitleBlock& block, Page& page) {
    const Vec2 low{page.size.x - border - blockWidth, border};
    constexpr double wordsWidth = blockWidth - 22;
    page.addRectangle({border, border}, page.size - Vec2{border, border}, Page::Pen::visible);
    page.addRectangle(low, low + Vec2{blockWidth, blockHeight}, Page::Pen::visible);
    const auto addCell = [&](Vec2 corner, Vec2 size, const std::string& words, double height) {
        page.addRectangle(low + corner, low + corner + size, Page::Pen::thin);
        writeCell(low + corner, size.x, words, height, page);
    };
    addCell({0, 12}, {wordsWidth, 9}, block.title, 5);
    addCell({0, 6}, {wordsWidth, 6}, block.details, 2.8);
    addCell({0, 0}, {25, 6}, block.scale, smallText);
    addCell({25, 0}, {wordsWidth - 50, 6}, block.units, smallText);
    addCell({wordsWidth - 25, 0}, {25, 6}, block.number, smallText);
    if (block.angle) {
        drawAngleSymbol(*block.angle, low + Vec2{blockWidth - 11, 13}, page);
    }
    const std::vector<std::string> lines = noteLinesOn(page.size, block);
    for (std::size_t i = 0; i < lines.size(); ++i) {
        page.texts.push_back({{border + 2, border + 2 + notePitch * static_cast<double>(lines.size() - 1 - i)},
                              lines[i],
                              false,
                              0,
                              smallText});
    }
}

std::string unitsNote(const model::Document& document) {
    return fmt::format("Dimensions in {}", document.units == model::Unit::inch   ? "inches"
                                           : document.units != model::Unit::foot ? symbolOf(document.units)
                                           : document.fractions                  ? "feet, or feet and inches"
                                                                                 : "feet");
}

std::vector<Page> drawCutTable(const model::Document& solid, Vec2 paper,
                               const std::map<std::string, std::size_t>& items) {
    const geometry::Box room = roomWithin(paper, {});
    std::vector<Column> columns{{"Names", 0},  {"Count", 14},     {"Length", 24},
                                {"Width", 24}, {"Thickness", 24}, {"Material", 32}};
    columns[0].width = room.high.x - room.low.x - (items.empty() ? 118 : 134);
    columns.insert(columns.begin(), items.empty() ? 0 : 1, {"Part", 16});
    std::vector<std::vector<std::string>> headings;
    std::ranges::for_each(columns, [&](const Column& column) { headings.push_back({column.heading}); });
    std::vector<Page> pages;
    double top = -geometry::infinity;
    for (const workshop::Cut& cut : workshop::cutList(solid)) {
        std::vector<std::vector<std::string>> cells;
        std::size_t lines = 1;
        for (const std::string& text : cellsOf(cut, solid, items)) {
            std::vector<std::string>& cell = cells.emplace_back(io::wrapped(text, columns[cells.size()].width - 3));
            if (constexpr std::size_t mostLines = 20; cell.size() > mostLines) {
                cell.resize(mostLines);
                cell.back() = "and more";
            }
            lines = std::max(lines, cell.size());
        }
        const double height = 2.5 + 4.5 * static_cast<double>(lines);
        if (top - height < room.low.y) {
            top = drawRow(columns, headings, {room.low.x, room.high.y}, 7, pages.emplace_back(Page{.size = paper}));
            pages.back().lines.push_back({{room.low.x, top}, {room.high.x, top}});
        }
        top = drawRow(columns, cells, {room.low.x, top}, height, pages.back());
    }
    return pages;
}

} // namespace knarr::sheet
