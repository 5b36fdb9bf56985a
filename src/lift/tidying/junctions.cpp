#include "lift/tidying/junctions.hpp"

#include "geometry/disjoint_sets.hpp"

#include <tuple>

namespace knarr::lift {
namespace {

/// Removes the vertices that are none, and adds those that a line passes through.
class Mender {
public:
    Mender(Figure figure, const Joining& joining, interpret::Budget& budget)
        : figure_(std::move(figure)), joining_(joining), budget_(budget) {}

    Figure run() {
        dropDoubledEdges();
        dropStubs();
        for (std::size_t vertex = 0; vertex < figure_.points.size(); ++vertex) {
            dissolve(vertex);
        }
        for (std::size_t vertex = 0; joining_.crosses != Crosses::never && vertex < figure_.points.size(); ++vertex) {
            while (freeLineBehind(vertex)) {
            }
            partCorners(vertex);
        }
        dropDoubledEdges();
        for (std::size_t vertex = 0; vertex < figure_.points.size(); ++vertex) {
            const std::size_t degree = figure_.spokes[vertex].size();
            if ((degree == 2 || (degree > 0 && joining_.splitsAtEveryEnd)) && budget_.spend(figure_.edges.size())) {
                splitLineThrough(vertex);
            }
        }
        dropStrays();
        return compacted();
    }

private:
    /// More lines at one point are no accident of the view.
    static constexpr std::size_t mostSpokes = 12;

    void dropDoubledEdges() {
        const auto keyOf = [](const Figure::Edge& edge) {
            return std::pair{std::min(edge.ends[0], edge.ends[1]), std::max(edge.ends[0], edge.ends[1])};
        };
        std::vector<Figure::Edge>& edges = figure_.edges;
        std::erase_if(edges, [](const Figure::Edge& edge) { return edge.ends[0] == edge.ends[1]; });
        std::ranges::stable_sort(edges, {}, [&](const Figure::Edge& edge) {
            return std::pair{keyOf(edge), edge.hidden.size()};
        });
        edges.erase(std::ranges::unique(edges, {}, keyOf).begin(), edges.end());
        figure_.findSpokes();
    }

    /// What is left of a hook or an overshoot.
    void dropStubs() {
        for (Figure::Edge& edge : figure_.edges) {
            const auto [a, b] = edge.ends;
            if (std::min(figure_.spokes[a].size(), figure_.spokes[b].size()) == 1 &&
                distance(figure_.points[a], figure_.points[b]) < joining_.reach) {
                edge = {};
            }
        }
        dropDoubledEdges();
    }

    [[nodiscard]] bool areInLine(std::size_t vertex, const Figure::Spoke& first, const Figure::Spoke& second) const {
        const Vec2 here = figure_.points[vertex];
        const Vec2 a = figure_.points[first.to];
        const Vec2 b = figure_.points[second.to];
        const double sharpest = figure_.spokes[vertex].size() == 2 ? 45 : 18;
        return turnBetween(here - a, b - here) < sharpest * geometry::radiansPerDegree &&
               geometry::distanceToSegment(here, a, b) <= joining_.reach;
    }

    void joinEdges(std::size_t vertex, Figure::Spoke first, Figure::Spoke second) {
        const double share =
            norm(figure_.spanOf(first.edge)) / (norm(figure_.spanOf(first.edge)) + norm(figure_.spanOf(second.edge)));
        Figure::Edge whole{{first.to, second.to}};
        for (const auto& [spoke, far] : {std::pair{first, 0.0}, std::pair{second, 1.0}}) {
            const Figure::Edge& edge = figure_.edges[spoke.edge];
            copyMarks(edge, {0, 1}, edge.ends[0] == vertex ? std::array{share, far} : std::array{far, share}, whole);
            *std::ranges::find(figure_.spokes[spoke.to], spoke.edge,
                               &Figure::Spoke::edge) = {first.edge, far == 0 ? second.to : first.to};
        }
        figure_.edges[first.edge] = std::move(whole);
        figure_.edges[second.edge] = {{vertex, vertex}};
    }

