#include "sheet/canvas.hpp"

#include "geometry/segment.hpp"

#include <map>

namespace knarr::sheet {
namespace {

using io::Page;

bool passesThrough(const geometry::Box& box, Vec2 from, Vec2 to) {
    return box.meetsSegment({from.x, from.y, 0}, {to.x, to.y, 0});
}

Vec2 heading(double degrees) {
    return {std::cos(degrees * geometry::radiansPerDegree), std::sin(degrees * geometry::radiansPerDegree)};
}

/// A leader with its shoulder and text.
Page leaderOf(const Canvas::Tip& tip, Vec2 knee, const std::string& words) {
    const double side = knee.x >= tip.at.x ? 1 : -1;
    Page marks{.lines = {{tip.at, knee, Page::Pen::thin}, {knee, knee + Vec2{2 * side, 0}, Page::Pen::thin}},
               .texts = {{{}, words}}};
    marks.texts[0].at = knee + Vec2{side * (3 + marks.texts[0].width() / 2), -0.35 * Page::textHeight};
    if (tip.out) {
        marks.arrowheads.push_back(arrowhead(tip.at, knee));
    } else {
        marks.arcs.push_back({tip.at, 0.25, 0, 2 * geometry::pi});
    }
    return marks;
}

} // namespace

std::array<Vec2, 3> arrowhead(Vec2 tip, Vec2 from) {
    const Vec2 back = (2.4 / std::max(distance(tip, from), 1e-9)) * (from - tip);
    return {tip, tip + back + 0.17 * Vec2{-back.y, back.x}, tip + back - 0.17 * Vec2{-back.y, back.x}};
}

Canvas::Canvas(const Figure& figure, double scale) : page(figure.outline), figure_(&figure), scale_(scale) {
    for (Page::Line& line : page.lines) {
        line = {scale * line.from, scale * line.to, line.pen};
    }
    for (Page::Arc& arc : page.arcs) {
        arc.centre = scale * arc.centre;
        arc.radius *= scale;
        for (int i = 0; i < 32; ++i) {
            strokes_.push_back({arc.at(i / 32.0), arc.at((i + 1) / 32.0)});
        }
    }
    addHatching();
    addCentreMarks();
    std::ranges::for_each(page.lines, [&](const Page::Line& line) { strokes_.push_back({line.from, line.to}); });
    std::vector<geometry::Box> boxes;
    std::ranges::for_each(strokes_, [&](const auto& stroke) { boxes.push_back(geometry::boxAround(stroke)); });
    tree_ = geometry::BoxTree(boxes);
    firstNote_ = page.lines.size();
}

/// Neighbouring bodies differ in slope or spacing.
void Canvas::addHatching() {
    const double reach = figure_->bounds.diagonal() / 2;
    for (std::size_t body = 0; body < figure_->cutFaces.size(); ++body) {
        const Vec2 way = heading(body % 2 == 0 ? 45 : 135);
        const double pitch = (1.4 + 0.35 * static_cast<double>(body / 2 % 3)) / scale_;
        for (int i = 0; i * pitch < 2 * reach; ++i) {
            const Vec2 through = figure_->bounds.centre().xy() + (i * pitch - reach) * Vec2{-way.y, way.x};
            const std::vector<double> crossings = crossingsOf(figure_->cutFaces[body], through, way);
            for (std::size_t k = 1; k < crossings.size(); k += 2) {
                page.lines.push_back({scale_ * (through + crossings[k - 1] * way),
                                      scale_ * (through + crossings[k] * way), Page::Pen::thin});
            }
        }
    }
}

void Canvas::addCentreMarks() {
    std::map<std::array<long, 2>, std::pair<Vec2, double>> marks;
    for (const Page::Arc& arc : page.arcs) {
        // A corner's fillet needs none.
        if (arc.sweep > 2 && figure_->hasHiddenLines) {
            auto& [centre, arm] = marks[{std::lround(100 * arc.centre.x), std::lround(100 * arc.centre.y)}];
            centre = arc.centre;
            arm = std::max(arm, std::min(arc.radius + 1.5, 5.0));
        }
    }
    for (const auto& [key, mark] : marks) {
        for (const Vec2 arm : {Vec2{mark.second, 0}, Vec2{0, mark.second}}) {
            page.lines.push_back({mark.first - arm, mark.first + arm, Page::Pen::thin});
        }
    }
}

bool Canvas::hasRoomFor(const Page::Text& text) const {
    const geometry::Box box = text.bounds().grown(0.2);
    bool isFree =
        std::ranges::none_of(page.texts, [&](const Page::Text& other) { return other.bounds().overlaps(box); }) &&
        std::ranges::none_of(page.arrowheads, [&](auto& head) { return geometry::boxAround(head).overlaps(box); }) &&
        std::ranges::none_of(std::span(page.lines).subspan(firstNote_),
                             [&](const Page::Line& line) { return passesThrough(box, line.from, line.to); });
    tree_.forEachWhere([&](const geometry::Box& near) { return isFree && near.overlaps(box); },
                       [&](std::size_t i) { isFree = !passesThrough(box, strokes_[i][0], strokes_[i][1]); });
    return isFree;
}

bool Canvas::crossesText(Vec2 from, Vec2 to) const {
    return std::ranges::any_of(
        page.texts, [&](const Page::Text& text) { return passesThrough(text.bounds().grown(0.1), from, to); });
}

bool Canvas::tryToAdd(const Page& marks) {
    const bool fits =
        std::ranges::all_of(marks.texts, [&](const Page::Text& text) { return hasRoomFor(text); }) &&
        std::ranges::none_of(marks.lines, [&](const Page::Line& line) { return crossesText(line.from, line.to); });
    if (fits) {
        page.add(marks, {});
    }
    return fits;
}

void Canvas::writeNear(Vec2 middle, const std::string& words) {
    // Far enough out there is always room.
    for (int i = 0;; ++i) {
        const Vec2 at = middle + 0.6 * std::sqrt(i) * heading(137.5 * i);
        if (tryToAdd({.texts = {{at - Vec2{0, 0.35 * Page::textHeight}, words}}})) {
            return;
        }
    }
}

int Canvas::notesCrossedBy(Vec2 from, Vec2 to) const {
    return static_cast<int>(
        std::ranges::count_if(std::span(page.lines).subspan(firstNote_), [&](const Page::Line& line) {
            return geometry::distanceBetweenSegments(from, to, line.from, line.to) < 0.5;
        }));
}

bool Canvas::addLeader(std::span<const Tip> tips, const std::string& words) {
    const geometry::Box used = page.bounds();
    const geometry::Box own = bounds();
    std::optional<Page> best;
    double least = geometry::infinity;
    const auto weigh = [&](const Tip& tip, Vec2 way, double length, double extra) {
        Page marks = leaderOf(tip, tip.at + length * way, words);
        geometry::Box grown = marks.texts[0].bounds();
        // Text is best beside the figure, but not where it makes the view take more of the sheet.
        double cost = extra + length + (grown.overlaps(own) ? (tip.out ? 12 : 40) : 0);
        grown.add(used);
        cost += 1.5 * dot((grown.high - grown.low) - (used.high - used.low), Vec3{1, 1, 0});
        cost += cost < least ? 9 * notesCrossedBy(tip.at + way, marks.lines[0].to) : 0;
        if (cost < least && hasRoomFor(marks.texts[0]) &&
            std::ranges::none_of(marks.lines,
                                 [&](const Page::Line& line) { return crossesText(line.from, line.to); })) {
            least = cost;
            best = std::move(marks);
        }
    };
    for (const double length : {6.0, 10.0, 15.0, 21.0, 28.0, 37.0, 48.0, 62.0, 80.0, 110.0}) {
        for (std::size_t i = 0; i < tips.size() && length < least; i += 1 + tips.size() / 60) {
            const Tip& tip = tips[i];
            if (tip.out) {
                weigh(tip, *tip.out, length, std::abs(tip.out->x * tip.out->y) < 0.1 ? 15 : 0);
                weigh(tip, -1 * *tip.out, length, 25);
            }
            for (const double degrees : {25, 60, 120, 155, 205, 240, 300, 335}) {
                weigh(tip, heading(degrees), length, tip.out ? 45 - 20 * dot(*tip.out, heading(degrees)) : 0);
            }
        }
    }
    if (best) {
        page.add(*best, {});
    }
    return best.has_value();
}

} // namespace knarr::sheet
