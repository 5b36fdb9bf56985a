#include "scene/camera.hpp"

#include "drawing/projection.hpp"
#include "geometry/segment.hpp"

namespace knarr::scene {

Camera::Camera() {
    lookFrom(drawing::generalView().towardEye, {0, 0, 1});
}

double Camera::eyeDistance() const {
    return perspective_ > 0 ? unitsPerPixel_ * paneSize_.y / 2 / perspective_ : geometry::infinity;
}

model::View Camera::view() const {
    return {towardEye_, up_, perspective_ > 0 ? std::optional(target_ + eyeDistance() * towardEye_) : std::nullopt};
}

bool Camera::isInFront(const Vec3& point) const {
    return dot(point - target_, towardEye_) < 0.99 * eyeDistance();
}

Vec2 Camera::toScreen(const Vec3& point) const {
    const Vec3 offset = point - target_;
    const double remoteness = perspective_ > 0 ? std::max(1 - dot(offset, towardEye_) / eyeDistance(), 0.01) : 1;
    return 0.5 * paneSize_ + 1 / (unitsPerPixel_ * remoteness) * Vec2{dot(offset, right()), -dot(offset, up_)};
}

Ray Camera::rayThrough(Vec2 pixel) const {
    const Vec2 offset = unitsPerPixel_ * (pixel - 0.5 * paneSize_);
    const Vec3 point = target_ + offset.x * right() - offset.y * up_;
    return {point, perspective_ > 0 ? unit(point - *view().eye) : -towardEye_};
}

Vec3 Camera::atDepthOf(const Vec3& level, Vec2 pixel) const {
    const Ray ray = rayThrough(pixel);
    return ray.origin + (dot(level - ray.origin, towardEye_) / dot(ray.direction, towardEye_)) * ray.direction;
}

std::optional<Vec3> Camera::nearestOnLine(const Vec3& through, const Vec3& direction, Vec2 pixel) const {
    const Vec3 step = (20 * unitsPerPixel_) * unit(direction);
    const Vec2 a = toScreen(through);
    const Vec2 b = toScreen(through + step);
    if (distance(a, b) < 1) {
        return std::nullopt;
    }
    const Ray ray = rayThrough(mix(a, b, geometry::fractionOnLine(pixel, a, b)));
    const auto nearest = geometry::nearestOnLines(through, through + step, ray.origin, ray.origin + ray.direction);
    return nearest ? std::optional(through + nearest->first * step) : std::nullopt;
}

void Camera::lookFrom(const Vec3& towardEye, const Vec3& up) {
    towardEye_ = unit(towardEye);
    const Vec3 upright = up - dot(up, towardEye_) * towardEye_;
    up_ = norm(upright) > 1e-6 * norm(up) ? unit(upright) : unit(Vec3{0, 1, 0} - towardEye_.y * towardEye_);
    up_ = up_ == Vec3{} ? Vec3{0, 0, 1} : up_;
}

void Camera::adopt(const model::View& view) {
    lookFrom(view.towardEye, view.up);
    const double distance = view.eye ? dot(*view.eye - target_, towardEye_) : 0;
    perspective_ = distance > 0 ? unitsPerPixel_ * paneSize_.y / 2 / distance : 0;
    target_ = distance > 0 ? *view.eye - distance * towardEye_ : target_;
}

void Camera::turn(const Vec3& axis, double radians, const Vec3& pivot) {
    target_ = pivot + rotated(target_ - pivot, axis, radians);
    lookFrom(rotated(towardEye_, axis, radians), rotated(up_, axis, radians));
}

void Camera::orbit(Vec2 pixels, const Vec3& pivot) {
    constexpr double radiansPerPixel = 0.008;
    turn({0, 0, up_.z < -1e-9 ? -1.0 : 1.0}, -radiansPerPixel * pixels.x, pivot);
    turn(right(), -radiansPerPixel * pixels.y, pivot);
}

void Camera::pan(Vec2 pixels) {
    target_ += unitsPerPixel_ * (pixels.y * up_ - pixels.x * right());
}

void Camera::zoom(double factor, Vec2 pixel) {
    const Vec3 fixed = rayThrough(pixel).origin;
    unitsPerPixel_ = std::clamp(unitsPerPixel_ / factor, 1e-9, 1e10);
    target_ += fixed - rayThrough(pixel).origin;
}

void Camera::zoomToRectangle(Vec2 corner, Vec2 opposite) {
    pan(0.5 * (paneSize_ - corner - opposite));
    zoom(std::min(paneSize_.x / std::max(std::abs(opposite.x - corner.x), 4.0),
                  paneSize_.y / std::max(std::abs(opposite.y - corner.y), 4.0)),
         0.5 * paneSize_);
}

void Camera::rescale(double factor) {
    target_ = factor * target_;
    unitsPerPixel_ *= factor;
}

void Camera::fit(const model::Document& document) {
    // Room is left all round to draw in, and for dimensions.
    constexpr double shareOfPane = 0.6;
    geometry::Box seen;
    for (const model::Vertex& vertex : document.vertices) {
        seen.add(Vec3{dot(vertex.at, right()), dot(vertex.at, up_), dot(vertex.at, towardEye_)});
    }
    const Vec3 centre = seen.centre();
    target_ = centre.x * right() + centre.y * up_ + centre.z * towardEye_;
    const double usual = 150 / millimetresIn(document.units);
    const Vec3 extent = seen.diagonal() > 0 ? seen.high - seen.low : Vec3{usual, usual, 0};
    const double needed = std::max(extent.x / paneSize_.x, (extent.y + perspective_ * extent.z / 2) / paneSize_.y);
    unitsPerPixel_ = std::clamp(std::max(needed, 1e-2 * norm(extent) / paneSize_.y) / shareOfPane, 1e-9, 1e10);
}

} // namespace knarr::scene
