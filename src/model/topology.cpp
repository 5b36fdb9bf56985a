#include "model/topology.hpp"

namespace knarr::model {

Topology::Topology(const Document& document) : document_(&document) {
    spokes_ = {document.vertices.size(), [&](auto put) {
                   for (const Edge& edge : document.edges) {
                       put(document.vertices.rank(edge.ends[0]), Spoke{edge.id, edge.ends[1]});
                       put(document.vertices.rank(edge.ends[1]), Spoke{edge.id, edge.ends[0]});
                   }
               }};
    std::vector<std::pair<std::size_t, Use>> uses;
    uses.reserve(document.faces.empty() ? 0 : 2 * document.edges.size());
    for (const Face& face : document.faces) {
        forEachSide(face, [&](VertexId from, VertexId to) {
            if (const std::optional<EdgeId> edge = edgeBetween(from, to)) {
                const std::size_t rank = document.edges.rank(*edge);
                uses.emplace_back(rank, Use{face.id, document.edges.atRank(rank).ends[0] == from});
            }
        });
    }
    uses_ = {document.edges.size(), [&](auto put) {
                 for (const auto& [rank, use] : uses) {
                     put(rank, use);
                 }
             }};
}

std::optional<EdgeId> Topology::edgeBetween(VertexId a, VertexId b) const {
    std::span<const Spoke> spokes = spokesAt(a);
    if (spokes.size() > 8 && spokesAt(b).size() < spokes.size()) {
        spokes = spokesAt(b);
        b = a;
    }
    const auto found = std::ranges::find(spokes, b, &Spoke::to);
    return found == spokes.end() ? std::nullopt : std::optional(found->edge);
}

std::vector<FaceId> Topology::facesAt(VertexId vertex) const {
    std::vector<FaceId> faces;
    for (const Spoke& spoke : spokesAt(vertex)) {
        for (const Use& use : usesOf(spoke.edge)) {
            faces.push_back(use.face);
        }
    }
    makeSet(faces);
    return faces;
}

std::vector<EdgeId> Topology::edgesOf(const Face& face) const {
    std::vector<EdgeId> edges;
    forEachSide(face, [&](VertexId from, VertexId to) {
        if (const std::optional<EdgeId> edge = edgeBetween(from, to)) {
            edges.push_back(*edge);
        }
    });
    return edges;
}

std::vector<VertexId> Topology::connectedTo(std::span<const VertexId> starts) const {
    std::vector<bool> vertexSeen(document_->vertices.size());
    std::vector<bool> faceSeen(document_->faces.size());
    std::vector<VertexId> found;
    const auto reach = [&](VertexId vertex) {
        if (const std::size_t rank = document_->vertices.rank(vertex); !vertexSeen[rank]) {
            vertexSeen[rank] = true;
            found.push_back(vertex);
        }
    };
    std::ranges::for_each(starts, reach);
    for (std::size_t done = 0; done < found.size();) {
        for (const Spoke& spoke : spokesAt(found[done++])) {
            reach(spoke.to);
            for (const Use& use : usesOf(spoke.edge)) {
                if (const std::size_t rank = document_->faces.rank(use.face); !faceSeen[rank]) {
                    faceSeen[rank] = true;
                    forEachSide(document_->faces.atRank(rank), [&](VertexId from, VertexId) { reach(from); });
                }
            }
        }
    }
    // The centre of a round rim has no edge, and goes with the rim.
    for (const Component& component : document_->components) {
        if (!component.vertices.empty() && vertexSeen[document_->vertices.rank(component.vertices.front())] &&
            spokesAt(component.vertices.back()).empty()) {
            reach(component.vertices.back());
        }
    }
    std::ranges::sort(found);
    return found;
}

bool Topology::isClosed() const {
    for (std::size_t edge = 0; edge < uses_.size(); ++edge) {
        if (uses_[edge].empty() || uses_[edge].size() % 2 != 0) {
            return false;
        }
    }
    return !document_->faces.empty();
}

} // namespace knarr::model
