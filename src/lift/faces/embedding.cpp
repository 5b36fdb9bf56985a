#include "lift/faces/embedding.hpp"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/boyer_myrvold_planar_test.hpp>

#include <map>
#include <set>
#include <span>

namespace knarr::lift {
namespace {

/// For each vertex, its neighbours in the order in which they lie around it. Empty if the graph is not planar.
std::vector<Ring> neighboursInTurn(const Figure& figure, const Body& body) {
    using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS>;
    Graph graph(figure.points.size());
    for (const std::size_t edge : body.edges) {
        add_edge(figure.edges[edge].ends[0], figure.edges[edge].ends[1], graph);
    }
    std::vector<std::vector<Graph::edge_descriptor>> embedding(figure.points.size());
    namespace named = boost::boyer_myrvold_params;
    const bool isPlanar = boyer_myrvold_planarity_test(named::graph = graph, named::embedding = embedding.data());
    if (!isPlanar) {
        return {};
    }
    std::vector<Ring> neighbours(embedding.size());
    for (const std::size_t vertex : body.vertices) {
        for (const Graph::edge_descriptor& edge : embedding[vertex]) {
            neighbours[vertex].push_back(source(edge, graph) + target(edge, graph) - vertex);
        }
    }
    return neighbours;
}

/// Whether any two faces meet in at most a vertex or an edge. If not, what lies between them could be turned over.
bool isRigid(std::span<const Ring> faces) {
    std::map<std::size_t, std::vector<std::size_t>> facesAt;
    for (std::size_t face = 0; face < faces.size(); ++face) {
        std::ranges::for_each(faces[face], [&](std::size_t vertex) { facesAt[vertex].push_back(face); });
    }
    std::map<std::array<std::size_t, 2>, std::size_t> shared;
    for (const auto& [vertex, around] : facesAt) {
        for (std::size_t i = 0; i < around.size(); ++i) {
            for (std::size_t j = 0; j < i; ++j) {
                if (around[i] == around[j] || ++shared[{around[i], around[j]}] > 2) {
                    return false;
                }
            }
        }
    }
    return true;
}

} // namespace

std::vector<Ring> facesOnSphere(const Figure& figure, const Body& body) {
    const std::vector<Ring> neighbours = neighboursInTurn(figure, body);
    std::vector<Ring> faces;
    std::set<std::array<std::size_t, 2>> walked;
    for (std::size_t start = 0; start < neighbours.size(); ++start) {
        for (const std::size_t second : neighbours[start]) {
            Ring face;
            for (std::array side{start, second}; walked.insert(side).second;) {
                face.push_back(side[0]);
                const Ring& around = neighbours[side[1]];
                const auto next = std::next(std::ranges::find(around, side[0]));
                side = {side[1], next == around.end() ? around.front() : *next};
            }
            faces.insert(faces.end(), face.empty() ? 0 : 1, face);
        }
    }
    return isRigid(faces) ? faces : std::vector<Ring>{};
}

} // namespace knarr::lift
