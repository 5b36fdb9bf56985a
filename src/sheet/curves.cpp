#include "sheet/curves.hpp"

#include "geometry/box.hpp"

#include <fmt/core.h>

#include <span>

namespace knarr::sheet {
namespace {

using io::Page;

constexpr double fullTurn = 2 * geometry::pi;

/// How many lines, and with more weight texts, pass through the box.
int clutterIn(const geometry::Box& box, const Page& page) {
    const auto flat = [](Vec2 at) { return Vec3{at.x, at.y, 0}; };
    int count = 0;
    for (const Page::Line& line : page.lines) {
        count += box.meetsSegment(flat(line.from), flat(line.to)) ? 1 : 0;
    }
    for (const Page::Arc& arc : page.arcs) {
        for (int i = 0; i < 16; ++i) {
            count += box.meetsSegment(flat(arc.at(i / 16.0)), flat(arc.at((i + 1) / 16.0))) ? 1 : 0;
        }
    }
    for (const Page::Text& text : page.texts) {
        const double angle = text.degrees * geometry::radiansPerDegree;
        const Vec2 half =
            (0.3 * Page::textHeight * static_cast<double>(text.text.size())) * Vec2{std::cos(angle), std::sin(angle)};
        count += box.grown(Page::textHeight).meetsSegment(flat(text.at - half), flat(text.at + half)) ? 20 : 0;
    }
    return count;
}

void addLeader(std::span<const Page::Arc> arcs, const std::string& text, Page& page) {
    const Vec2 half{0.3 * Page::textHeight * static_cast<double>(text.size()), 0.6 * Page::textHeight};
    std::pair<double, std::array<Vec2, 3>> best{geometry::infinity, {}};
    for (const Page::Arc& arc : arcs.first(std::min<std::size_t>(arcs.size(), 4))) {
        for (const double share : {0.5, 0.125, 0.375, 0.625, 0.875}) {
            const Vec2 tip = arc.at(share);
            const Vec2 out = (1 / arc.radius) * (tip - arc.centre);
            for (const double length : {4.0, 8.0, 13.0, 19.0}) {
                const Vec2 knee = tip + length * out;
                const Vec2 middle = knee + Vec2{std::copysign(half.x, out.x), 0};
                const double cost = clutterIn(geometry::boxAround({middle - half, middle + half}), page) + length / 30 +
                                    (std::abs(out.x * out.y) < 0.1 ? 0.5 : 0);
                best = cost < best.first ? std::pair{cost, std::array{tip, knee, middle}} : best;
            }
        }
    }
    const auto& [tip, knee, middle] = best.second;
    const Vec2 back = (2 / distance(tip, knee)) * (knee - tip);
    for (const Vec2 end :
         {knee, tip + back + 0.25 * Vec2{-back.y, back.x}, tip + back - 0.25 * Vec2{-back.y, back.x}}) {
        page.lines.push_back({tip, end, Page::Pen::thin});
    }
    page.texts.push_back({middle - Vec2{0, 0.35 * Page::textHeight}, text});
}

} // namespace

void Curves::add(Vec2 centre, double radius, Vec2 from, Vec2 to, Page::Pen pen) {
    Circle& circle =
        circles_
            .try_emplace({std::lround(1e3 * radius), std::lround(1e3 * centre.x), std::lround(1e3 * centre.y)},
                         Circle{centre, radius})
            .first->second;
    const double sweep = std::atan2(cross(from - centre, to - centre), dot(from - centre, to - centre));
    const Vec2 first = (sweep < 0 ? to : from) - centre;
    const double start = std::fmod(std::atan2(first.y, first.x) + fullTurn, fullTurn);
    Spans& spans = pen == Page::Pen::visible ? circle.seen : circle.hidden;
    spans.push_back({start, std::min(start + std::abs(sweep), fullTurn)});
    spans.insert(spans.end(), start + std::abs(sweep) > fullTurn ? 1 : 0, {0, start + std::abs(sweep) - fullTurn});
}

std::vector<Page::Arc> Curves::arcsOf(const Circle& circle, const Spans& spans, const Spans& covered, Page::Pen pen) {
    constexpr double hair = 1e-5;
    std::vector<double> cuts;
    for (const Spans* list : {&spans, &covered}) {
        std::ranges::for_each(*list, [&](const auto& span) { cuts.insert(cuts.end(), span.begin(), span.end()); });
    }
    std::ranges::sort(cuts);
    std::vector<Page::Arc> arcs;
    for (std::size_t i = 1; i < cuts.size(); ++i) {
        const auto holds = [&](const auto& span) { return span[0] <= cuts[i - 1] + hair && span[1] >= cuts[i] - hair; };
        if (cuts[i] - cuts[i - 1] <= 2 * hair || std::ranges::none_of(spans, holds) ||
            std::ranges::any_of(covered, holds)) {
            continue;
        }
        if (arcs.empty() || arcs.back().start + arcs.back().sweep < cuts[i - 1] - 10 * hair) {
            arcs.push_back({circle.centre, circle.radius, cuts[i - 1], 0, pen});
        }
        arcs.back().sweep = cuts[i] - arcs.back().start;
    }
    if (!arcs.empty() && arcs[0].start < 10 * hair && arcs.back().start + arcs.back().sweep > fullTurn - 10 * hair) {
        arcs.back().sweep =
            fullTurn - arcs.back().start + (arcs.size() > 1 ? arcs[0].start + arcs[0].sweep : arcs[0].start);
        arcs.erase(arcs.begin(), arcs.begin() + (arcs.size() > 1 ? 1 : 0));
    }
    return arcs;
}

void Curves::draw(Page& page, bool withCentreMarks) const {
    std::map<std::array<long, 2>, std::pair<Vec2, double>> marks;
    for (const auto& [key, circle] : circles_) {
        for (const auto& arcs : {arcsOf(circle, circle.seen, {}, Page::Pen::visible),
                                 arcsOf(circle, circle.hidden, circle.seen, Page::Pen::hidden)}) {
            page.arcs.insert(page.arcs.end(), arcs.begin(), arcs.end());
            // A corner's fillet needs none. The largest circle about a centre comes last.
            if (withCentreMarks && std::ranges::any_of(arcs, [](const Page::Arc& arc) { return arc.sweep > 2; })) {
                marks[{key[1], key[2]}] = {circle.centre, std::min(circle.radius + 1.5, 5.0)};
            }
        }
    }
    for (const auto& [key, mark] : marks) {
        for (const Vec2 arm : {Vec2{mark.second, 0}, Vec2{0, mark.second}}) {
            page.lines.push_back({mark.first - arm, mark.first + arm, Page::Pen::thin});
        }
    }
}

void Curves::label(const std::function<std::string(double)>& sizeText, Page& page) const {
    // Lettering has more radii than a sheet could show, so those that most of the outline has come first.
    constexpr std::size_t mostLabels = 10;
    std::map<std::string, std::vector<Page::Arc>> bySize;
    for (const auto& [key, circle] : circles_) {
        Spans all = circle.seen;
        all.insert(all.end(), circle.hidden.begin(), circle.hidden.end());
        for (const Page::Arc& arc : arcsOf(circle, all, {}, Page::Pen::visible)) {
            if (arc.sweep > 0.5) {
                bySize[arc.sweep > 1.4 * geometry::pi ? "Ø" + sizeText(2 * arc.radius) : 'R' + sizeText(arc.radius)]
                    .push_back(arc);
            }
        }
    }
    std::vector<std::pair<std::string, std::vector<Page::Arc>>> sizes(bySize.begin(), bySize.end());
    std::ranges::stable_sort(sizes, std::greater{}, [](const auto& size) {
        return size.second[0].sweep * static_cast<double>(size.second.size());
    });
    sizes.resize(std::min(sizes.size(), mostLabels));
    for (const auto& [text, arcs] : sizes) {
        addLeader(arcs, arcs.size() > 1 ? fmt::format("{}× {}", arcs.size(), text) : text, page);
    }
}

} // namespace knarr::sheet
