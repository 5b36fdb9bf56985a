#include "sheet/dimension_lines.hpp"

namespace knarr::sheet {
namespace {

using io::Page;
using Foot = SeenLength::Foot;

constexpr double rowPitch = 7;
constexpr double textRise = 1.1;
/// In less, the arrows stand outside.
constexpr double roomForArrows = 6.5;
constexpr double arrowTail = 4;

/// Where the figure shows the station, and how obscurely.
std::pair<Foot, double> footOf(const Figure& figure, const Station& station, double at, bool isUpright,
                               double tolerance) {
    const auto own = [&](Vec2 point) { return isUpright ? Vec2{point.y, point.x} : point; };
    std::pair<Foot, double> best{{at, geometry::infinity, -geometry::infinity}, geometry::infinity};
    const auto offer = [&](Vec2 point, double obscurity) {
        if (std::abs(own(point).x - at) > tolerance || obscurity > best.second) {
            return;
        }
        const Foot known = obscurity == best.second ? best.first : Foot{at, own(point).y, own(point).y};
        best = {{at, std::min(known.low, own(point).y), std::max(known.high, own(point).y)}, obscurity};
    };
    for (const auto& [from, to, pen] : station.corners.empty() ? std::span<const Page::Line>{} : figure.outline.lines) {
        const double obscurity =
            (pen == Page::Pen::visible ? 0 : 3) + (std::abs(own(to - from).x) <= tolerance ? 0 : 0.4);
        offer(from, obscurity);
        offer(to, obscurity);
    }
    for (const Page::Arc& arc : station.centres.empty() ? std::span<const Page::Arc>{} : figure.outline.arcs) {
        offer(arc.centre, arc.pen == Page::Pen::visible ? 0 : 1);
    }
    for (const std::vector<Vec3>* points : {&station.corners, &station.centres}) {
        std::ranges::for_each(*points,
                              [&](const Vec3& point) { offer(figure.flat(point), figure.hasHiddenLines ? 6 : 100); });
    }
    return best;
}

/// One side of a figure: places are along it, and levels run out from it.
struct Margin {
    bool isUpright = false;
    double sign = -1; ///< Negative to the left and below.
    double edge = 0;  ///< The level that rows start from.

