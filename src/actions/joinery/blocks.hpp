#pragma once

#include "model/document.hpp"

/// Drawn bodies as a joiner sees them: by their faces that are square to an axis.
namespace knarr::actions {

struct Flank {
    std::size_t axis = 0;
    double at = 0;    ///< Along the axis.
    double sense = 1; ///< Of its outward normal.
    model::FaceId face{};
    std::vector<model::VertexId> corners;
    geometry::Box bounds;
};

struct Block {
    /// Of the faces among these vertices.
    Block(const model::Document& document, std::vector<model::VertexId> own);

    std::vector<model::VertexId> vertices; ///< Sorted.
    geometry::Box bounds;
    std::vector<Flank> flanks;
    std::vector<model::FaceId> askew; ///< The other faces.

    [[nodiscard]] bool has(model::VertexId vertex) const { return std::ranges::binary_search(vertices, vertex); }
    /// The flank at its lowest end along the axis, or with a positive sense at its highest. Null if it has none there.
    [[nodiscard]] const Flank* end(std::size_t axis, double sense) const;
    /// The axes, by its size along them: the thinnest first.
    [[nodiscard]] std::array<std::size_t, 3> axesBySize() const;
    /// "thickness" for the least, and otherwise "width", "depth" or "height".
    [[nodiscard]] const char* nameOfSize(std::size_t axis) const;
};

/// One for each closed drawn body.
[[nodiscard]] std::vector<Block> blocksOf(const model::Document& document);
/// Whether the vertices make up one or more closed bodies, and nothing else.
[[nodiscard]] bool areWholeBodies(const model::Document& document, std::vector<model::VertexId> vertices);

/// Within this, two faces are at one place.
[[nodiscard]] double nearnessIn(const model::Document& document);
/// Whether one covers some of the other, seen along the axis.
[[nodiscard]] bool areInLine(const geometry::Box& a, const geometry::Box& b, std::size_t axis, double near);
[[nodiscard]] bool areFaceToFace(const Flank& a, const Flank& b, double near);
/// A corner of each, as near to each other as can be, and then as near to the front.
[[nodiscard]] std::array<model::VertexId, 2> cornersBetween(const model::Document& document, const Flank& from,
                                                            const Flank& to);

} // namespace knarr::actions
