#include "ranges/clearance.hpp"

#include "geometry/box_tree.hpp"
#include "geometry/disjoint_sets.hpp"
#include "geometry/segment.hpp"
#include "model/face_shape.hpp"
#include "model/topology.hpp"

#include <map>
#include <set>

namespace knarr::ranges {

std::vector<Narrow> narrowsOf(const model::Document& document, double wall,
                              std::span<const model::EdgeId> smoothEdges) {
    const model::Topology topology(document);
    geometry::DisjointSets joined(document.faces.size());
    for (const model::EdgeId edge : smoothEdges) {
        joined.join(document.faces.rank(topology.usesOf(edge).front().face),
                    document.faces.rank(topology.usesOf(edge).back().face));
    }
    const auto pairOf = [&](model::FaceId a, model::FaceId b) -> std::pair<std::size_t, std::size_t> {
        return std::minmax({joined.find(document.faces.rank(a)), joined.find(document.faces.rank(b))});
    };
    std::set<std::pair<std::size_t, std::size_t>> neighbours;
    std::vector<std::vector<model::FaceId>> facesAt;
    std::vector<geometry::Box> points;
    for (const model::Vertex& vertex : document.vertices) {
        points.push_back({vertex.at, vertex.at});
        for (const model::FaceId a : facesAt.emplace_back(topology.facesAt(vertex.id))) {
            std::ranges::for_each(facesAt.back(), [&](model::FaceId b) { neighbours.insert(pairOf(a, b)); });
        }
    }
    const double reach = wall * (1 - 1e-6);
    std::map<std::pair<std::size_t, std::size_t>, Narrow> found;
    const auto note = [&](const Narrow& narrow) {
        if (const auto pair = pairOf(narrow.faces[0], narrow.faces[1]); !neighbours.contains(pair)) {
            Narrow& known = found.emplace(pair, narrow).first->second;
            known = narrow.width() < known.width() ? narrow : known;
        }
    };
    const geometry::BoxTree pointTree(points);
    for (const model::Face& face : document.faces) {
        std::optional<model::FaceShape> shape;
        pointTree.forEachOverlap(boundsOf(document, face).grown(reach), [&](std::size_t vertex) {
            const Vec3& at = points[vertex].low;
            for (const model::FaceId other : facesAt[vertex]) {
                if (!neighbours.contains(pairOf(face.id, other)) &&
                    std::abs((shape ? *shape : shape.emplace(document, face)).plane.heightOf(at)) < reach &&
                    shape->covers(at)) {
                    note({{other, face.id}, {at, shape->plane.footOf(at)}});
                }
            }
        });
    }
    std::vector<geometry::Box> lines;
    for (const model::Edge& edge : document.edges) {
        lines.push_back(geometry::boxAround({document.at(edge.ends[0]), document.at(edge.ends[1])}));
    }
    const geometry::BoxTree lineTree(lines);
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const model::Edge& own = document.edges.atRank(i);
        lineTree.forEachOverlap(lines[i].grown(reach), [&](std::size_t j) {
            const model::Edge& other = document.edges.atRank(j);
            const std::array p{document.at(own.ends[0]), document.at(own.ends[1]), document.at(other.ends[0]),
                               document.at(other.ends[1])};
            const geometry::Fractions nearest =
                i < j ? geometry::nearestOnSegments(p[0], p[1], p[2], p[3]) : geometry::Fractions{};
            const std::array ends{mix(p[0], p[1], nearest.first), mix(p[2], p[3], nearest.second)};
            if (i < j && distance(ends[0], ends[1]) < reach) {
                for (const model::Topology::Use& a : topology.usesOf(own.id)) {
                    std::ranges::for_each(topology.usesOf(other.id), [&](const model::Topology::Use& b) {
                        note({{a.face, b.face}, ends});
                    });
                }
            }
        });
    }
    std::vector<Narrow> narrows;
    std::ranges::transform(found, std::back_inserter(narrows), [](const auto& entry) { return entry.second; });
    return narrows;
}

} // namespace knarr::ranges
