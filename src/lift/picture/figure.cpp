#include "lift/picture/figure.hpp"

#include "geometry/box.hpp"
#include "geometry/disjoint_sets.hpp"
#include "geometry/segment.hpp"

namespace knarr::lift {

std::size_t Figure::edgeBetween(std::size_t a, std::size_t b) const {
    const auto found = std::ranges::find(spokes[a], b, &Spoke::to);
    return found == spokes[a].end() ? none : found->edge;
}

std::vector<Vec2> Figure::outlineOf(const Ring& ring) const {
    std::vector<Vec2> outline(ring.size());
    std::ranges::transform(ring, outline.begin(), [&](std::size_t vertex) { return points[vertex]; });
    return outline;
}

double Figure::largestMoveTo(std::span<const Vec2> places) const {
    double largest = 0;
    for (std::size_t vertex = 0; vertex < places.size(); ++vertex) {
        largest = std::max(largest, distance(places[vertex], (drawnPoints.empty() ? points : drawnPoints)[vertex]));
    }
    return largest;
}

bool Figure::hasDashes() const {
    return std::ranges::any_of(edges, [](const Edge& edge) { return !edge.hidden.empty(); });
}

bool Figure::isTee(std::size_t vertex, double sine) const {
    for (std::size_t i = 0; spokes[vertex].size() == 3 && i < 3; ++i) {
        const Vec2 a = points[spokes[vertex][i].to] - points[vertex];
        const Vec2 b = points[spokes[vertex][(i + 1) % 3].to] - points[vertex];
        if (dot(a, b) < 0 && std::abs(cross(a, b)) <= sine * norm(a) * norm(b)) {
            return true;
        }
    }
    return false;
}

void Figure::findSpokes() {
    spokes.assign(points.size(), {});
    for (std::size_t edge = 0; edge < edges.size(); ++edge) {
        const auto [a, b] = edges[edge].ends;
        if (a != b) {
            spokes[a].push_back({edge, b});
            spokes[b].push_back({edge, a});
        }
    }
}

void copyMarks(const Figure::Edge& edge, std::array<double, 2> part, std::array<double, 2> place, Figure::Edge& into) {
    const auto moved = [&](double fraction) {
        return std::lerp(place[0], place[1], std::clamp((fraction - part[0]) / (part[1] - part[0]), 0.0, 1.0));
    };
    for (const auto& [from, to] : edge.hidden) {
        if (moved(from) != moved(to)) {
            into.hidden.push_back({std::min(moved(from), moved(to)), std::max(moved(from), moved(to))});
        }
    }
}

void Figure::addEdge(Edge edge) {
    spokes[edge.ends[0]].push_back({edges.size(), edge.ends[1]});
    spokes[edge.ends[1]].push_back({edges.size(), edge.ends[0]});
    edges.push_back(std::move(edge));
}

void Figure::splitEdge(std::size_t edge, std::size_t vertex) {
    const Edge whole = edges[edge];
    const double share = geometry::fractionOnLine(points[vertex], points[whole.ends[0]], points[whole.ends[1]]);
    copyMarks(whole, {0, share}, {0, 1}, edges[edge] = {{whole.ends[0], vertex}, {}, whole.isGuessed});
    copyMarks(whole, {share, 1}, {0, 1}, edges.emplace_back(Edge{{vertex, whole.ends[1]}, {}, whole.isGuessed}));
    findSpokes();
}

std::size_t crossingsIn(const Figure& figure, std::size_t most) {
    std::size_t count = 0;
    for (std::size_t i = 0; i < figure.edges.size() && count < most; ++i) {
        const auto [a, b] = figure.edges[i].ends;
        for (const Figure::Edge& other : std::span(figure.edges).first(figure.edges[i].isGuessed ? 0 : i)) {
            const bool isApart = !other.isGuessed && !model::includes(other.ends, a) && !model::includes(other.ends, b);
            count += isApart && geometry::crossingOf(figure.points[a], figure.points[b], figure.points[other.ends[0]],
                                                     figure.points[other.ends[1]])
                         ? 1U
                         : 0U;
        }
    }
    return std::min(count, most);
}

std::vector<Body> bodiesOf(const Figure& figure) {
    geometry::DisjointSets joined(figure.points.size());
    std::ranges::for_each(figure.edges, [&](const Figure::Edge& edge) { joined.join(edge.ends[0], edge.ends[1]); });
    std::vector<Body> bodies(figure.points.size());
    for (std::size_t vertex = 0; vertex < figure.points.size(); ++vertex) {
        bodies[joined.find(vertex)].vertices.push_back(vertex);
    }
    for (std::size_t edge = 0; edge < figure.edges.size(); ++edge) {
        bodies[joined.find(figure.edges[edge].ends[0])].edges.push_back(edge);
    }
    std::erase_if(bodies, [](const Body& body) { return body.edges.empty(); });
    std::ranges::stable_sort(bodies, std::greater{}, [&](const Body& body) {
        return geometry::boxAround(figure.outlineOf(body.vertices)).diagonal();
    });
    return bodies;
}

} // namespace knarr::lift
