#include "lift/tidying/lines.hpp"

#include "geometry/disjoint_sets.hpp"

#include <map>

namespace knarr::lift {
namespace {

bool isByHand(const Stroke& stroke) {
    std::size_t tiny = 0;
    for (std::size_t i = 1; i < stroke.points.size(); ++i) {
        tiny += distance(stroke.points[i - 1], stroke.points[i]) < 0.03 ? 1U : 0U;
    }
    return tiny >= 3 && 3 * tiny >= 2 * (stroke.points.size() - 1);
}

double sineBetween(const Line& a, const Line& b) {
    return std::abs(cross(a.straight().direction, b.straight().direction));
}

/// The line that covers them all, weighted by their lengths.
Line lineOver(std::span<const Line> lines, bool hidden) {
    std::vector<Vec2> samples;
    for (const Line& line : lines) {
        const int steps = 1 + static_cast<int>(line.length() / 0.005);
        for (int step = 0; step <= steps; ++step) {
            samples.push_back(mix(line.ends[0], line.ends[1], static_cast<double>(step) / steps));
        }
    }
    const Straight fit = fitStraight(samples);
    const auto [low, high] = std::ranges::minmax(samples, {}, [&](Vec2 point) { return fit.placeOf(point); });
    return {{fit.footOf(low), fit.footOf(high)}, hidden};
}

/// From where to where `other` runs along `line`, measured from the first end of that.
std::optional<std::array<double, 2>> overlapOf(const Line& line, const Line& other, double width) {
    const Straight straight = line.straight();
    const double first = straight.placeOf(other.ends[0]);
    const double last = straight.placeOf(other.ends[1]);
    const double from = std::max(std::min(first, last), 0.0);
    const double to = std::min(std::max(first, last), line.length());
    if (to - from < std::min(3 * width, 0.6 * std::min(line.length(), other.length())) ||
        sineBetween(line, other) > 0.2) {
        return std::nullopt;
    }
    const auto offsetAt = [&](double place) {
        return std::abs(straight.offsetOf(mix(other.ends[0], other.ends[1], (place - first) / (last - first))));
    };
    return offsetAt(from) + offsetAt(to) <= 2 * width ? std::optional(std::array{from, to}) : std::nullopt;
}

std::vector<Line> uncoveredPartsOf(const Line& dashed, std::span<const Line> lines, double width) {
    std::vector<std::array<double, 2>> covers;
    for (const Line& line : lines) {
        if (const auto cover = line.hidden ? std::nullopt : overlapOf(dashed, line, width)) {
            covers.push_back(*cover);
        }
    }
    if (covers.empty()) {
        return {dashed};
    }
    covers.push_back({dashed.length(), dashed.length()});
    std::ranges::sort(covers);
    std::vector<Line> parts;
    double reached = 0;
    for (const auto& [from, to] : covers) {
        if (from - reached > 2 * width) {
            parts.push_back({{dashed.straight().at(reached), dashed.straight().at(from)}, true});
        }
        reached = std::max(reached, to);
    }
    return parts;
}

} // namespace

std::vector<Line> linesAsDrawn(std::span<const Stroke> strokes) {
    std::vector<Line> lines;
    for (const Stroke& stroke : strokes) {
        for (std::size_t i = 1; i < stroke.points.size(); ++i) {
            if (stroke.points[i - 1] != stroke.points[i]) {
                lines.push_back({{stroke.points[i - 1], stroke.points[i]}, stroke.hidden});
            }
        }
    }
    return lines;
}

std::vector<Line> linesAsMeant(std::span<const Stroke> strokes) {
    std::vector<Stroke> meant;
    std::vector<double> wobbles;
    for (const Stroke& stroke : strokes) {
        meant.push_back(isByHand(stroke) ? straightened(stroke, 0.009) : stroke);
        const std::vector<Line> sides = linesAsDrawn({&meant.back(), 1});
        for (const Vec2 point :
             isByHand(stroke) && sides.size() < 50 ? std::span(stroke.points) : std::span<const Vec2>{}) {
            double& gap = wobbles.emplace_back(1);
            std::ranges::for_each(sides, [&](const Line& side) {
                gap = std::min(gap, geometry::distanceToSegment(point, side.ends[0], side.ends[1]));
            });
        }
    }
    // A steady hand means its gentle corners.
    std::ranges::sort(wobbles);
    for (std::size_t i = 0; i < strokes.size() && !wobbles.empty() && wobbles[wobbles.size() / 2] < 6e-4; ++i) {
        meant[i] = isByHand(strokes[i]) ? straightened(strokes[i], 0.0045, 13) : strokes[i];
    }
    return linesAsDrawn(meant);
}

std::vector<Line> joinDashes(std::vector<Line> lines) {
    constexpr double longestDash = 0.07;
    // Dashes are nearer to each other than to the ends of other lines, apart from the first and the last.
    const auto followerOf = [&](const Line& dash, std::size_t end) {
        const Straight ahead = straightThrough(dash.ends[1 - end], dash.ends[end]);
        std::pair<double, std::size_t> nearest{std::min(2.5 * dash.length(), longestDash), lines.size()};
        for (std::size_t i = 0; i < lines.size(); ++i) {
            const Line& other = lines[i];
            const double gap =
                std::min(distance(other.ends[0], dash.ends[end]), distance(other.ends[1], dash.ends[end]));
            const Vec2 middle = mix(other.ends[0], other.ends[1], 0.5);
            if (&other != &dash && gap < 0.15 * dash.length()) {
                return lines.size();
            }
            if (gap < nearest.first && other.length() < longestDash && sineBetween(dash, other) < 0.35 &&
                std::abs(ahead.offsetOf(middle)) < 0.3 * (ahead.placeOf(middle) - dash.length())) {
                nearest = {gap, i};
            }
        }
        return nearest.second;
    };
    geometry::DisjointSets rows(lines.size() + 1);
    for (std::size_t i = 0; i < lines.size(); ++i) {
        for (std::size_t end = 0; end < 2 && lines[i].length() < longestDash; ++end) {
            if (const std::size_t next = followerOf(lines[i], end); next < lines.size()) {
                rows.join(i, next);
            }
        }
    }
    std::map<std::size_t, std::vector<Line>> members;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        members[rows.find(i)].push_back(lines[i]);
    }
    lines.clear();
    for (const auto& [first, row] : members) {
        if (row.size() >= 3) {
            lines.push_back(lineOver(row, true));
        } else {
            lines.insert(lines.end(), row.begin(), row.end());
        }
    }
    return lines;
}

std::vector<Line> mergeOverdrawn(std::vector<Line> lines, double width) {
    std::ranges::stable_sort(lines, std::greater{}, &Line::length);
    std::vector<Line> merged;
    for (Line line : lines) {
        const auto isUnder = [&](const Line& other) {
            return other.hidden == line.hidden && overlapOf(other, line, width);
        };
        for (auto under = merged.end(); (under = std::ranges::find_if(merged, isUnder)) != merged.end();
             merged.erase(under)) {
            line = lineOver(std::array{*under, line}, line.hidden);
        }
        merged.push_back(line);
    }
    return merged;
}

std::vector<Line> withoutCoveredDashes(std::span<const Line> lines, double width) {
    std::vector<Line> left;
    for (const Line& line : lines) {
        std::ranges::copy(line.hidden ? uncoveredPartsOf(line, lines, width) : std::vector{line},
                          std::back_inserter(left));
    }
    return left;
}

} // namespace knarr::lift
