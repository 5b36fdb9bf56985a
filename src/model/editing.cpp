#include "model/editing.hpp"

#include "geometry/tolerance.hpp"
#include "model/bodies.hpp"
#include "model/names.hpp"
#include "model/topology.hpp"

#include <map>
#include <set>
#include <unordered_map>
#include <unordered_set>

namespace knarr::model {
namespace {

using VertexPair = std::pair<VertexId, VertexId>;

VertexPair unordered(VertexId a, VertexId b) {
    return a < b ? VertexPair{a, b} : VertexPair{b, a};
}

void dropMarksOfMissingEdges(Document& document) {
    if (document.drawing) {
        std::erase_if(document.drawing->hidden,
                      [&](const Stretch& stretch) { return !document.edges.contains(stretch.edge); });
    }
}

void dropVertices(Document& document, const std::unordered_set<VertexId>& doomed) {
    const auto isDoomed = [&](VertexId vertex) { return doomed.contains(vertex); };
    std::vector<ConstraintId> orphans;
    for (const Constraint& constraint : document.constraints) {
        if (std::ranges::any_of(constraint.vertices, isDoomed)) {
            orphans.push_back(constraint.id);
        }
    }
    removeConstraints(document, orphans);
    for (Component& component : document.components) {
        std::erase_if(component.vertices, isDoomed);
    }
    document.components.removeIf([](const Component& component) { return component.vertices.empty(); });
    document.vertices.removeIf([&](const Vertex& vertex) { return isDoomed(vertex.id); });
    dropUnusedBodyNames(document);
}

void splitMarks(std::vector<Stretch>& marks, EdgeId first, EdgeId second, double fraction) {
    for (std::size_t i = 0, count = marks.size(); i < count; ++i) {
        if (const Stretch whole = marks[i]; whole.edge == first) {
            marks[i] = {first, whole.from / fraction, std::min(whole.to / fraction, 1.0)};
            marks.push_back({second, std::max(whole.from - fraction, 0.0) / (1 - fraction),
                             (whole.to - fraction) / (1 - fraction)});
        }
    }
    normalise(marks);
}

void removeCollapsedAndDoubledFaces(Document& document) {
    std::map<std::vector<VertexId>, int> copies;
    const auto keyOf = [](const Face& face) {
        std::vector<VertexId> corners = cornersOf(face);
        std::ranges::sort(corners);
        return corners;
    };
    for (Face& face : document.faces) {
        for (Loop& loop : face.loops) {
            loop.erase(std::unique(loop.begin(), loop.end()), loop.end());
            loop.resize(loop.size() - (loop.front() == loop.back() ? 1 : 0));
        }
        if (face.loops.front().size() < 3) {
            face.loops.clear();
        }
        std::erase_if(face.loops, [](const Loop& loop) { return loop.size() < 3; });
        ++copies[keyOf(face)];
    }
    document.faces.removeIf([&](const Face& face) {
        const std::vector<VertexId> key = keyOf(face);
        return key.empty() || copies[key] > 1 || std::ranges::adjacent_find(key) != key.end();
    });
}

} // namespace

std::optional<EdgeId> findEdge(const Document& document, VertexId a, VertexId b) {
    const auto found =
        std::ranges::find_if(document.edges, [&](const Edge& edge) { return a != b && edge.has(a) && edge.has(b); });
    return found == document.edges.end() ? std::nullopt : std::optional(found->id);
}

EdgeId connect(Document& document, VertexId a, VertexId b) {
    const std::optional<EdgeId> existing = findEdge(document, a, b);
    return existing ? *existing : document.edges.add({.ends = {a, b}});
}

void addMissingEdges(Document& document) {
    const auto keyOf = [](VertexId a, VertexId b) {
        return (std::uint64_t{number(std::min(a, b))} << 32U) | number(std::max(a, b));
    };
    std::unordered_set<std::uint64_t> present;
    present.reserve(3 * document.vertices.size());
    for (const Edge& edge : document.edges) {
        present.insert(keyOf(edge.ends[0], edge.ends[1]));
    }
    for (const Face& face : document.faces) {
        forEachSide(face, [&](VertexId from, VertexId to) {
            if (from != to && document.vertices.contains(from) && document.vertices.contains(to) &&
                present.insert(keyOf(from, to)).second) {
                document.edges.add({.ends = {from, to}});
            }
        });
    }
}

VertexId splitEdge(Document& document, EdgeId edge, double fraction) {
    const auto [first, last] = document.edges[edge].ends;
    const VertexId middle = document.vertices.add({.at = pointOn(document, edge, fraction)});
    document.edges[edge].ends[1] = middle;
    const EdgeId second = document.edges.add({.ends = {middle, last}});
    for (Face& face : document.faces) {
        for (Loop& loop : face.loops) {
            for (std::size_t i = 0; i < loop.size(); ++i) {
                if (unordered(loop[i], loop[(i + 1) % loop.size()]) == unordered(first, last)) {
                    loop.insert(loop.begin() + static_cast<std::ptrdiff_t>(i + 1), middle);
                    break;
                }
            }
        }
    }
    for (Component& component : document.components) {
        if (includes(component.vertices, first) && includes(component.vertices, last)) {
            component.vertices.push_back(middle);
        }
    }
    if (document.drawing) {
        splitMarks(document.drawing->hidden, edge, second, fraction);
    }
    return middle;
}

void removeEdges(Document& document, std::span<const EdgeId> edges) {
    const std::unordered_set<EdgeId> doomed(edges.begin(), edges.end());
    std::unordered_set<FaceId> faces;
    std::unordered_set<VertexId> ends;
    const Topology topology(document);
    for (const EdgeId edge : edges) {
        for (const Topology::Use& use : topology.usesOf(edge)) {
            faces.insert(use.face);
        }
        for (const VertexId end : document.edges[edge].ends) {
            if (std::ranges::all_of(topology.spokesAt(end),
                                    [&](const auto& spoke) { return doomed.contains(spoke.edge); })) {
                ends.insert(end);
            }
        }
    }
    document.faces.removeIf([&](const Face& face) { return faces.contains(face.id); });
    document.edges.removeIf([&](const Edge& edge) { return doomed.contains(edge.id); });
    dropVertices(document, ends);
    dropMarksOfMissingEdges(document);
}

void removeVertices(Document& document, std::span<const VertexId> vertices) {
    const std::unordered_set<VertexId> doomed(vertices.begin(), vertices.end());
    std::vector<EdgeId> edges;
    for (const Edge& edge : document.edges) {
        if (doomed.contains(edge.ends[0]) || doomed.contains(edge.ends[1])) {
            edges.push_back(edge.id);
        }
    }
    removeEdges(document, edges);
    dropVertices(document, doomed);
}

void mergeVertices(Document& document, std::span<const Merge> merges) {
    std::unordered_map<VertexId, VertexId> targets;
    std::unordered_set<VertexId> doomed;
    for (const auto& [from, into] : merges) {
        targets[from] = into;
        doomed.insert(from);
        document.vertices[into].locked = document.vertices[into].locked || document.vertices[from].locked;
    }
    const auto redirect = [&](auto& vertices) {
        for (VertexId& vertex : vertices) {
            const auto found = targets.find(vertex);
            vertex = found == targets.end() ? vertex : found->second;
        }
    };
    std::set<VertexPair> joined;
    std::unordered_set<EdgeId> needless;
    for (Edge& edge : document.edges) {
        redirect(edge.ends);
        if (edge.ends[0] == edge.ends[1] || !joined.insert(unordered(edge.ends[0], edge.ends[1])).second) {
            needless.insert(edge.id);
        }
    }
    document.edges.removeIf([&](const Edge& edge) { return needless.contains(edge.id); });
    for (Face& face : document.faces) {
        std::ranges::for_each(face.loops, redirect);
    }
    removeCollapsedAndDoubledFaces(document);
    std::vector<ConstraintId> collapsed;
    for (Constraint& constraint : document.constraints) {
        redirect(constraint.vertices);
        if (flawOf(constraint)) {
            collapsed.push_back(constraint.id);
        }
    }
    removeConstraints(document, collapsed);
    dropVertices(document, doomed);
    dropMarksOfMissingEdges(document);
}

bool dissolveVertex(Document& document, VertexId vertex) {
    std::vector<Edge> edges;
    std::ranges::copy_if(document.edges, std::back_inserter(edges), [&](const Edge& edge) { return edge.has(vertex); });
    const auto needsIt = [&](const Constraint& constraint) { return includes(constraint.vertices, vertex); };
    if (edges.size() != 2 || document.vertices[vertex].locked || std::ranges::any_of(document.constraints, needsIt) ||
        document.recipe.uses(vertex)) {
        return false;
    }
    const VertexId a = edges[0].otherEnd(vertex);
    const VertexId b = edges[1].otherEnd(vertex);
    const Vec3 in = document.at(vertex) - document.at(a);
    const Vec3 out = document.at(b) - document.at(vertex);
    if (!(dot(in, out) > 0) || angleBetween(in, out) > geometry::tolerance::exactSketch || findEdge(document, a, b)) {
        return false;
    }
    if (document.drawing) {
        const double share = norm(in) / (norm(in) + norm(out));
        for (Stretch& mark : document.drawing->hidden) {
            const bool onFirst = mark.edge == edges[0].id;
            if (onFirst || mark.edge == edges[1].id) {
                const auto place = [&](VertexId end) { return end == vertex ? share : end == a ? 0.0 : 1.0; };
                const auto [start, end] = edges[onFirst ? 0 : 1].ends;
                const double from = std::lerp(place(start), place(end), mark.from);
                const double to = std::lerp(place(start), place(end), mark.to);
                mark = {edges[0].id, std::min(from, to), std::max(from, to)};
            }
        }
        normalise(document.drawing->hidden);
    }
    document.edges[edges[0].id].ends = {a, b};
    document.edges.remove(edges[1].id);
    for (Face& face : document.faces) {
        for (Loop& loop : face.loops) {
            std::erase(loop, vertex);
        }
    }
    dropVertices(document, {vertex});
    return true;
}

void scaleGeometry(Document& document, double factor) {
    for (Vertex& vertex : document.vertices) {
        vertex.at = factor * vertex.at;
    }
}

} // namespace knarr::model
