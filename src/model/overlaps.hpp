#pragma once

#include "model/bodies.hpp"
#include "model/enclosure.hpp"
#include "model/validity.hpp"

#include <map>

namespace knarr::model {

/// Tells solids that only touch from those that share material. It refers to the document and its topology.
class OverlapFinder {
public:
    OverlapFinder(const Document& document, const Topology& topology);

    [[nodiscard]] const std::vector<Body>& bodies() const { return bodies_; }

    /// Whether the faces are of two different closed pieces, which may touch.
    [[nodiscard]] bool areApart(FaceId a, FaceId b) const;

    /// Whether the pieces of two faces that are apart share material.
    [[nodiscard]] bool overlap(FaceId a, FaceId b);

    /// Whether one is a loose face that stands on the other's closed piece without entering it, as a rib to be.
    [[nodiscard]] bool isResting(FaceId a, FaceId b);
    /// The loose faces that stand on a closed piece along an edge.
    [[nodiscard]] std::vector<FaceId> restingFaces();

    /// Each pair of pieces once.
    [[nodiscard]] std::vector<Defect> findAll(std::size_t limit);

private:
    struct Lump {
        const Body* body = nullptr;
        const Piece* piece = nullptr;
        std::unique_ptr<Enclosure> enclosure;
    };

    Enclosure& enclosureOf(std::size_t lump);
    [[nodiscard]] std::optional<Defect> edgeInside(std::size_t own, std::size_t other, double margin);
    [[nodiscard]] bool restsOn(FaceId loose, std::size_t lump);
    const std::optional<Defect>& overlapOf(std::size_t a, std::size_t b);

    const Document* document_;
    const Topology* topology_;
    std::vector<Body> bodies_;
    std::vector<Lump> lumps_;
    std::vector<std::optional<std::size_t>> lumpOf_; ///< By the rank of a face; absent if its piece is open.
    std::map<std::pair<std::size_t, std::size_t>, std::optional<Defect>> known_;
    std::map<std::pair<FaceId, std::size_t>, bool> resting_;
};

} // namespace knarr::model
