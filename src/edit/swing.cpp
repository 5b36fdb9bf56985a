#include "edit/swing.hpp"

namespace knarr::edit {

void Swing::start(const Vec3& axis, const Vec3& pivot) {
    // One that is under way goes on, so that it still ends where it began.
    if (!lastFrame_) {
        lastFrame_ = std::chrono::steady_clock::now();
        axis_ = unit(axis);
        pivot_ = pivot;
        share_ = angle_ = 0;
    }
}

bool Swing::advance(scene::Camera& camera) {
    if (!lastFrame_) {
        return false;
    }
    constexpr std::chrono::duration<double> whole(1.4);
    constexpr double widest = 35 * geometry::radiansPerDegree;
    // A machine that stalls shows the swing late, rather than not at all.
    constexpr double longestStep = 0.125;
    const auto now = std::chrono::steady_clock::now();
    share_ += std::min((now - *lastFrame_) / whole, longestStep);
    lastFrame_ = now;
    const double angle = share_ < 1 ? widest * std::pow(std::sin(geometry::pi * share_), 2) : 0;
    camera.turn(axis_, angle - angle_, pivot_);
    angle_ = angle;
    if (share_ >= 1) {
        stop();
    }
    return true;
}

} // namespace knarr::edit
