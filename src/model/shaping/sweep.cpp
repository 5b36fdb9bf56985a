#include "model/shaping/sweep.hpp"

namespace knarr::model {

void Sweep::map(const Map& move, const Map& turn) {
    height *= distance(move(plane.origin + plane.normal), move(plane.origin));
    plane = {move(plane.origin), unit(turn(plane.normal))};
    for (Loop& loop : loops) {
        for (Side& side : loop) {
            side = {move(side.from), side.centre ? std::optional(move(*side.centre)) : std::nullopt, side.isClockwise};
        }
    }
}

std::vector<Vec3> Sweep::pointsOf(const Loop& loop) const {
    std::vector<Vec3> points;
    for (std::size_t i = 0; i < loop.size(); ++i) {
        const auto& [from, centre, isClockwise] = loop[i];
        points.push_back(from);
        if (centre) {
            const Vec3 axis = isClockwise ? -plane.normal : plane.normal;
            const Vec3 start = from - *centre;
            const Vec3 end = loop[(i + 1) % loop.size()].from - *centre;
            const double turn =
                geometry::pi +
                (loop.size() == 1 ? geometry::pi : std::atan2(-dot(cross(start, end), axis), -dot(start, end)));
            const int pieces = 2 + static_cast<int>(turn / (10 * geometry::radiansPerDegree));
            for (int piece = 1; piece < pieces; ++piece) {
                points.push_back(*centre + rotated(start, axis, turn * piece / pieces));
            }
        }
    }
    return points;
}

} // namespace knarr::model
