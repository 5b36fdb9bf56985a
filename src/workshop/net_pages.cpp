#include "workshop/net_pages.hpp"

#include "geometry/box_tree.hpp"
#include "geometry/segment.hpp"
#include "io/support/text.hpp"
#include "model/error.hpp"
#include "workshop/rows.hpp"
#include "workshop/tabs.hpp"

#include <fmt/core.h>

namespace knarr::workshop {
namespace {

using io::Page;

constexpr double netMargin = 10;
constexpr double keyHeight = 11;
constexpr double tabHeight = 7;
constexpr double mostTiles = 200;

/// Where the pieces lie, in the document's unit.
struct Spread {
    std::vector<Vec2> shifts;
    Vec2 size;

    [[nodiscard]] double scaleToFill(Vec2 room) const { return std::min(room.x / size.x, room.y / size.y); }
};

Spread spreadOut(std::span<const NetPiece> pieces, std::span<const Seam> seams, double gap, Vec2 room) {
    std::vector<geometry::Box> boxes(pieces.size());
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        std::ranges::for_each(pieces[i].faces, [&](auto& face) { boxes[i].add(geometry::boxAround(face.loops[0])); });
    }
    std::ranges::for_each(seams,
                          [&](const Seam& seam) { boxes[seam.lips[0].piece].add(geometry::boxAround(seam.tab)); });
    std::vector<Vec2> sizes;
    std::ranges::for_each(boxes, [&](const geometry::Box& box) { sizes.push_back((box.high - box.low).xy()); });
    Rows rows = packInRows(sizes, gap, room);
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        rows.corners[i] = rows.corners[i] - boxes[i].low.xy();
    }
    return {rows.corners, rows.size};
}

/// Writes the numbers of seams where they touch no line and no other number.
class Numbering {
public:
    explicit Numbering(Page& page) : page_(&page) {
        std::vector<geometry::Box> boxes;
        std::ranges::for_each(page.lines, [&](auto& line) {
            boxes.push_back(geometry::boxAround({line.from, line.to}));
        });
        lines_ = geometry::BoxTree(boxes);
    }

    /// Close by the line, on its left.
    bool write(std::size_t number, Vec2 from, Vec2 to, double smallest) {
        std::string text = std::to_string(number);
        // Upside down, these read as other numbers.
        text += text.find_first_not_of("0689") == std::string::npos && number != 8 ? "." : "";
        const Vec2 along = (1 / distance(from, to)) * (to - from);
        const Vec2 left{-along.y, along.x};
        for (double height = Page::textHeight; height >= smallest;) {
            for (const double share : {0.5, 0.35, 0.65, 0.2, 0.8}) {
                const Page::Text label{mix(from, to, share) + (0.2 + 0.2 * height) * left, text, true,
                                       std::atan2(along.y, along.x) / geometry::radiansPerDegree, height};
                const Vec2 middle = label.at + 0.36 * height * left;
                const Vec2 half = std::max(0.0, label.width() / 2 - 0.3 * height) * along;
                if (const Mark mark{middle - half, middle + half, 0.5 * height}; isFree(mark)) {
                    marks_.push_back(mark);
                    page_->texts.push_back(label);
                    return true;
                }
            }
            height *= 0.8;
        }
        return false;
    }

private:
    /// All within a radius of a segment.
    struct Mark {
        Vec2 from, to;
        double radius = 0;
    };

    [[nodiscard]] bool isFree(const Mark& mark) const {
        bool isClear = true;
        lines_.forEachOverlap(geometry::boxAround({mark.from, mark.to}).grown(mark.radius), [&](std::size_t i) {
            const Page::Line& line = page_->lines[i];
            isClear =
                isClear && geometry::distanceBetweenSegments(mark.from, mark.to, line.from, line.to) > mark.radius;
        });
        return isClear && std::ranges::all_of(marks_, [&](const Mark& other) {
                   return geometry::distanceBetweenSegments(mark.from, mark.to, other.from, other.to) >
                          1.3 * (mark.radius + other.radius);
               });
    }

    Page* page_;
    geometry::BoxTree lines_;
    std::vector<Mark> marks_;
};

