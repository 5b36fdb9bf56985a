#pragma once

#include "model/document.hpp"

namespace knarr::drawing {

/// Maps the model to image space: x to the right, y up, z toward the eye, all on the model's scale.
/// In perspective too, lines stay lines and planes stay planes.
class Projection {
public:
    /// Throws InputError if the eye of a perspective view is not in front of every vertex.
    Projection(const model::View& view, const model::Document& document);

    [[nodiscard]] Vec3 toImage(const Vec3& point) const;
    [[nodiscard]] Vec3 toModel(const Vec3& image) const;
    /// Converts a fraction along the image of the edge from `a` to `b` into one along the edge.
    [[nodiscard]] double toEdgeFraction(const Vec3& a, const Vec3& b, double imageFraction) const;

    /// The images of all vertices, in the document's order.
    [[nodiscard]] std::vector<Vec3> imageOf(const model::Document& document) const;

private:
    [[nodiscard]] double magnification(const Vec3& point) const;

    Vec3 right_, up_, towardEye_, origin_;
    std::optional<double> eyeDistance_;
};

/// Whether the two give the same picture, but for panning and zooming.
[[nodiscard]] bool showSamePicture(const model::View& a, const model::View& b);

/// A parallel view along no axis, diagonal or other direction that a designer would choose.
[[nodiscard]] model::View generalView();

} // namespace knarr::drawing
