#include "drawing/projection.hpp"

#include "geometry/tolerance.hpp"
#include "model/error.hpp"

namespace knarr::drawing {

Projection::Projection(const model::View& view, const model::Document& document)
    : right_(view.axes()[0]), up_(view.axes()[1]), towardEye_(view.axes()[2]), origin_(boundsOf(document).centre()) {
    if (!view.eye) {
        return;
    }
    const double nearest = geometry::tolerance::gap * sizeOf(document);
    for (const model::Vertex& vertex : document.vertices) {
        if (dot(*view.eye - vertex.at, towardEye_) < nearest) {
            throw model::InputError("part of the model is behind the eye: move back, or turn perspective off");
        }
    }
    origin_ = document.vertices.empty() ? *view.eye - towardEye_ : document.vertices.atRank(0).at;
    eyeDistance_ = dot(*view.eye - origin_, towardEye_);
    origin_ = *view.eye - *eyeDistance_ * towardEye_;
}

double Projection::magnification(const Vec3& point) const {
    return eyeDistance_ ? *eyeDistance_ / (*eyeDistance_ - dot(point - origin_, towardEye_)) : 1;
}

Vec3 Projection::toImage(const Vec3& point) const {
    const Vec3 offset = point - origin_;
    return magnification(point) * Vec3{dot(offset, right_), dot(offset, up_), dot(offset, towardEye_)};
}

Vec3 Projection::toModel(const Vec3& image) const {
    const double shrink = eyeDistance_ ? *eyeDistance_ / (*eyeDistance_ + image.z) : 1;
    return origin_ + shrink * (image.x * right_ + image.y * up_ + image.z * towardEye_);
}

double Projection::toEdgeFraction(const Vec3& a, const Vec3& b, double imageFraction) const {
    if (!eyeDistance_) {
        return imageFraction;
    }
    const double atB = imageFraction * magnification(b);
    return atB / (atB + (1 - imageFraction) * magnification(a));
}

std::vector<Vec3> Projection::imageOf(const model::Document& document) const {
    std::vector<Vec3> image;
    image.reserve(document.vertices.size());
    for (const model::Vertex& vertex : document.vertices) {
        image.push_back(toImage(vertex.at));
    }
    return image;
}

bool showSamePicture(const model::View& a, const model::View& b) {
    if (a.eye && b.eye) {
        return distance(*a.eye, *b.eye) <= geometry::tolerance::parallel * (1 + norm(*a.eye));
    }
    return !a.eye && !b.eye && angleBetween(a.towardEye, b.towardEye) <= geometry::tolerance::parallel;
}

model::View generalView() {
    return {unit(Vec3{0.5377, -0.7219, 0.4356}), {0, 0, 1}, std::nullopt};
}

} // namespace knarr::drawing
