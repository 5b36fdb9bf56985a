#include "workshop/contours.hpp"

#include "geometry/box_tree.hpp"
#include "geometry/segment.hpp"

#include <functional>
#include <map>

namespace knarr::workshop {
namespace {

/// From one place in a list of points to another, with the centre of its arc.
using Runs = std::map<std::pair<std::size_t, std::size_t>, std::optional<Vec2>>;

/// Cuts the sides at each other's corners, and drops those that run both ways.
Runs outerRunsOf(std::span<const PatchSide> sides, double tolerance) {
    std::vector<geometry::Box> boxes;
    std::ranges::for_each(sides, [&](const PatchSide& side) { boxes.push_back(geometry::boxAround({side.from})); });
    const geometry::BoxTree starts(boxes);
    std::vector<std::size_t> welded(sides.size(), sides.size());
    for (std::size_t i = 0; i < sides.size(); ++i) {
        starts.forEachOverlap(boxes[i].grown(tolerance),
                              [&](std::size_t near) { welded[i] = std::min(welded[i], near); });
        welded[i] = welded[welded[i]];
    }
    Runs runs;
    for (const PatchSide& side : sides) {
        std::vector<std::pair<double, std::size_t>> stops;
        starts.forEachOverlap(geometry::boxAround({side.from, side.to}).grown(tolerance), [&](std::size_t i) {
            if (geometry::distanceToSegment(sides[i].from, side.from, side.to) <= tolerance) {
                stops.emplace_back(geometry::fractionOnLine(sides[welded[i]].from, side.from, side.to), welded[i]);
            }
        });
        std::ranges::sort(stops);
        for (std::size_t i = 1; i < stops.size(); ++i) {
            const std::size_t from = stops[i - 1].second;
            const std::size_t to = stops[i].second;
            if (from != to && runs.erase({to, from}) == 0) {
                runs.emplace(std::pair{from, to}, side.centre);
            }
        }
    }
    return runs;
}

/// One side for each line and each arc.
io::Contour joinedUp(std::vector<PatchSide> loop, double tolerance) {
    const auto runsOn = [&](const PatchSide& a, const PatchSide& b) {
        return a.centre && b.centre
                   ? distance(*a.centre, *b.centre) <= tolerance
                   : !a.centre && !b.centre && geometry::distanceToSegment(a.to, a.from, b.to) <= tolerance / 10;
    };
    const auto corner = std::ranges::adjacent_find(loop, std::not_fn(runsOn));
    std::ranges::rotate(loop, corner == loop.end() ? loop.begin() : corner + 1);
    io::Contour contour;
    for (std::size_t i = 0; i < loop.size(); ++i) {
        const auto& [from, to, centre] = loop[i];
        if (i == 0 || !runsOn(loop[i - 1], loop[i])) {
            contour.push_back({from, centre.value_or(Vec2{})});
        }
        if (centre) {
            contour.back().sweep += std::atan2(cross(from - *centre, to - *centre), dot(from - *centre, to - *centre));
        }
    }
    if (contour.size() == 1) {
        // Some corners may lie on the chords between the others.
        contour[0].from = std::ranges::max(loop, {}, [&](const PatchSide& side) {
                              return distance(side.from, contour[0].centre);
                          }).from;
    }
    return contour;
}

} // namespace

std::vector<io::Contour> rimsOf(std::span<const PatchSide> sides, double tolerance) {
    Runs runs = outerRunsOf(sides, tolerance);
    std::vector<io::Contour> rims;
    while (!runs.empty()) {
        std::vector<PatchSide> loop;
        const std::size_t start = runs.begin()->first.first;
        for (std::size_t at = start; loop.empty() || at != start;) {
            const auto run = runs.lower_bound({at, 0});
            if (run == runs.end() || run->first.first != at) {
                return {};
            }
            at = run->first.second;
            loop.push_back({sides[run->first.first].from, sides[at].from, run->second});
            runs.erase(run);
        }
        rims.push_back(joinedUp(std::move(loop), tolerance));
    }
    return rims;
}

double areaWithin(const io::Contour& contour) {
    double twice = 0;
    for (std::size_t i = 0; i < contour.size(); ++i) {
        const auto& [from, centre, sweep] = contour[i];
        twice += cross(from, contour[(i + 1) % contour.size()].from) +
                 dot(from - centre, from - centre) * (sweep - std::sin(sweep));
    }
    return twice / 2;
}

} // namespace knarr::workshop
