#include "leeway/marks.hpp"

#include "geometry/tolerance.hpp"

#include <optional>

namespace knarr::leeway {
namespace {

using Core = Mark::Core;

/// From the core of one to that of the other, by the shortest way. Nothing if they always meet.
std::optional<Vec3> gapBetween(const Mark& first, const Mark& second) {
    const Mark& a = first.core <= second.core ? first : second;
    const Mark& b = first.core <= second.core ? second : first;
    const Vec3 between = b.origin - a.origin;
    constexpr double slight = geometry::tolerance::parallel;
    if (a.core == Core::plane) {
        const bool isAlongside =
            b.core == Core::point ||
            (b.core == Core::line ? std::abs(dot(a.axis, b.axis)) : norm(cross(a.axis, b.axis))) <= slight;
        return isAlongside ? std::optional(dot(between, a.axis) * a.axis) : std::nullopt;
    }
    if (const Vec3 across = b.core == Core::line ? cross(a.axis, b.axis) : Vec3{}; norm(across) > slight) {
        return dot(between, unit(across)) * unit(across);
    }
    return a.core == Core::line ? between - dot(between, a.axis) * a.axis : between;
}

double distanceBetween(const Mark& a, const Mark& b) {
    const Vec3 between = b.origin - a.origin;
    const double along = dot(between, a.axis);
    const double turn = a.core == Core::point ? 0 : norm(cross(a.axis, b.axis)) * std::min(b.bounds.diagonal(), 1e6);
    return turn + std::abs(a.radius - b.radius) +
           (a.core == Core::plane  ? std::abs(along)
            : a.core == Core::line ? norm(between - along * a.axis)
                                   : norm(between));
}

geometry::Box boundsAt(const Mark& from, const Mark& to, double time) {
    return {mix(from.bounds.low, to.bounds.low, time), mix(from.bounds.high, to.bounds.high, time)};
}

/// When the length of `gap + time * drift` is that of `reach + time * growth`. One that is only grazed counts.
template <class Visit>
void forEachRoot(const Vec3& gap, const Vec3& drift, double reach, double growth, double near, Visit visit) {
    const Vec3 way = unit(norm(drift) > 0 ? drift : gap);
    if (norm(cross(gap, way)) <= near) {
        for (const double sign : {-1, 1}) {
            if (const double closing = dot(drift, way) - sign * growth; std::abs(closing) > near) {
                visit((sign * reach - dot(gap, way)) / closing);
            }
        }
        return;
    }
    const double a = dot(drift, drift) - growth * growth;
    const double b = dot(gap, drift) - reach * growth;
    const double c = dot(gap, gap) - reach * reach;
    if (b * b >= a * c) {
        const double q = -b - std::copysign(std::sqrt(b * b - a * c), b);
        visit(q / a);
        visit(c / q);
    }
}

} // namespace

MarkMotion::MarkMotion(std::span<const Mark> from, std::span<const Mark> to, double near) : near_(near) {
    for (const Mark& mark : from) {
        if (const auto other = std::ranges::lower_bound(to, mark.key, {}, &Mark::key);
            other != to.end() && other->key == mark.key && other->core == mark.core) {
            const double moved = distanceBetween(mark, *other);
            marks_.push_back({mark, *other, moved <= near});
            travel_ = std::max(travel_, moved);
        }
    }
    std::ranges::stable_partition(marks_, [](const Moving& mark) { return !mark.isStill; });
}

void MarkMotion::addEvents(const Moving& a, const Moving& b, double after, double wall,
                           std::vector<double>& events) const {
    const std::optional<Vec3> before = gapBetween(a.from, b.from);
    const std::optional<Vec3> now = before ? gapBetween(a.to, b.to) : std::nullopt;
    if (!now) {
        return;
    }
    const auto note = [&](double time) {
        if (time > after && time < 1e12 &&
            boundsAt(a.from, a.to, time)
                .grown(wall + (time - after) * travel_ / 100 + 1e4 * near_)
                .overlaps(boundsAt(b.from, b.to, time))) {
            events.push_back(time);
        }
    };
    const Vec3 drift = distance(*now, *before) <= near_ ? Vec3{} : *now - *before;
    for (const double sign : {1, -1}) {
        const double reach = a.from.radius + sign * b.from.radius;
        const double growth = a.to.radius + sign * b.to.radius - reach;
        for (const double margin : {0.0, wall, -wall}) {
            if (drift != Vec3{} || std::abs(growth) > near_) {
                forEachRoot(*before, drift, reach + margin, growth, near_, note);
            }
            if (wall == 0) {
                break;
            }
        }
        if (a.from.radius == 0 || b.from.radius == 0) {
            break;
        }
    }
}

std::vector<double> MarkMotion::events(double after, double wall) const {
    std::vector<double> events;
    for (std::size_t i = 0; i < marks_.size() && !marks_[i].isStill; ++i) {
        const Moving& own = marks_[i];
        if (const double shrinking = own.from.radius - own.to.radius;
            shrinking > near_ && own.from.radius / shrinking > after) {
            events.push_back(own.from.radius / shrinking);
        }
        for (const Moving& other : std::span(marks_).subspan(i + 1)) {
            addEvents(own, other, after, wall, events);
        }
    }
    std::ranges::sort(events);
    return events;
}

double MarkMotion::missOf(std::span<const Mark> actual, double time) const {
    double miss = 0;
    for (const auto& [from, to, isStill] : marks_) {
        if (const auto own = std::ranges::lower_bound(actual, from.key, {}, &Mark::key);
            own != actual.end() && own->key == from.key) {
            Mark expected = to;
            expected.origin = mix(from.origin, to.origin, time);
            expected.axis = dot(from.axis, to.axis) < 0 ? to.axis : unit(mix(from.axis, to.axis, time));
            expected.radius = std::lerp(from.radius, to.radius, time);
            miss = std::max(miss, distanceBetween(expected, *own));
        }
    }
    return miss;
}

} // namespace knarr::leeway
