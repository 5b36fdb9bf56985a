#include "sheet/curves.hpp"

#include <span>

namespace knarr::sheet {
namespace {

using io::Page;

constexpr double fullTurn = 2 * geometry::pi;

} // namespace

void Curves::add(Vec2 centre, double radius, Vec2 from, Vec2 to, Page::Pen pen) {
    Circle& circle =
        circles_
            .try_emplace({std::lround(radius / grain_), std::lround(centre.x / grain_), std::lround(centre.y / grain_)},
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

std::vector<Page::Arc> Curves::arcs() const {
    std::vector<Page::Arc> all;
    for (const auto& [key, circle] : circles_) {
        std::ranges::move(arcsOf(circle, circle.seen, {}, Page::Pen::visible), std::back_inserter(all));
        std::ranges::move(arcsOf(circle, circle.hidden, circle.seen, Page::Pen::hidden), std::back_inserter(all));
    }
    return all;
}

} // namespace knarr::sheet