Page drawWhole(std::span<const NetPiece> pieces, std::span<const Seam> seams, const Spread& spread, double scale,
               io::Warnings& warnings) {
    Page page{.size = scale * spread.size};
    const auto onPage = [&](std::size_t piece, Vec2 at) { return scale * (at + spread.shifts[piece]); };
    const auto drawFold = [&](std::size_t piece, const NetPiece::Side& side) {
        if (std::abs(*side.bend) > 1e-4) {
            page.lines.push_back({onPage(piece, side.from), onPage(piece, side.to),
                                  *side.bend > 0 ? Page::Pen::mountain : Page::Pen::valley});
        }
    };
    const auto drawCut = [&](std::size_t piece, Vec2 from, Vec2 to) {
        page.lines.push_back({onPage(piece, from), onPage(piece, to)});
    };
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        std::ranges::for_each(pieces[i].folds, [&](const NetPiece::Side& fold) { drawFold(i, fold); });
        for (const NetPiece::Side& cut : pieces[i].cuts) {
            if (!cut.bend) {
                drawCut(i, cut.from, cut.to);
            }
        }
    }
    for (const auto& [lips, tab] : seams) {
        drawCut(lips[1].piece, lips[1].side.from, lips[1].side.to);
        tab.empty() ? drawCut(lips[0].piece, lips[0].side.from, lips[0].side.to)
                    : drawFold(lips[0].piece, lips[0].side);
        for (std::size_t i = 1; i < tab.size(); ++i) {
            drawCut(lips[0].piece, tab[i - 1], tab[i]);
        }
    }
    Numbering numbering(page);
    std::size_t unnumbered = 0;
    for (std::size_t i = 0; i < seams.size(); ++i) {
        const auto write = [&](const Seam::Lip& lip, bool onTab) {
            const Vec2 from = onPage(lip.piece, lip.side.from);
            const Vec2 to = onPage(lip.piece, lip.side.to);
            const double rise =
                onTab ? scale * geometry::distanceToSegment(seams[i].tab[1], lip.side.from, lip.side.to) : 0;
            return onTab ? rise > 2 && numbering.write(i + 1, to, from, 1.8) : numbering.write(i + 1, from, to, 1.2);
        };
        const auto& [lips, tab] = seams[i];
        const bool hasFirst = (!tab.empty() && write(lips[0], true)) || write(lips[0], false);
        unnumbered += hasFirst && write(lips[1], false) ? 0U : 1U;
    }
    if (const auto bare = std::ranges::count_if(seams, [](const Seam& seam) { return seam.tab.empty(); }); bare > 0) {
        warnings.push_back(fmt::format("There is no room for a tab at {}: use tape there.",
                                       model::counted(static_cast<std::size_t>(bare), "seam")));
    }
    if (unnumbered > 0) {
        warnings.push_back(
            fmt::format("At this scale there is no room for the numbers of {}.", model::counted(unnumbered, "seam")));
    }
    return page;
}

void writeKey(const std::string& title, const std::string& facts, Page& page) {
    Page::Text name{{netMargin, netMargin + 5}, title, false};
    const Page::Text rest{.text = facts};
    name.shortenTo(page.size.x - 2 * netMargin - rest.width() - 5);
    page.texts.insert(page.texts.end(), {name, {name.at + Vec2{name.width() + 5, 0}, facts, false}});
    double x = netMargin;
    for (const auto& [pen, words] : {std::pair{Page::Pen::visible, "Cut"},
                                     {Page::Pen::mountain, "Fold away (mountain)"},
                                     {Page::Pen::valley, "Fold toward you (valley)"}}) {
        page.lines.push_back({{x, netMargin + 0.8}, {x + 12, netMargin + 0.8}, pen});
        x += 19 + page.texts.emplace_back(Page::Text{{x + 14, netMargin}, words, false, 0, 2.5}).width();
    }
    page.texts.push_back({{x, netMargin}, "Glue each tab behind the edge with its number.", false, 0, 2.5});
}

/// What lies between two corners, with the first as its origin.
Page tileOf(const Page& whole, Vec2 low, Vec2 high) {
    Page tile;
    for (const auto& [from, to, pen] : whole.lines) {
        double enters = 0;
        double leaves = 1;
        for (const auto& [start, end] : {std::pair{from.x - low.x, to.x - low.x},
                                         {from.y - low.y, to.y - low.y},
                                         {high.x - from.x, high.x - to.x},
                                         {high.y - from.y, high.y - to.y}}) {
            enters = start >= 0 ? enters : std::max(enters, end < 0 ? 1 : start / (start - end));
            leaves = end >= 0 || start < 0 ? leaves : std::min(leaves, start / (start - end));
        }
        if (enters < leaves) {
            tile.lines.push_back({mix(from, to, enters) - low, mix(from, to, leaves) - low, pen});
        }
    }
    for (const Page::Text& text : whole.texts) {
        if (text.bounds().overlaps(geometry::boxAround({low, high}))) {
            tile.texts.emplace_back(text).at = text.at - low;
        }
    }
    return tile;
}

