#include "natural/line_drawing.hpp"

#include "geometry/segment.hpp"
#include "model/document.hpp"

#include <utility>

namespace knarr::natural {

void LineDrawing::sortJunction(std::size_t junction) {
    Junction& own = junctions[junction];
    const auto angleOf = [&](std::size_t line) {
        const Vec2 way = (lines[line].ends[0] == junction ? 1 : -1) * spanOf(line);
        return std::atan2(way.y, way.x);
    };
    std::ranges::sort(own.lines, {}, angleOf);
    std::vector<double> gaps;
    for (std::size_t i = 0; i < own.lines.size(); ++i) {
        const double gap = angleOf(own.lines[i]) - angleOf(own.lines[(i + own.lines.size() - 1) % own.lines.size()]);
        gaps.push_back(gap <= 0 ? gap + 2 * geometry::pi : gap);
    }
    const auto widest = std::ranges::max_element(gaps);
    std::ranges::rotate(own.lines, own.lines.begin() + (widest - gaps.begin()));
    const double shortest = std::min(norm(spanOf(own.lines.front())), norm(spanOf(own.lines.back())));
    const bool isStraight =
        std::abs(*widest - geometry::pi) < std::min(2e-5 / shortest + noise * (4 / shortest + 7), 0.25);
    own.kind = own.lines.size() == 2    ? Junction::Kind::corner
               : own.lines.size() > 3   ? Junction::Kind::star
               : isStraight             ? Junction::Kind::tee
               : *widest > geometry::pi ? Junction::Kind::arrow
                                        : Junction::Kind::fork;
}

void LineDrawing::findRegions() {
    struct Cycle {
        std::vector<std::pair<std::size_t, std::size_t>> sides; ///< Each line, and the end that it is walked from.
        geometry::Polygon outline;
    };
    std::vector<std::array<bool, 2>> isWalked(lines.size());
    std::vector<Cycle> cycles;
    for (std::size_t first = 0; first < 2 * lines.size(); ++first) {
        Cycle cycle;
        for (std::size_t line = first / 2, end = first % 2; !std::exchange(isWalked[line].at(end), true);) {
            cycle.sides.emplace_back(line, end);
            cycle.outline.push_back(junctions[lines[line].ends.at(end)].at);
            const std::size_t next = lines[line].ends.at(1 - end);
            const std::vector<std::size_t>& around = junctions[next].lines;
            line = around[(static_cast<std::size_t>(std::ranges::find(around, line) - around.begin()) + around.size() -
                           1) %
                          around.size()];
            end = lines[line].ends[0] == next ? 0 : 1;
        }
        cycles.insert(cycles.end(), cycle.sides.empty() ? 0 : 1, cycle);
    }
    // The smallest first, so that a hole goes to the nearest region around it.
    std::ranges::sort(cycles, {}, [](const Cycle& cycle) {
        const double area = geometry::signedArea(cycle.outline);
        return area > 0 ? area : geometry::infinity;
    });
    regions.resize(1);
    for (const Cycle& cycle : cycles) {
        const std::size_t start = lines[cycle.sides[0].first].ends.at(cycle.sides[0].second);
        const auto around = std::find_if(regions.begin() + 1, regions.end(), [&](const Area& area) {
            return geometry::signedArea(cycle.outline) <= 0 && !model::includes(area.junctions, start) &&
                   geometry::Region(area.loops[0]).contains(cycle.outline[0]);
        });
        const std::size_t region = geometry::signedArea(cycle.outline) > 0 ? regions.size()
                                   : around == regions.end()               ? 0
                                                             : static_cast<std::size_t>(around - regions.begin());
        regions.resize(std::max(regions.size(), region + 1));
        regions[region].loops.push_back(cycle.outline);
        for (const auto& [line, end] : cycle.sides) {
            lines[line].sides.at(end) = region;
            regions[region].lines.push_back(line);
            regions[region].junctions.push_back(lines[line].ends.at(end));
        }
    }
    for (Area& area : regions) {
        area.shape = geometry::Region(area.loops);
        model::makeSet(area.junctions);
    }
}

std::optional<LineDrawing> LineDrawing::of(std::span<const Vec2> points, std::vector<Line> lines, double noise) {
    LineDrawing drawing;
    drawing.noise = noise;
    drawing.lines = std::move(lines);
    std::ranges::for_each(points, [&](Vec2 at) { drawing.junctions.push_back({at}); });
    for (std::size_t line = 0; line < drawing.lines.size(); ++line) {
        const auto [a, b] = drawing.lines[line].ends;
        for (const Line& other : std::span(drawing.lines).first(line)) {
            const bool isJoined = model::includes(other.ends, a) || model::includes(other.ends, b);
            if (isJoined ? std::ranges::is_permutation(other.ends, std::array{a, b})
                         : geometry::crossingOf(points[a], points[b], points[other.ends[0]], points[other.ends[1]])
                               .has_value()) {
                return std::nullopt;
            }
        }
        drawing.junctions[a].lines.push_back(line);
        drawing.junctions[b].lines.push_back(line);
    }
    for (std::size_t junction = 0; junction < points.size(); ++junction) {
        if (drawing.junctions[junction].lines.size() < 2) {
            return std::nullopt;
        }
        drawing.sortJunction(junction);
    }
    drawing.findRegions();
    const bool parts =
        std::ranges::all_of(drawing.lines, [](const Line& line) { return line.sides[0] != line.sides[1]; });
    return parts && drawing.regions.size() > 1 && drawing.regions[0].loops.size() == 1
               ? std::optional(std::move(drawing))
               : std::nullopt;
}

std::size_t LineDrawing::foot() const {
    return static_cast<std::size_t>(
        std::ranges::min_element(junctions, {}, [](const Junction& junction) { return junction.at.y; }) -
        junctions.begin());
}

std::size_t LineDrawing::regionAt(Vec2 point) const {
    for (std::size_t region = 1; region < regions.size(); ++region) {
        if (regions[region].shape.bounds().holds(geometry::boxAround({point})) &&
            regions[region].shape.contains(point)) {
            return region;
        }
    }
    return 0;
}

} // namespace knarr::natural
