#pragma once

#include "model/face_shape.hpp"
#include "model/validity.hpp"

#include <functional>
#include <memory>

namespace knarr::model {

/// The shapes of a document's faces, each made when first asked for.
class FaceShapes {
public:
    explicit FaceShapes(const Document& document) : document_(&document), shapes_(document.faces.size()) {}
    const FaceShape& operator[](FaceId face);

private:
    const Document* document_;
    std::vector<std::unique_ptr<FaceShape>> shapes_;
};

/// Asked about two faces that were found to meet.
using MayTouch = std::function<bool(FaceId, FaceId)>;

/// Where one of `faces` meets the boundary other than at the edges and vertices that they share.
[[nodiscard]] std::vector<Defect> findIntersections(const Document& document, const Topology& topology,
                                                    FaceShapes& shapes, std::span<const FaceId> faces,
                                                    std::size_t limit, const MayTouch& mayTouch);

} // namespace knarr::model
