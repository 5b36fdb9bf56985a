#include "construct/tracks.hpp"

#include "geometry/tolerance.hpp"

namespace knarr::construct {
namespace {

Vec2 leftOf(Vec2 way) {
    return {-way.y, way.x};
}

Vec2 ofUnitLength(Vec2 way) {
    return (1 / norm(way)) * way;
}

} // namespace

Vec2 Track::headingAt(Vec2 point) const {
    return isLine() ? way : (radius > 0 ? 1 : -1) * leftOf(ofUnitLength(point - at));
}

Vec2 Track::footOf(Vec2 point) const {
    return isLine() ? at + dot(point - at, way) * way : at + std::abs(radius) * ofUnitLength(point - at);
}

Track Track::beside(double gap) const {
    Track moved{isLine() ? at + gap * leftOf(way) : at, way, isLine() ? 0 : radius - gap};
    std::ranges::transform(ends, std::back_inserter(moved.ends),
                           [&](Vec2 end) { return end + gap * leftOf(headingAt(end)); });
    return moved;
}

double Track::sweepBetween(Vec2 from, Vec2 to) const {
    const double sense = radius > 0 ? 1 : -1;
    const double angle = sense * std::atan2(cross(from - at, to - at), dot(from - at, to - at));
    return sense * (angle > 1e-9 ? angle : angle + 2 * geometry::pi);
}

std::optional<Track> trackOf(const Object& object, const Frame& frame) {
    const Frame& own = *frameOf(object);
    const auto flatWay = [&](const Vec3& way) { return Vec2{dot(way, frame.u), dot(way, frame.v())}; };
    if (const auto* line = object.as<Line>()) {
        const std::vector ends{frame.flatten(own.origin), frame.flatten(line->end)};
        return ends[0] == ends[1] ? std::nullopt
                                  : std::optional(Track{ends[0], ofUnitLength(ends[1] - ends[0]), 0, ends});
    }
    if (const auto* circle = object.as<Circle>()) {
        Track track{frame.flatten(own.origin), {}, std::copysign(circle->radius, dot(own.normal, frame.normal))};
        if (circle->isArc()) {
            track.ends = {frame.flatten(circle->at(0)), frame.flatten(circle->at(1))};
        }
        return norm(cross(own.normal, frame.normal)) <= 10 * geometry::tolerance::parallel ? std::optional(track)
                                                                                           : std::nullopt;
    }
    const Vec2 outward = flatWay(own.normal);
    if (object.as<Plane>() == nullptr || norm(outward) < 1e-3) {
        return std::nullopt;
    }
    return Track{(dot(own.origin - frame.origin, own.normal) / dot(outward, outward)) * outward,
                 leftOf(ofUnitLength(outward))};
}

std::vector<Vec2> meetingsOf(const Track& a, const Track& b, double near) {
    if (a.isLine() && b.isLine()) {
        const double sine = cross(a.way, b.way);
        return std::abs(sine) <= geometry::tolerance::parallel
                   ? std::vector<Vec2>{}
                   : std::vector{a.at + (cross(b.at - a.at, b.way) / sine) * a.way};
    }
    if (a.isLine()) {
        return meetingsOf(b, a, near);
    }
    const double radius = std::abs(a.radius);
    // They meet on a line: the other track itself, or the one through both points of two circles.
    Vec2 toward = leftOf(b.way);
    double height = dot(b.at - a.at, toward);
    double gap = std::abs(height) - radius;
    if (!b.isLine()) {
        const double apart = distance(a.at, b.at);
        if (apart <= near) {
            return {};
        }
        toward = (1 / apart) * (b.at - a.at);
        height = (apart * apart + radius * radius - b.radius * b.radius) / (2 * apart);
        gap = std::max(apart - radius - std::abs(b.radius), std::abs(radius - std::abs(b.radius)) - apart);
    }
    if (gap >= -near) {
        return gap > near ? std::vector<Vec2>{} : std::vector{a.at + std::copysign(radius, height) * toward};
    }
    const Vec2 half = std::sqrt(radius * radius - height * height) * leftOf(toward);
    return {a.at + height * toward + half, a.at + height * toward - half};
}

std::optional<Vec2> junctionOf(const Track& from, const Track& to, bool turnsRight, double near) {
    std::vector<Vec2> shared;
    std::ranges::copy_if(from.ends, std::back_inserter(shared), [&](Vec2 end) {
        return std::ranges::any_of(to.ends, [&](Vec2 other) { return distance(end, other) <= near; });
    });
    const auto turnAt = [&](Vec2 point) { return cross(from.headingAt(point), to.headingAt(point)); };
    // Pieces that were drawn end to end stay joined there, however nearly tangent they are.
    if (shared.size() == 1 && std::abs(turnAt(shared[0])) < 1e-2) {
        return shared[0];
    }
    const std::vector<Vec2> meetings = meetingsOf(from, to, near);
    if (meetings.empty()) {
        // Two arcs of one circle: the first ends where its sense takes it.
        return shared.empty() ? std::nullopt : std::optional(from.radius > 0 ? shared.back() : shared.front());
    }
    return (turnAt(meetings.front()) < 0) == turnsRight ? meetings.front() : meetings.back();
}

} // namespace knarr::construct
