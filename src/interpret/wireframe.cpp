#include "interpret/wireframe.hpp"

#include "geometry/tolerance.hpp"

namespace knarr::interpret {
namespace {

geometry::Buckets<Wireframe::Spoke> spokesOf(const Wireframe& wireframe) {
    return {wireframe.points.size(), [&](auto put) {
                for (const std::size_t edge : wireframe.edges) {
                    put(wireframe.ends[edge][0], Wireframe::Spoke{edge, wireframe.ends[edge][1]});
                    put(wireframe.ends[edge][1], Wireframe::Spoke{edge, wireframe.ends[edge][0]});
                }
            }};
}

/// The edges on no cycle, by Tarjan's low links.
std::vector<bool> findBridges(const Wireframe& wireframe) {
    struct Visit {
        std::size_t vertex, arrivedBy, next, time;
    };
    std::vector<bool> bridges(wireframe.ends.size());
    std::vector<std::size_t> low(wireframe.points.size(), none);
    std::vector<Visit> path;
    std::size_t clock = 0;
    const auto enter = [&](std::size_t vertex, std::size_t edge) {
        low[vertex] = clock;
        path.push_back({vertex, edge, 0, clock++});
    };
    for (const std::size_t edge : wireframe.edges) {
        if (low[wireframe.ends[edge][0]] == none) {
            enter(wireframe.ends[edge][0], none);
        }
        while (!path.empty()) {
            Visit& visit = path.back();
            if (visit.next == wireframe.spokes[visit.vertex].size()) {
                if (visit.arrivedBy != none && low[visit.vertex] == visit.time) {
                    bridges[visit.arrivedBy] = true;
                }
                path.pop_back();
            } else if (const auto spoke = wireframe.spokes[visit.vertex][visit.next]; low[spoke.to] == none) {
                enter(spoke.to, spoke.edge);
            } else {
                low[visit.vertex] = std::min(low[visit.vertex], spoke.edge == visit.arrivedBy ? none : low[spoke.to]);
                ++visit.next;
            }
        }
    }
    return bridges;
}

} // namespace

Wireframe::Wireframe(const model::Document& document, const std::vector<bool>& inScope, std::optional<Vec3> sight)
    : size(sizeOf(document)), lineOfSight(sight) {
    points.reserve(document.vertices.size());
    for (const model::Vertex& vertex : document.vertices) {
        points.push_back(vertex.at);
    }
    reach.assign(points.size(), size);
    ends.reserve(document.edges.size());
    for (const model::Edge& edge : document.edges) {
        const std::size_t a = document.vertices.rank(edge.ends[0]);
        const std::size_t b = document.vertices.rank(edge.ends[1]);
        if (const double length = inScope[ends.size()] ? distance(points[a], points[b]) : 0;
            length > geometry::tolerance::contact * size) {
            reach[a] = std::min(reach[a], length);
            reach[b] = std::min(reach[b], length);
            edges.push_back(ends.size());
        }
        ends.push_back({a, b});
    }
    spokes = spokesOf(*this);
    const std::vector<bool> bridges = findBridges(*this);
    if (std::erase_if(edges, [&](std::size_t edge) { return bridges[edge]; }) > 0) {
        spokes = spokesOf(*this);
    }
}

double Wireframe::slackOf(std::size_t vertex, double roughness) const {
    return std::max(roughness * reach[vertex], geometry::tolerance::contact * size);
}

} // namespace knarr::interpret