    [[nodiscard]] Vec2 point(double place, double level) const {
        return isUpright ? Vec2{sign * level, place} : Vec2{place, sign * level};
    }
    [[nodiscard]] double levelOf(const Foot& foot) const { return sign * (sign > 0 ? foot.high : foot.low); }
};

/// The middle of a text that no extension line crosses: between the feet if it can be, or else as near as can be.
double placeOfText(double from, double to, double width, std::vector<double> blockers) {
    const double half = width / 2 + 0.7;
    const double tail = to - from < roomForArrows ? 2.6 : 0;
    blockers.insert(blockers.end(), {from, to, from - tail, to + tail, -geometry::infinity, geometry::infinity});
    std::ranges::sort(blockers);
    const double middle = (from + to) / 2;
    std::pair<double, double> best{geometry::infinity, middle};
    for (std::size_t i = 1; i < blockers.size(); ++i) {
        if (blockers[i] - blockers[i - 1] >= 2 * half) {
            const double place = std::max(std::min(middle, blockers[i] - half), blockers[i - 1] + half);
            best = std::min(best, {std::abs(place - middle) + (place > from && place < to ? 0 : 1000), place});
        }
    }
    return best.second;
}

void drawRows(std::vector<SeenLength> lengths, const Margin& margin, Canvas& canvas) {
    struct Taken {
        double from = 0, to = 0;
        int row = 0;
    };
    std::ranges::stable_sort(lengths, {},
                             [](const SeenLength& length) { return length.feet[1].at - length.feet[0].at; });
    std::vector<Taken> taken;
    for (std::size_t i = 0; i < lengths.size(); ++i) {
        const double from = lengths[i].feet[0].at;
        const double to = lengths[i].feet[1].at;
        std::vector<double> blockers;
        for (const SeenLength& later : std::span(lengths).subspan(i + 1)) {
            blockers.insert(blockers.end(), {later.feet[0].at, later.feet[1].at});
        }
        Page::Text text{.text = lengths[i].words.whole(), .degrees = margin.isUpright ? 90.0 : 0.0};
        double place = placeOfText(from, to, text.width(), blockers);
        // Without room for the name, the value stands alone.
        if (place < from || place > to) {
            text.text = lengths[i].words.value;
            place = placeOfText(from, to, text.width(), blockers);
        }
        const double tail = to - from < roomForArrows ? arrowTail : 0;
        Taken own{std::min(from - tail, place - text.width() / 2), std::max(to + tail, place + text.width() / 2), 1};
        for (const Taken& other : taken) {
            own.row =
                other.from < own.to - 0.01 && own.from < other.to - 0.01 ? std::max(own.row, other.row + 1) : own.row;
        }
        for (;; ++own.row) {
            const double level = margin.edge + rowPitch * own.row;
            const Vec2 a = margin.point(from, level);
            const Vec2 b = margin.point(to, level);
            text.at = margin.point(place, level) + (margin.isUpright ? Vec2{-textRise, 0} : Vec2{0, textRise});
            if (canvas.tryToAdd(
                    {.lines = {{margin.point(own.from, level), margin.point(own.to, level), Page::Pen::thin}},
                     .texts = {text},
                     .arrowheads = {arrowhead(a, tail > 0 ? a + (a - b) : b),
                                    arrowhead(b, tail > 0 ? b + (b - a) : a)}})) {
                break;
            }
        }
        for (const Foot& foot : lengths[i].feet) {
            canvas.page.lines.push_back({margin.point(foot.at, margin.levelOf(foot) + 1),
                                         margin.point(foot.at, margin.edge + rowPitch * own.row + 1.2),
                                         Page::Pen::thin});
        }
        taken.push_back(own);
    }
}

/// As near to `wanted`, which is sorted, as they can be with `pitch` between them.
std::vector<double> spacedOut(std::span<const double> wanted, double pitch) {
    std::vector<std::pair<double, double>> runs; // Where each starts, and how many it has.
    for (const double place : wanted) {
        runs.emplace_back(place, 1);
        for (std::size_t last = runs.size() - 1;
             last > 0 && runs[last].first < runs[last - 1].first + pitch * runs[last - 1].second; --last) {
            auto& [start, count] = runs[last - 1];
            start =
                (count * start + runs[last].second * (runs[last].first - pitch * count)) / (count + runs[last].second);
            count += runs[last].second;
            runs.pop_back();
        }
    }
    std::vector<double> places;
    for (const auto& [start, count] : runs) {
        for (int i = 0; i < count; ++i) {
            places.push_back(start + pitch * i);
        }
    }
    return places;
}

void drawOrdinates(std::span<const SeenLength> lengths, const Margin& margin, Canvas& canvas) {
    std::vector<std::pair<Foot, std::string>> marks{{lengths[0].feet[0], "0"}};
    std::ranges::for_each(lengths,
                          [&](const SeenLength& length) { marks.emplace_back(length.feet[1], length.words.value); });
    std::ranges::sort(marks, {}, [](const auto& mark) { return mark.first.at; });
    std::vector<double> wanted;
    std::ranges::for_each(marks, [&](const auto& mark) { wanted.push_back(mark.first.at); });
    const std::vector<double> places = spacedOut(wanted, 3.7);
    double jog = 2;
    for (std::size_t i = 0; i < marks.size(); ++i) {
        jog = std::max(jog, 0.4 * std::abs(places[i] - wanted[i]));
    }
    for (std::size_t i = 0; i < marks.size(); ++i) {
        const std::array path{margin.point(wanted[i], margin.levelOf(marks[i].first) + 1),
                              margin.point(wanted[i], margin.edge + 3), margin.point(places[i], margin.edge + 3 + jog),
                              margin.point(places[i], margin.edge + 5 + jog)};
        for (std::size_t k = 1; k < path.size(); ++k) {
            canvas.page.lines.push_back({path.at(k - 1), path.at(k), Page::Pen::thin});
        }
        Page::Text text{.text = marks[i].second, .degrees = margin.isUpright ? 0.0 : 90.0, .height = 2.8};
        text.at = margin.point(places[i], margin.edge + 5.8 + jog + text.width() / 2) +
                  0.35 * text.height * (margin.isUpright ? Vec2{0, -1} : Vec2{1, 0});
        canvas.page.texts.push_back(text);
    }
}

/// Those that run one way go to the two sides that run that way, each to the one that its feet are nearer to.
void drawLengthsAlong(bool isUpright, std::vector<SeenLength> lengths, double clearance, Canvas& canvas) {
    const std::size_t across = isUpright ? 0 : 1;
    std::array<Margin, 2> margins{Margin{isUpright, -1, -canvas.bounds().low[across]},
                                  Margin{isUpright, 1, canvas.bounds().high[across]}};
    for (Margin& margin : margins) {
        for (const SeenLength& length : lengths) {
            margin.edge = std::max({margin.edge, margin.levelOf(length.feet[0]), margin.levelOf(length.feet[1])});
        }
        margin.edge += clearance;
    }
    if (!lengths.empty() && lengths[0].isOrdinate) {
        // Ordinates cannot step aside, so those along the bottom and the left must not meet at the corner.
        Margin margin = margins[0];
        margin.edge = std::max(margin.edge, isUpright ? -canvas.page.bounds().low.x - 2 : margin.edge);
        drawOrdinates(lengths, margin, canvas);
        return;
    }
    std::array<std::vector<SeenLength>, 2> sides;
    for (SeenLength& length : lengths) {
        std::ranges::sort(length.feet, {}, &Foot::at);
        const auto costOn = [&](std::size_t side) {
            const Margin& margin = margins.at(side);
            return 2 * margin.edge - margin.levelOf(length.feet[0]) - margin.levelOf(length.feet[1]) +
                   (sides.at(side).size() > 2 ? 4.0 * static_cast<double>(sides.at(side).size()) : 0);
        };
        sides.at(costOn(1) + 1 < costOn(0) ? 1 : 0).push_back(length);
    }
    drawRows(sides[0], margins[0], canvas);
    drawRows(sides[1], margins[1], canvas);
}

bool drawAngle(const Slant& slant, Canvas& canvas) {
    const Vec2 corner = canvas.onPaper(slant.given.points[1]);
    const Vec2 a = canvas.onPaper(slant.given.points[0]) - corner;
    const Vec2 b = canvas.onPaper(slant.given.points[2]) - corner;
    Page::Arc arc{corner, std::min({9.0, 0.7 * norm(a), 0.7 * norm(b)}), std::atan2(a.y, a.x),
                  std::atan2(cross(a, b), dot(a, b))};
    Page marks;
    for (int i = 0; i < 12; ++i) {
        marks.lines.push_back({arc.at(i / 12.0), arc.at((i + 1) / 12.0), Page::Pen::thin});
    }
    if (!canvas.tryToAdd(marks)) {
        return false;
    }
    const Canvas::Tip tip{arc.at(0.5), (1 / arc.radius) * (arc.at(0.5) - corner)};
    arc.radius += 5;
    return canvas.tryToAdd({.texts = {{arc.at(0.5) - Vec2{0, 1}, slant.words.value}}}) ||
           canvas.addLeader({&tip, 1}, slant.words.whole());
}

} // namespace

std::optional<SeenLength> seenIn(const Figure& figure, const Length& length, double tolerance) {
    const bool isUpright = figure.axes[1][length.axis] > 0.5;
    if (!isUpright && figure.axes[0][length.axis] < 0.5) {
        return std::nullopt;
    }
    const auto [from, first] = footOf(figure, length.from, length.from.at, isUpright, 3 * tolerance);
    const auto [to, second] = footOf(figure, length.to, length.to.at, isUpright, 3 * tolerance);
    return SeenLength{isUpright, {from, to}, length.words, length.isOrdinate, first + second};
}

void drawLengths(std::span<const SeenLength> lengths, Vec2 clearance, Canvas& canvas) {
    std::array<std::vector<SeenLength>, 2> ways;
    for (SeenLength length : lengths) {
        for (Foot& foot : length.feet) {
            foot = {canvas.scale() * foot.at, canvas.scale() * foot.low, canvas.scale() * foot.high};
        }
        ways.at(length.isUpright ? 1 : 0).push_back(length);
    }
    drawLengthsAlong(false, ways[0], clearance.y, canvas);
    drawLengthsAlong(true, ways[1], clearance.x, canvas);
}

bool showsTrue(const Figure& figure, const Given& given) {
    const std::vector<Vec3>& at = given.points;
    return given.kind == Given::Kind::angle
               ? std::abs(dot(unit(cross(at[0] - at[1], at[2] - at[1])), figure.axes[2])) > 1 - 1e-9
               : std::abs(dot(given.way, figure.axes[2])) < 1e-6 && std::abs(dot(given.way, at[1] - at[0])) > 0;
}

bool drawSlant(const Slant& slant, Canvas& canvas) {
    if (slant.given.kind == Given::Kind::angle) {
        return drawAngle(slant, canvas);
    }
    const Vec2 a = canvas.onPaper(slant.given.points[0]);
    const Vec2 b = canvas.onPaper(slant.given.points[1]);
    Vec2 along = canvas.figure().flat(slant.given.way);
    along = (along.x < -1e-6 || (along.x < 1e-6 && along.y < 0) ? -1 : 1) * along;
    const Vec2 above{-along.y, along.x};
    const double outward = dot(mix(a, b, 0.5) - canvas.bounds().centre().xy(), above) > 0 ? 1 : -1;
    const double span = std::abs(dot(b - a, along));
    Page::Text text{.text = slant.words.whole(), .degrees = std::atan2(along.y, along.x) / geometry::radiansPerDegree};
    text.text = text.width() + 2 < span ? text.text : slant.words.value;
    const double aside = text.width() + 2 < span ? 0 : span / 2 + arrowTail + text.width() / 2;
    for (int i = 0; i < 6; ++i) {
        const Vec2 out = (i < 3 ? outward : -outward) * above;
        const double level = std::max(dot(a, out), dot(b, out)) + rowPitch * (1 + i % 3);
        const Vec2 from = a + (level - dot(a, out)) * out;
        const Vec2 to = b + (level - dot(b, out)) * out;
        const Vec2 middle = mix(from, to, 0.5) + aside * along;
        const double inward = span < roomForArrows ? -1 : 1;
        text.at = middle + textRise * above;
        if (canvas.tryToAdd(
                {.lines = {{a + out, from + out, Page::Pen::thin},
                           {b + out, to + out, Page::Pen::thin},
                           {from, to, Page::Pen::thin},
                           {mix(from, to, 0.5), middle, Page::Pen::thin}},
                 .texts = {text},
                 .arrowheads = {arrowhead(from, mix(from, to, inward)), arrowhead(to, mix(to, from, inward))}})) {
            return true;
        }
    }
    return false;
}

} // namespace knarr::sheet
