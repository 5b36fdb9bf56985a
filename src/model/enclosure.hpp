#pragma once

#include "model/face_shape.hpp"

#include <memory>

namespace knarr::model {

/// The space that some closed shells enclose, whichever way their faces point. It refers to the document.
class Enclosure {
public:
    enum class Side { outside, boundary, inside };

    Enclosure(const Document& document, std::vector<FaceId> faces);

    /// A point within about `margin` of a face is on the boundary.
    [[nodiscard]] Side sideOf(const Vec3& point, double margin);

    /// Where the segment ab passes through faces, as sorted fractions from a.
    [[nodiscard]] std::vector<double> crossingsOf(const Vec3& a, const Vec3& b, double margin);

private:
    const FaceShape& shapeAt(std::size_t place);
    [[nodiscard]] std::optional<bool> crossesOddly(const Vec3& from, const Vec3& to, double doubt);

    const Document* document_;
    std::vector<FaceId> faces_;
    std::vector<std::unique_ptr<FaceShape>> shapes_;
    geometry::Box bounds_;
    geometry::BoxTree tree_;
};

/// How deep something of this extent may be in another body, and still only touch it.
[[nodiscard]] double overlapMarginOf(const geometry::Box& bounds);

} // namespace knarr::model
