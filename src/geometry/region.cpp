#include "geometry/region.hpp"

#include "geometry/segment.hpp"
#include "geometry/tolerance.hpp"

namespace knarr::geometry {
namespace {

constexpr std::size_t indexedFrom = 32;

} // namespace

double signedArea(std::span<const Vec2> polygon) {
    double twice = 0;
    for (std::size_t i = 2; i < polygon.size(); ++i) {
        twice += cross(polygon[i - 1] - polygon[0], polygon[i] - polygon[0]);
    }
    return twice / 2;
}

bool isStrictlyConvex(std::span<const Vec2> polygon) {
    const double sense = signedArea(polygon) < 0 ? -1 : 1;
    const std::size_t count = polygon.size();
    int reversals = 0;
    for (std::size_t i = 0; i < count; ++i) {
        const Vec2 in = polygon[(i + 1) % count] - polygon[i];
        const Vec2 out = polygon[(i + 2) % count] - polygon[(i + 1) % count];
        if (sense * cross(in, out) <= tolerance::parallel * std::abs(dot(in, out))) {
            return false;
        }
        reversals += (in.x > 0) != (out.x > 0) ? 1 : 0;
    }
    return reversals == 2;
}

Region::Region(std::span<const Polygon> loops) {
    for (const Polygon& loop : loops) {
        const std::size_t first = sides_.size();
        sides_.reserve(loops.size() == 1 ? loop.size() : 0);
        for (std::size_t i = 0; i < loop.size(); ++i) {
            const std::size_t next = (i + 1) % loop.size();
            sides_.push_back({loop[i], loop[next], first + next});
            bounds_.add(loop[i]);
        }
    }
    if (sides_.size() >= indexedFrom) {
        std::vector<Box> boxes;
        boxes.reserve(sides_.size());
        for (const Side& side : sides_) {
            boxes.push_back(boxAround({side.from, side.to}));
        }
        tree_ = BoxTree(boxes);
    }
}

template <class Visit>
void Region::forEachSideNear(const Box& box, Visit visit) const {
    if (sides_.size() >= indexedFrom) {
        tree_.forEachOverlap(box, visit);
        return;
    }
    for (std::size_t i = 0; i < sides_.size(); ++i) {
        if (boxAround({sides_[i].from, sides_[i].to}).overlaps(box)) {
            visit(i);
        }
    }
}

bool Region::contains(Vec2 point) const {
    if (!bounds_.overlaps(boxAround({point}))) {
        return false;
    }
    bool inside = false;
    forEachSideNear(boxAround({point, Vec2{infinity, point.y}}), [&](std::size_t i) {
        const Vec2 a = sides_[i].from;
        const Vec2 b = sides_[i].to;
        if ((a.y > point.y) != (b.y > point.y) && (cross(b - a, point - a) > 0) == (b.y > a.y)) {
            inside = !inside;
        }
    });
    return inside;
}

bool Region::boundaryIsNear(Vec2 a, Vec2 b, double margin) const {
    bool near = false;
    forEachSideNear(boxAround({a, b}).grown(margin), [&](std::size_t i) {
        near = near || distanceBetweenSegments(a, b, sides_[i].from, sides_[i].to) <= margin;
    });
    return near;
}

bool Region::otherSideIsNear(Vec2 a, Vec2 b, double margin) const {
    bool near = false;
    forEachSideNear(boxAround({a, b}).grown(margin), [&](std::size_t i) {
        const auto& [from, to, next] = sides_[i];
        near =
            near || (from != a && from != b && to != a && to != b && distanceBetweenSegments(a, b, from, to) <= margin);
    });
    return near;
}

bool Region::touchesItself(double margin) const {
    bool touches = false;
    for (std::size_t i = 0; i < sides_.size() && !touches; ++i) {
        const Side& side = sides_[i];
        const Side& next = sides_[side.next];
        touches = distanceToSegment(next.to, side.from, side.to) <= margin ||
                  distanceToSegment(side.from, next.from, next.to) <= margin;
        forEachSideNear(boxAround({side.from, side.to}).grown(margin), [&](std::size_t j) {
            if (j > i && j != side.next && sides_[j].next != i) {
                touches =
                    touches || distanceBetweenSegments(side.from, side.to, sides_[j].from, sides_[j].to) <= margin;
            }
        });
    }
    return touches;
}

} // namespace knarr::geometry
