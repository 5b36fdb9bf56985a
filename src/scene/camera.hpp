#pragma once

#include "model/document.hpp"

namespace knarr::scene {

struct Ray {
    Vec3 origin;
    Vec3 direction; ///< Of unit length, away from the eye.
};

/// How one pane looks at the model. Pixels are logical ones, from the top left.
class Camera {
public:
    Camera();

    [[nodiscard]] const Vec3& target() const { return target_; }
    [[nodiscard]] const Vec3& towardEye() const { return towardEye_; }
    [[nodiscard]] const Vec3& up() const { return up_; }
    [[nodiscard]] Vec3 right() const { return cross(up_, towardEye_); }
    [[nodiscard]] Vec2 paneSize() const { return paneSize_; }
    /// At the target's depth.
    [[nodiscard]] double unitsPerPixel() const { return unitsPerPixel_; }
    /// Half the pane's height over the eye's distance; zero in a parallel view.
    [[nodiscard]] double perspective() const { return perspective_; }
    [[nodiscard]] double eyeDistance() const;
    [[nodiscard]] model::View view() const;

    [[nodiscard]] Vec2 toScreen(const Vec3& point) const;
    [[nodiscard]] bool isInFront(const Vec3& point) const;
    [[nodiscard]] Ray rayThrough(Vec2 pixel) const;
    /// The point under the pixel that is as deep as `level`.
    [[nodiscard]] Vec3 atDepthOf(const Vec3& level, Vec2 pixel) const;
    /// The point of a line that appears nearest to the pixel, unless the line is seen end-on.
    [[nodiscard]] std::optional<Vec3> nearestOnLine(const Vec3& through, const Vec3& direction, Vec2 pixel) const;

    void resize(Vec2 pixels) { paneSize_ = {std::max(pixels.x, 1.0), std::max(pixels.y, 1.0)}; }
    void setPerspective(double amount) { perspective_ = std::clamp(amount, 0.0, 1.0); }
    void lookFrom(const Vec3& towardEye, const Vec3& up);
    /// Shows exactly the picture of `view`.
    void adopt(const model::View& view);
    /// Turns about a direction given in the model, through `pivot`.
    void turn(const Vec3& axis, double radians, const Vec3& pivot);
    /// As on a turntable: the vertical stays vertical.
    void orbit(Vec2 pixels, const Vec3& pivot);
    void pan(Vec2 pixels);
    /// The point under `pixel` stays there.
    void zoom(double factor, Vec2 pixel);
    void zoomToRectangle(Vec2 corner, Vec2 opposite);
    void fit(const model::Document& document);
    /// Keeps the picture when all coordinates are multiplied.
    void rescale(double factor);

    friend bool operator==(const Camera&, const Camera&) = default;

private:
    Vec3 target_, towardEye_, up_;
    Vec2 paneSize_{800, 600};
    double unitsPerPixel_ = 0.4, perspective_ = 0;
};

} // namespace knarr::scene
