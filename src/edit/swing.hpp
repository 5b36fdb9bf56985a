#pragma once

#include "scene/camera.hpp"

#include <chrono>

namespace knarr::edit {

/// A short turn of the view, out and back, which shows depth better than any still picture.
class Swing {
public:
    void start(const Vec3& axis, const Vec3& pivot);
    /// Turns the camera to where it should be by now. False if it is not swinging.
    bool advance(scene::Camera& camera);
    /// Leaves the camera where it is.
    void stop() { lastFrame_.reset(); }
    [[nodiscard]] bool isRunning() const { return lastFrame_.has_value(); }

private:
    std::optional<std::chrono::steady_clock::time_point> lastFrame_;
    Vec3 axis_, pivot_;
    double share_ = 0, angle_ = 0;
};

} // namespace knarr::edit