    [[nodiscard]] bool isDashedAt(std::size_t vertex, std::size_t edge) const {
        const std::size_t end = figure_.edges[edge].ends[0] == vertex ? 0 : 1;
        return std::ranges::any_of(figure_.edges[edge].hidden,
                                   [&](const auto& dashes) { return dashes.at(end) == static_cast<double>(end); });
    }

    void dissolve(std::size_t vertex) {
        std::vector<Figure::Spoke>& spokes = figure_.spokes[vertex];
        if (spokes.size() == 2 && areInLine(vertex, spokes[0], spokes[1])) {
            joinEdges(vertex, spokes[0], spokes[1]);
            spokes.clear();
        }
        const auto dashed =
            std::ranges::count_if(spokes, [&](const Figure::Spoke& spoke) { return isDashedAt(vertex, spoke.edge); });
        const bool mayCross =
            joining_.crosses == Crosses::always || (joining_.crosses == Crosses::whereDashesStart && dashed % 2 == 1);
        for (std::size_t i = 1; spokes.size() == 4 && mayCross && i < 4; ++i) {
            std::swap(spokes[1], spokes[i]);
            if (areInLine(vertex, spokes[0], spokes[1]) && areInLine(vertex, spokes[2], spokes[3])) {
                joinEdges(vertex, spokes[0], spokes[1]);
                joinEdges(vertex, spokes[2], spokes[3]);
                spokes.clear();
            }
        }
    }

    /// How many edges are parallel to the span, and as long.
    [[nodiscard]] std::size_t twinsOf(Vec2 span) const {
        std::size_t count = 0;
        for (std::size_t edge = 0; edge < figure_.edges.size(); ++edge) {
            count +=
                std::min(distance(figure_.spanOf(edge), span), norm(figure_.spanOf(edge) + span)) <= 2 * joining_.reach
                    ? 1U
                    : 0U;
        }
        return count;
    }

    /// In an isometric view, a line often comes out from behind the solid right at a corner. False if none does.
    bool freeLineBehind(std::size_t vertex) {
        std::vector<Figure::Spoke>& spokes = figure_.spokes[vertex];

        // Six lines may as well be two corners, so there the line must be like another.
        std::tuple<std::size_t, std::size_t, std::size_t> best{spokes.size() == 5 ? 0 : 1, 0, 0};
        for (std::size_t i = 0; spokes.size() >= 5 && spokes.size() <= mostSpokes && i < spokes.size(); ++i) {
            for (std::size_t j = 0; j < i; ++j) {
                const bool mayPass = joining_.crosses == Crosses::always ||
                                     isDashedAt(vertex, spokes[i].edge) != isDashedAt(vertex, spokes[j].edge);
                if (mayPass && areInLine(vertex, spokes[i], spokes[j])) {
                    best = std::max(best, {twinsOf(figure_.points[spokes[i].to] - figure_.points[spokes[j].to]), i, j});
                }
            }
        }
        const auto [twins, first, second] = best;
        if (first != second) {
            joinEdges(vertex, spokes[first], spokes[second]);
            spokes.erase(spokes.begin() + static_cast<std::ptrdiff_t>(first));
            spokes.erase(spokes.begin() + static_cast<std::ptrdiff_t>(second));
        }
        return first != second;
    }

    [[nodiscard]] bool spanParallelogram(std::size_t vertex, std::size_t a, std::size_t b) const {
        const Vec2 opposite = figure_.points[a] + figure_.points[b] - figure_.points[vertex];
        return std::ranges::any_of(figure_.spokes[a], [&](const Figure::Spoke& spoke) {
            return spoke.to != vertex && distance(figure_.points[spoke.to], opposite) <= 2 * joining_.reach &&
                   figure_.edgeBetween(spoke.to, b) != none;
        });
    }