std::vector<Page> tiled(const Page& whole, const NetLayout& layout, const std::string& facts) {
    const Vec2 lying = sizeOf(layout.paper);
    const auto roomOn = [](Vec2 paper) { return paper - Vec2{2 * netMargin, 2 * netMargin + keyHeight}; };
    const auto gridOn = [&](Vec2 paper) {
        return Vec2{std::ceil(whole.size.x / roomOn(paper).x - 1e-9), std::ceil(whole.size.y / roomOn(paper).y - 1e-9)};
    };
    const Vec2 paper = std::ranges::min({lying, Vec2{lying.y, lying.x}}, {},
                                        [&](Vec2 each) { return gridOn(each).x * gridOn(each).y; });
    const Vec2 room = roomOn(paper);
    const Vec2 grid = gridOn(paper);
    if (grid.x * grid.y > mostTiles) {
        throw model::InputError(
            fmt::format("at that scale the net would take {:.0f} sheets; choose a smaller one", grid.x * grid.y));
    }
    const Vec2 corner{netMargin, netMargin + keyHeight};
    const Vec2 start = 0.5 * (whole.size - Vec2{grid.x * room.x, grid.y * room.y});
    std::vector<Page> pages;
    for (int row = 0; row < grid.y; ++row) {
        for (int column = 0; column < grid.x; ++column) {
            const Vec2 low = start + Vec2{column * room.x, (grid.y - 1 - row) * room.y};
            Page& page = pages.emplace_back(Page{.size = paper});
            if (grid == Vec2{1, 1}) {
                page.add(whole, corner - low);
                writeKey(layout.title, facts, page);
                continue;
            }
            page.add(tileOf(whole, low - Vec2{1e-6, 1e-6}, low + room + Vec2{1e-6, 1e-6}), corner);
            page.addRectangle(corner, corner + room, Page::Pen::thin);
            writeKey(layout.title,
                     fmt::format("{}; row {} of {:.0f}, column {} of {:.0f}: join at the frames", facts, row + 1,
                                 grid.y, column + 1, grid.x),
                     page);
        }
    }
    return pages;
}

} // namespace

std::vector<Page> drawNet(std::span<const NetPiece> pieces, model::Unit unit, const NetLayout& layout,
                          io::Warnings& warnings) {
    const Vec2 border{2 * netMargin, 2 * netMargin + keyHeight};
    const Vec2 room = sizeOf(layout.paper) - border;
    // How large the tabs are depends on the scale, and the scale a little on them.
    const double rough =
        layout.scale ? *layout.scale * millimetresIn(unit) : spreadOut(pieces, {}, 0, room).scaleToFill(room);
    if (!std::isfinite(rough)) {
        throw model::InputError("the faces have no size");
    }
    const std::vector<Seam> seams = seamsOf(pieces, tabHeight / rough);
    const Spread spread = spreadOut(pieces, seams, 3 / rough, room);
    const double scale = layout.scale ? rough : spread.scaleToFill(room);
    const Page whole = drawWhole(pieces, seams, spread, scale, warnings);
    const std::string facts = "Scale " + scaleText(scale / millimetresIn(unit));
    if (layout.isTiled) {
        return tiled(whole, layout, facts);
    }
    Page page{.size = Vec2{std::max(room.x, whole.size.x), std::max(room.y, whole.size.y)} + border};
    page.add(whole, 0.5 * (page.size - whole.size + Vec2{0, keyHeight}));
    writeKey(layout.title, facts, page);
    return {page};
}

std::string scaleText(double scale) {
    return model::shortText(std::max(scale, 1.0), 2) + ':' + model::shortText(std::max(1 / scale, 1.0), 2);
}

double scaleFromText(std::string_view text) {
    const std::size_t colon = text.find(':');
    const double paper = model::plainNumber(io::trimmed(text.substr(0, colon))).value_or(0);
    const double real =
        colon == std::string_view::npos ? 1 : model::plainNumber(io::trimmed(text.substr(colon + 1))).value_or(0);
    if (!(paper > 0 && real > 0 && paper < 1e6 * real && real < 1e6 * paper)) {
        throw model::InputError(fmt::format("a scale is written as 1:5 or 2:1, not \"{}\"", io::excerpt(text)));
    }
    return paper / real;
}

} // namespace knarr::workshop
