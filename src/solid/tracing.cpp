#include "solid/tracing.hpp"

#include "geometry/box_tree.hpp"

namespace knarr::solid {
namespace {

/// Rises with the clockwise angle from `from` to `to`, and is greatest for a full turn.
double clockwiseness(Vec2 from, Vec2 to) {
    const double along = dot(from, to);
    const double across = cross(to, from);
    const double share = along / (std::abs(along) + std::abs(across));
    return across > 0 ? 1 - share : 3 + share;
}

} // namespace

std::size_t Tracer::successorOf(const Side& side, const Flattening& flat) const {
    const auto first = std::lower_bound(sorted_.begin(), sorted_.end(), Side{side.to, 0});
    if (first == sorted_.end() || first->from != side.to) {
        return sorted_.size();
    }
    auto best = first;
    if (first + 1 != sorted_.end() && first[1].from == side.to) {
        const Vec2 at = flat((*points_)[side.to]);
        const Vec2 back = flat((*points_)[side.from]) - at;
        double least = geometry::infinity;
        for (auto next = first; next != sorted_.end() && next->from == side.to; ++next) {
            if (const double turn = next->to == side.from ? 5 : clockwiseness(back, flat((*points_)[next->to]) - at);
                turn < least) {
                least = turn;
                best = next;
            }
        }
    }
    return static_cast<std::size_t>(best - sorted_.begin());
}

bool Tracer::findLoops(const Flattening& flat) {
    used_.assign(sorted_.size(), false);
    walked_.clear();
    loops_.clear();
    for (std::size_t start = 0; start < sorted_.size(); ++start) {
        if (used_[start]) {
            continue;
        }
        Loop loop{static_cast<Index>(walked_.size())};
        const Vec2 origin = flat((*points_)[sorted_[start].from]);
        std::size_t at = start;
        do {
            used_[at] = true;
            const Side side = walked_.emplace_back(sorted_[at]);
            loop.area += cross(flat((*points_)[side.from]) - origin, flat((*points_)[side.to]) - origin) / 2;
            loop.bounds.add(flat((*points_)[side.from]));
            at = successorOf(side, flat);
        } while (at < sorted_.size() && !used_[at]);
        if (at != start) {
            return false;
        }
        loop.last = static_cast<Index>(walked_.size());
        loop.isOutline = loop.area > 1e-3 * tolerance_ * loop.bounds.diagonal();
        loops_.push_back(loop);
    }
    return true;
}

bool Tracer::encloses(const Loop& outline, const Loop& hole, const Flattening& flat) const {
    const Index corner = walked_[hole.first].from;
    const Vec2 at = flat((*points_)[corner]);
    bool inside = false;
    for (Index i = outline.first; i < outline.last; ++i) {
        // Loops that share a corner are two sides of one line: this outline is within the hole.
        if (walked_[i].from == corner) {
            return false;
        }
        inside = inside != passesRightOf(at, flat((*points_)[walked_[i].from]), flat((*points_)[walked_[i].to]));
    }
    return inside;
}

std::vector<Patch> Tracer::trace(const Vec3& normal, std::span<const Side> sides) {
    const Flattening flat(normal);
    sorted_.assign(sides.begin(), sides.end());
    std::sort(sorted_.begin(), sorted_.end());
    if (!findLoops(flat)) {
        return {};
    }
    const auto holes = std::ranges::partition(loops_, &Loop::isOutline);
    std::vector<Patch> patches(loops_.size() - holes.size());
    std::vector<geometry::Box> boxes;
    for (std::size_t i = 0; i < patches.size(); ++i) {
        patches[i].sides.assign(walked_.begin() + loops_[i].first, walked_.begin() + loops_[i].last);
        boxes.insert(boxes.end(), holes.empty() ? 0 : 1, loops_[i].bounds);
    }
    const geometry::BoxTree tree = holes.empty() ? geometry::BoxTree() : geometry::BoxTree(boxes);
    for (const Loop& hole : holes) {
        std::size_t host = patches.size() == 1 ? 0 : patches.size();
        tree.forEachWhere([&](const geometry::Box& box) { return patches.size() > 1 && box.holds(hole.bounds); },
                          [&](std::size_t i) {
                              if ((host == patches.size() || loops_[i].area < loops_[host].area) &&
                                  encloses(loops_[i], hole, flat)) {
                                  host = i;
                              }
                          });
        if (host == patches.size()) {
            return {};
        }
        patches[host].breaks.push_back(static_cast<Index>(patches[host].sides.size()));
        patches[host].sides.insert(patches[host].sides.end(), walked_.begin() + hole.first,
                                   walked_.begin() + hole.last);
    }
    return patches;
}

Vec3 pointWithin(std::span<const Vec3> points, const Vec3& normal, std::span<const Side> sides) {
    const Side longest = std::ranges::max(sides, {}, [&](const Side& side) {
        const Vec3 span = points[side.to] - points[side.from];
        return dot(span, span);
    });
    // Off the middle, where symmetry puts corners and lines of contact.
    const Vec3 start = mix(points[longest.from], points[longest.to], 0.4637);
    const Vec3 along = points[longest.to] - points[longest.from];
    const Vec3 inward = cross(normal, along);
    double nearest = geometry::infinity;
    for (const Side& side : sides) {
        const double from = dot(points[side.from] - start, along);
        const double to = dot(points[side.to] - start, along);
        if (from > 0 && to <= 0 && side != Side{longest.to, longest.from}) {
            const double way = dot(mix(points[side.from], points[side.to], from / (from - to)) - start, inward);
            nearest = way > 0 ? std::min(nearest, way) : nearest;
        }
    }
    return std::isfinite(nearest) ? start + (0.4811 * nearest / dot(inward, inward)) * inward : start;
}

} // namespace knarr::solid