    /// And one corner often lies right behind another. Their pens tell them apart, or the faces that they span.
    void partCorners(std::size_t vertex) {
        const std::vector<Figure::Spoke> spokes = figure_.spokes[vertex];
        for (const bool byPen : {true, false}) {
            geometry::DisjointSets corners(spokes.size());
            for (std::size_t i = 0; spokes.size() >= 6 && spokes.size() <= mostSpokes && i < spokes.size(); ++i) {
                for (std::size_t j = 0; j < i; ++j) {
                    if (byPen ? isDashedAt(vertex, spokes[i].edge) == isDashedAt(vertex, spokes[j].edge)
                              : spanParallelogram(vertex, spokes[i].to, spokes[j].to)) {
                        corners.join(i, j);
                    }
                }
            }
            for (std::size_t first = 0; first < spokes.size(); ++first) {
                std::vector<std::size_t> edges;
                for (std::size_t i = 0; i < spokes.size(); ++i) {
                    edges.insert(edges.end(), corners.find(i) == first ? 1 : 0, spokes[i].edge);
                }
                if (edges.size() >= 3 && edges.size() + 3 <= spokes.size()) {
                    std::ranges::for_each(edges, [&](std::size_t edge) {
                        std::ranges::replace(figure_.edges[edge].ends, vertex, figure_.points.size());
                    });
                    figure_.points.push_back(figure_.points[vertex]);
                    figure_.findSpokes();
                    return;
                }
            }
        }
    }

    void splitLineThrough(std::size_t vertex) {
        const Vec2 here = figure_.points[vertex];
        std::pair<double, std::size_t> nearest{joining_.reach / 2, none};
        for (std::size_t edge = 0; edge < figure_.edges.size(); ++edge) {
            const auto [a, b] = figure_.edges[edge].ends;
            const double gap = geometry::distanceToSegment(here, figure_.points[a], figure_.points[b]);
            if (gap < nearest.first && figure_.edgeBetween(vertex, a) == none &&
                figure_.edgeBetween(vertex, b) == none &&
                std::min(distance(here, figure_.points[a]), distance(here, figure_.points[b])) > joining_.reach) {
                nearest = {gap, edge};
            }
        }
        if (nearest.second == none) {
            return;
        }
        const Figure::Edge whole = figure_.edges[nearest.second];
        const double fraction =
            geometry::fractionOnLine(here, figure_.points[whole.ends[0]], figure_.points[whole.ends[1]]);
        figure_.points[vertex] = mix(figure_.points[whole.ends[0]], figure_.points[whole.ends[1]], fraction);
        figure_.splitEdge(nearest.second, vertex);
    }

    /// A frame, a centre line or a note. A closed loop on the solid is not one: it may be the rim of a hole.
    void dropStrays() {
        const std::vector<Body> bodies = bodiesOf(figure_);
        const auto cornersIn = [&](const Body& body) {
            return std::ranges::count_if(body.vertices,
                                         [&](std::size_t vertex) { return figure_.spokes[vertex].size() >= 3; });
        };
        geometry::Box solid;
        for (const Body& body : bodies) {
            solid.add(cornersIn(body) > 0 ? geometry::boxAround(figure_.outlineOf(body.vertices)) : geometry::Box{});
        }
        for (const Body& body : bodies) {
            const bool isOnSolid = std::ranges::all_of(figure_.outlineOf(body.vertices), [&](Vec2 point) {
                return solid.overlaps(geometry::boxAround({point}));
            });
            if (!solid.empty() && cornersIn(body) == 0 && (!isOnSolid || body.edges.size() < body.vertices.size())) {
                std::ranges::for_each(body.edges, [&](std::size_t edge) { figure_.edges[edge] = {}; });
                figure_.strayLines += body.edges.size();
            }
        }
        dropDoubledEdges();
    }

    Figure compacted() {
        std::vector<Vec2> points;
        std::vector<std::size_t> numbers(figure_.points.size());
        for (std::size_t vertex = 0; vertex < numbers.size(); ++vertex) {
            numbers[vertex] = points.size();
            points.insert(points.end(), figure_.spokes[vertex].empty() ? 0 : 1, figure_.points[vertex]);
        }
        for (Figure::Edge& edge : figure_.edges) {
            edge.ends = {numbers[edge.ends[0]], numbers[edge.ends[1]]};
        }
        figure_.points = std::move(points);
        figure_.findSpokes();
        return std::move(figure_);
    }

    Figure figure_;
    Joining joining_;
    interpret::Budget& budget_;
};

} // namespace

Figure joinLines(std::span<const Line> lines, const Joining& joining, interpret::Budget& budget) {
    return Mender(gatherEnds(lines, joining.reach, budget), joining, budget).run();
}

} // namespace knarr::lift
