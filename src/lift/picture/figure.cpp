#include "lift/picture/figure.hpp"

#include "geometry/box.hpp"
#include "geometry/disjoint_sets.hpp"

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
