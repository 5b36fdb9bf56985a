#include "lift/picture/line_fit.hpp"

namespace knarr::lift {

Straight fitStraight(std::span<const Vec2> points) {
    Vec2 mean;
    for (const Vec2 point : points) {
        mean = mean + (1 / static_cast<double>(points.size())) * point;
    }
    // Squared as complex numbers, opposite offsets add up instead of cancelling.
    Vec2 doubled;
    for (const Vec2 point : points) {
        const Vec2 offset = point - mean;
        doubled = doubled + Vec2{offset.x * offset.x - offset.y * offset.y, 2 * offset.x * offset.y};
    }
    const double angle = std::atan2(doubled.y, doubled.x) / 2;
    return {mean, {std::cos(angle), std::sin(angle)}};
}

Vec2 meetingOf(std::span<const Straight> lines, Vec2 near) {
    constexpr double pull = 0.05;
    double xx = pull;
    double xy = 0;
    double yy = pull;
    Vec2 push;
    for (const Straight& line : lines) {
        const Vec2 normal{-line.direction.y, line.direction.x};
        xx += normal.x * normal.x;
        xy += normal.x * normal.y;
        yy += normal.y * normal.y;
        push = push - line.offsetOf(near) * normal;
    }
    return near + (1 / (xx * yy - xy * xy)) * Vec2{yy * push.x - xy * push.y, xx * push.y - xy * push.x};
}

} // namespace knarr::lift
