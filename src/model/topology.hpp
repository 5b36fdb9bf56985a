#pragma once

#include "geometry/buckets.hpp"
#include "model/document.hpp"

namespace knarr::model {

/// Who is next to whom. It refers to the document, whose vertices may move but whose entities must stay.
class Topology {
public:
    /// An edge as seen from one of its ends.
    struct Spoke {
        EdgeId edge{};
        VertexId to{};
    };
    /// A face as seen from one of its edges.
    struct Use {
        FaceId face{};
        bool forward = true; ///< The face's loop runs from the edge's first end to its second.
    };

    explicit Topology(const Document& document);
    explicit Topology(Document&&) = delete;

    [[nodiscard]] std::span<const Spoke> spokesAt(VertexId vertex) const {
        return spokes_[document_->vertices.rank(vertex)];
    }
    [[nodiscard]] std::span<const Use> usesOf(EdgeId edge) const { return uses_[document_->edges.rank(edge)]; }
    [[nodiscard]] std::optional<EdgeId> edgeBetween(VertexId a, VertexId b) const;
    [[nodiscard]] std::vector<FaceId> facesAt(VertexId vertex) const;
    [[nodiscard]] std::vector<EdgeId> edgesOf(const Face& face) const;
    /// Every vertex that edges or faces connect to one of `starts`, sorted.
    [[nodiscard]] std::vector<VertexId> connectedTo(std::span<const VertexId> starts) const;

    /// There are faces, and every edge has an even number of them, at least two.
    [[nodiscard]] bool isClosed() const;

private:
    const Document* document_;
    geometry::Buckets<Spoke> spokes_;
    geometry::Buckets<Use> uses_;
};

} // namespace knarr::model
