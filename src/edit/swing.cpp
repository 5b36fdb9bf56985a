#include "edit/swing.hpp"

namespace knarr::edit {

void Swing::start(const Vec3& axis, const Vec3& pivot) {
    // One that is under way goes on, so that it still ends where it began.
    if (!started_) {
        started_ = std::chrono::steady_clock::now();
        axis_ = unit(axis);
        pivot_ = pivot;
        angle_ = 0;
    }
}

bool Swing::advance(Camera& camera) {
    if (!started_) {
        return false;
    }
    constexpr std::chrono::duration<double> whole(1.4);
    constexpr double widest = 35 * geometry::radiansPerDegree;
    const double share = (std::chrono::steady_clock::now() - *started_) / whole;
    const double angle = share < 1 ? widest * std::pow(std::sin(geometry::pi * share), 2) : 0;
    camera.turn(axis_, angle - angle_, pivot_);
    angle_ = angle;
    if (share >= 1) {
        stop();
    }
    return true;
}

} // namespace knarr::edit
