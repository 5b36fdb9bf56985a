#pragma once

#include "model/document.hpp"

/// Changes that keep a document's structure sound: faces, constraints, components and marks follow.
namespace knarr::model {

[[nodiscard]] std::optional<EdgeId> findEdge(const Document& document, VertexId a, VertexId b);

/// The edge between two different vertices, which is added if it is not there.
EdgeId connect(Document& document, VertexId a, VertexId b);

/// Adds the edges that faces run along and the document lacks.
void addMissingEdges(Document& document);

/// Puts a new vertex on an edge. The half at the first end keeps the edge's id.
VertexId splitEdge(Document& document, EdgeId edge, double fraction);

/// Their faces go too, and ends that nothing else uses.
void removeEdges(Document& document, std::span<const EdgeId> edges);

/// Their edges, faces and constraints go too.
void removeVertices(Document& document, std::span<const VertexId> vertices);

struct Merge {
    VertexId from{}, into{};
};

/// Edges and constraints that collapse go, as do doubled edges. Two faces that become one are a wall inside, and
/// both go. No `into` may be a `from`.
void mergeVertices(Document& document, std::span<const Merge> merges);

/// Joins the two edges at a vertex into one, if it has just two, they are in line, and no constraint needs it.
bool dissolveVertex(Document& document, VertexId vertex);

/// Multiplies every position by `factor`; dimensions are not touched.
void scaleGeometry(Document& document, double factor);

} // namespace knarr::model
