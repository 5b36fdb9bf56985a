#include "lift/careless/closing.hpp"

namespace knarr::lift {
namespace {

/// How many times the scatter a vertex is from the middle part of an edge.
double missOf(const Figure& figure, std::size_t vertex, std::size_t edge, double scatter) {
    const auto [a, b] = figure.edges[edge].ends;
    const double share = geometry::fractionOnLine(figure.points[vertex], figure.points[a], figure.points[b]);
    const bool isApart =
        a != vertex && b != vertex && figure.edgeBetween(vertex, a) == none && figure.edgeBetween(vertex, b) == none;
    return isApart && share > 0.05 && share < 0.95
               ? geometry::distanceToSegment(figure.points[vertex], figure.points[a], figure.points[b]) /
                     (0.006 + scatter)
               : geometry::infinity;
}

class Closer {
public:
    static constexpr double costOfSlant = 4;

    Closer(const Tripod& tripod, double scatter) : tripod_(tripod), scatter_(scatter) {}

    /// Each way to give the first open corner another edge.
    [[nodiscard]] std::vector<Guess> stepsFrom(const Guess& guess, std::span<const std::size_t> open) const {
        const Figure& figure = guess.figure;
        const std::size_t vertex = open[0];
        std::vector<Guess> steps;
        const auto step = [&](double cost) -> Figure& {
            return steps.emplace_back(Guess{figure, guess.cost + cost}).figure;
        };
        for (std::size_t edge = 0; edge < figure.edges.size(); ++edge) {
            if (const double miss = missOf(figure, vertex, edge, scatter_); miss < 3) {
                step(miss * miss / 2).splitEdge(edge, vertex);
            }
        }
        for (std::size_t other = 0; other < figure.points.size(); ++other) {
            const double cost = other == vertex || figure.edgeBetween(vertex, other) != none
                                    ? geometry::infinity
                                    : costOfEdge(figure, vertex, other);
            // Only a lone forgotten line can be told without an axis to follow.
            if (cost < (!model::includes(open, other) ? 1 : open.size() == 2 ? geometry::infinity : costOfSlant)) {
                step(model::includes(open, other) ? cost : cost + 6)
                    .addEdge({.ends = {vertex, other}, .isGuessed = true});
            }
        }
        for (std::size_t i = 1; i < open.size(); ++i) {
            for (std::size_t j = 1; j < i; ++j) {
                const std::array ends{vertex, open[i], open[j]};
                if (const auto [cost, at] = hiddenCornerOf(figure, ends); cost < 5) {
                    Figure& grown = step(cost);
                    grown.points.push_back(at);
                    grown.spokes.emplace_back();
                    std::ranges::for_each(ends, [&](std::size_t end) {
                        grown.addEdge({.ends = {end, figure.points.size()}, .isGuessed = true});
                    });
                }
            }
        }
        return steps;
    }

private:
    /// Of there being one more edge along the axis at the vertex.
    [[nodiscard]] double costOfAnother(const Figure& figure, std::size_t vertex, std::size_t axis) const {
        double cost = 0;
        for (const Figure::Spoke& spoke : figure.spokes[vertex]) {
            cost = std::max(cost, 2 - tripod_.costAlong(figure.spanOf(spoke.edge), axis));
        }
        return cost;
    }

    [[nodiscard]] double costOfEdge(const Figure& figure, std::size_t a, std::size_t b) const {
        double least = costOfSlant;
        for (std::size_t axis = 0; axis < 3; ++axis) {
            least = std::min(least, tripod_.costAlong(figure.points[b] - figure.points[a], axis) +
                                        costOfAnother(figure, a, axis) + costOfAnother(figure, b, axis));
        }
        return least;
    }

    /// Where edges from three corners meet, one along each axis.
    [[nodiscard]] std::pair<double, Vec2> hiddenCornerOf(const Figure& figure, std::array<std::size_t, 3> ends) const {
        std::pair<double, Vec2> best{geometry::infinity, {}};
        std::ranges::sort(ends);
        for (bool hasNext = true; hasNext; hasNext = std::ranges::next_permutation(ends).found) {
            std::array<Straight, 3> lines;
            for (std::size_t axis = 0; axis < 3; ++axis) {
                lines.at(axis) = {figure.points[ends.at(axis)], tripod_.ways.at(axis)};
            }
            const Vec2 at = meetingOf(lines, meetingOf(lines, lines[0].through));
            double cost = 0;
            for (std::size_t axis = 0; axis < 3; ++axis) {
                const Vec2 span = at - lines.at(axis).through;
                cost += norm(span) < 0.03 ? geometry::infinity
                                          : tripod_.costAlong(span, axis) + costOfAnother(figure, ends.at(axis), axis);
            }
            best = cost < best.first ? std::pair{cost, at} : best;
        }
        return best;
    }

    const Tripod& tripod_;
    double scatter_;
};

} // namespace

std::vector<Guess> closingsOf(const Guess& guess, const Tripod& tripod, double scatter) {
    constexpr std::size_t width = 6;
    const std::size_t mostOpen = std::min<std::size_t>(10, guess.figure.edges.size() / 3);
    std::vector<Guess> closed;
    for (std::vector<Guess> beam{guess}; !beam.empty();) {
        std::vector<Guess> next;
        for (Guess& own : beam) {
            std::vector<std::size_t> open;
            for (std::size_t vertex = 0; vertex < own.figure.points.size(); ++vertex) {
                open.insert(open.end(), own.figure.spokes[vertex].size() < 3 ? 1 : 0, vertex);
            }
            if (open.empty()) {
                closed.push_back(std::move(own));
            } else if (open.size() <= mostOpen) {
                std::ranges::move(Closer(tripod, scatter).stepsFrom(own, open), std::back_inserter(next));
            }
        }
        std::ranges::stable_sort(next, {}, &Guess::cost);
        next.resize(std::min(next.size(), width));
        std::erase_if(next, [&](const Guess& own) { return own.cost > guess.cost + 10; });
        beam = std::move(next);
    }
    return closed;
}

std::vector<Guess> touchingsOf(const Guess& guess, std::span<const Ring> faces, double scatter) {
    const Figure& figure = guess.figure;
    std::vector<Guess> touchings;
    for (const Ring& face : faces) {
        for (std::size_t side = 0; side < face.size(); ++side) {
            const std::size_t edge = figure.edgeBetween(face[side], face[(side + 1) % face.size()]);
            for (const std::size_t corner : face) {
                if (const double miss = missOf(figure, corner, edge, scatter); miss < 4) {
                    touchings.push_back(
                        {figure, guess.cost + miss * miss / 4 + (figure.spokes[corner].size() > 3 ? -5 : 3)});
                    touchings.back().figure.splitEdge(edge, corner);
                }
            }
        }
    }
    return touchings;
}

} // namespace knarr::lift
