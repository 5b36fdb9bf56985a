#include "lift/picture/strokes.hpp"

#include "drawing/segments.hpp"
#include "lift/picture/line_fit.hpp"
#include "model/topology.hpp"

namespace knarr::lift {
namespace {

/// By Douglas and Peucker's method.
std::vector<std::size_t> bendsOf(std::span<const Vec2> points, double tolerance) {
    std::vector<std::size_t> bends{0};
    for (std::vector<std::size_t> ahead{points.size() - 1}; !ahead.empty();) {
        std::pair<double, std::size_t> farthest{tolerance, 0};
        for (std::size_t i = bends.back() + 1; i < ahead.back(); ++i) {
            farthest = std::max(
                farthest, {geometry::distanceToSegment(points[i], points[bends.back()], points[ahead.back()]), i});
        }
        if (farthest.second == 0) {
            bends.push_back(ahead.back());
            ahead.pop_back();
        } else {
            ahead.push_back(farthest.second);
        }
    }
    return bends;
}

/// Drops one thing that is no corner: the gentlest bow, a hook at an end, or half of a rounded corner.
bool dropFalseBend(std::span<const Vec2> points, std::vector<std::size_t>& bends, double tolerance, double leastTurn) {
    const auto side = [&](std::size_t i) { return points[bends[i + 1]] - points[bends[i]]; };
    std::pair<double, std::size_t> gentlest{1, 0};
    for (std::size_t i = 1; i + 1 < bends.size(); ++i) {
        const double bulge = geometry::distanceToSegment(points[bends[i]], points[bends[i - 1]], points[bends[i + 1]]);
        gentlest =
            std::min(gentlest, {std::min(turnBetween(side(i - 1), side(i)) / leastTurn, bulge / (1.5 * tolerance)), i});
    }
    if (gentlest.second != 0) {
        bends.erase(bends.begin() + static_cast<std::ptrdiff_t>(gentlest.second));
        return true;
    }
    for (std::size_t i = 0; bends.size() > 2 && i + 1 < bends.size(); ++i) {
        const bool isEnd = i == 0 || i + 2 == bends.size();
        // The end of a thin wall is short too, but turns the stroke right round or not at all.
        const bool isRounding =
            !isEnd && std::abs(cross(side(i - 1), side(i + 1))) > 0.3 * norm(side(i - 1)) * norm(side(i + 1));
        if (norm(side(i)) < (isRounding ? 4 : isEnd ? 3 : 1.5) * tolerance) {
            bends[i] = i == 0 ? bends[1] : isEnd ? bends[i] : (bends[i] + bends[i + 1]) / 2;
            bends.erase(bends.begin() + static_cast<std::ptrdiff_t>(i) + 1);
            return true;
        }
    }
    return false;
}

void addRuns(std::span<const model::Stretch> marks, bool forward, Vec2 from, Vec2 to, std::vector<Stroke>& strokes) {
    std::vector<double> cuts{0, 1};
    for (const model::Stretch& mark : marks) {
        cuts.insert(cuts.end(), {forward ? mark.from : 1 - mark.from, forward ? mark.to : 1 - mark.to});
    }
    model::makeSet(cuts);
    for (std::size_t i = 1; i < cuts.size(); ++i) {
        const double middle = (cuts[i - 1] + cuts[i]) / 2;
        const bool hidden = !marks.empty() && drawing::isHiddenAt(marks, marks[0].edge, forward ? middle : 1 - middle);
        if (strokes.back().points.size() > 1 && strokes.back().hidden != hidden) {
            strokes.push_back({{strokes.back().points.back()}});
        }
        strokes.back().hidden = hidden;
        strokes.back().points.push_back(cuts[i] == 1 ? to : mix(from, to, cuts[i]));
    }
}

} // namespace

geometry::Box boundsOf(std::span<const Stroke> strokes) {
    geometry::Box bounds;
    std::ranges::for_each(strokes, [&](const Stroke& stroke) { bounds.add(geometry::boxAround(stroke.points)); });
    return bounds;
}

std::vector<Stroke> normalised(std::span<const Stroke> strokes) {
    const geometry::Box bounds = boundsOf(strokes);
    std::vector<Stroke> scaled(strokes.begin(), strokes.end());
    for (Stroke& stroke : scaled) {
        std::ranges::for_each(stroke.points,
                              [&](Vec2& point) { point = (1 / bounds.diagonal()) * (point - bounds.centre().xy()); });
    }
    return scaled;
}

std::vector<Vec2> resampled(std::span<const Vec2> points, double spacing) {
    constexpr double mostPoints = 4000;
    double length = 0;
    for (std::size_t i = 1; i < points.size(); ++i) {
        length += distance(points[i - 1], points[i]);
    }
    spacing = std::max(spacing, length / mostPoints);
    std::vector<Vec2> even{points.front()};
    for (const Vec2 point : points) {
        while (distance(even.back(), point) >= spacing) {
            even.push_back(mix(even.back(), point, spacing / distance(even.back(), point)));
        }
    }
    even.push_back(points.back());
    return even;
}

Stroke straightened(const Stroke& stroke, double jitter, double leastDegrees) {
    const double size = geometry::boxAround(stroke.points).diagonal();
    if (size <= jitter) {
        return {{}, stroke.hidden};
    }
    const double tolerance = std::max(jitter, 0.008 * size);
    const std::vector<Vec2> points = resampled(stroke.points, tolerance / 4);
    std::vector<std::size_t> bends = bendsOf(points, tolerance);
    while (dropFalseBend(points, bends, tolerance, leastDegrees * geometry::radiansPerDegree)) {
    }
    std::vector<Straight> sides;
    for (std::size_t i = 1; i < bends.size(); ++i) {
        // The hand slows and curls near a corner.
        const std::size_t margin = (bends[i] - bends[i - 1]) / 8;
        sides.push_back(
            fitStraight(std::span(points).subspan(bends[i - 1] + margin, bends[i] - bends[i - 1] + 1 - 2 * margin)));
    }
    Stroke result{{sides.front().footOf(points[bends.front()])}, stroke.hidden};
    for (std::size_t i = 1; i < sides.size(); ++i) {
        result.points.push_back(meetingOf(std::span(sides).subspan(i - 1, 2), points[bends[i]]));
    }
    result.points.push_back(sides.back().footOf(points[bends.back()]));
    return result;
}

std::vector<Stroke> strokesOf(const model::Document& document, std::span<const model::EdgeId> edges,
                              const model::View& view) {
    const std::array<Vec3, 3> axes = view.axes();
    const auto imageOf = [&](model::VertexId vertex) {
        return Vec2{dot(document.at(vertex), axes[0]), dot(document.at(vertex), axes[1])};
    };
    const model::Topology topology(document);
    const std::span<const model::Stretch> marks =
        drawing::hasMarks(document) ? std::span(document.drawing->hidden) : std::span<const model::Stretch>{};
    std::vector<bool> waiting(document.edges.size());
    std::ranges::for_each(edges, [&](model::EdgeId edge) { waiting[document.edges.rank(edge)] = true; });
    std::vector<Stroke> strokes;
    const auto follow = [&](model::EdgeId edge, model::VertexId from) {
        strokes.push_back({{imageOf(from)}});
        while (waiting[document.edges.rank(edge)]) {
            waiting[document.edges.rank(edge)] = false;
            const model::VertexId to = document.edges[edge].otherEnd(from);
            addRuns(drawing::marksOn(marks, edge), from == document.edges[edge].ends[0], imageOf(from), imageOf(to),
                    strokes);
            const std::span<const model::Topology::Spoke> spokes = topology.spokesAt(to);
            edge = spokes.size() == 2 ? spokes[spokes[0].edge == edge ? 1 : 0].edge : edge;
            from = to;
        }
    };
    // Closed loops have no end to start from, so they come second.
    for (const bool fromEndsOnly : {true, false}) {
        for (const model::EdgeId edge : edges) {
            for (const model::VertexId end : document.edges[edge].ends) {
                if (waiting[document.edges.rank(edge)] && (!fromEndsOnly || topology.spokesAt(end).size() != 2)) {
                    follow(edge, end);
                }
            }
        }
    }
    return strokes;
}

} // namespace knarr::lift
