#include "solid/imprint.hpp"

namespace knarr::solid {
namespace {

geometry::BoxTree treeOver(std::span<const Facet> facets, double margin) {
    std::vector<geometry::Box> boxes;
    boxes.reserve(facets.size());
    for (const Facet& facet : facets) {
        boxes.push_back(facet.bounds.grown(margin));
    }
    return geometry::BoxTree(boxes);
}

bool boxHolds(const geometry::Box& box, const Vec3& point) {
    return box.holds({point, point});
}

} // namespace

Imprint::Imprint(const Polyhedron& first, const Polyhedron& second, double tolerance)
    : first_(&first), second_(second.facets), tolerance_(tolerance),
      bounds_{first.bounds().grown(2 * tolerance), second.bounds().grown(2 * tolerance)}, points_(first.points),
      welder_(points_, tolerance, first.points.size() / 2 + 2 * second.points.size()) {
    weldSecond(second);
    trees_ = {treeOver(first.facets, 2 * tolerance), treeOver(second_, 2 * tolerance)};
    const auto firstCount = static_cast<Index>(first.facets.size());
    probes_.reserve(firstCount + second_.size());
    for (Index place = 0; place < firstCount + second_.size(); ++place) {
        probes_.emplace_back(points_, facet(place));
    }
    for (Index a = 0; a < firstCount; ++a) {
        trees_[1].forEachOverlap(facet(a).bounds, [&](std::size_t b) { meet(a, firstCount + static_cast<Index>(b)); });
    }
    divisions_ = {points_.size(), [&](auto put) {
                      std::ranges::for_each(foundDivisions_, [&](const Division& each) { put(each.low, each); });
                  }};
    cuts_ = {facetCount(), [&](auto put) {
                 std::ranges::for_each(foundCuts_, [&](const auto& cut) { put(cut.first, cut.second); });
             }};
    flushWith_ = {facetCount(), [&](auto put) {
                      for (const auto& [a, b] : flushPairs_) {
                          put(a, b);
                          put(b, a);
                      }
                  }};
}

void Imprint::weldSecond(const Polyhedron& second) {
    for (Index point = 0; point < points_.size(); ++point) {
        if (boxHolds(bounds_[1], points_[point])) {
            welder_.note(point);
        }
    }
    std::vector<Index> welded(second.points.size());
    std::ranges::transform(second.points, welded.begin(), [&](const Vec3& at) { return welder_.pointAt(at); });
    for (Facet& each : second_) {
        for (Side& side : each.sides) {
            side = {welded[side.from], welded[side.to]};
        }
        std::erase_if(each.sides, [](const Side& side) { return side.from == side.to; });
        each.bounds = boundsOf(points_, each.sides);
    }
    std::erase_if(second_, [](const Facet& each) { return each.sides.size() < 3; });
}

void Imprint::meet(Index a, Index b) {
    const auto squaredSize = [](const geometry::Box& box) { return dot(box.high - box.low, box.high - box.low); };
    const bool isFirstSmaller = squaredSize(facet(a).bounds) < squaredSize(facet(b).bounds);
    const Facet& smaller = facet(isFirstSmaller ? a : b);
    const geometry::Plane& plane = facet(isFirstSmaller ? b : a).plane;
    double lowest = geometry::infinity;
    double highest = -geometry::infinity;
    for (const Side& side : smaller.sides) {
        const double height = plane.heightOf(points_[side.from]);
        lowest = std::min(lowest, height);
        highest = std::max(highest, height);
    }
    if (lowest > tolerance_ || highest < -tolerance_) {
        return;
    }
    // Flush facets need not cut each other: where one ends, its neighbour cuts.
    if (lowest >= -tolerance_ && highest <= tolerance_) {
        flushPairs_.push_back({a, b});
        return;
    }
    onBoth_.clear();
    findPointsOn(a, b);
    findPointsOn(b, a);
    const Vec3 way = cross(facet(a).plane.normal, facet(b).plane.normal);
    std::ranges::sort(onBoth_, {}, [&](Index point) { return std::pair{dot(points_[point], way), point}; });
    const auto isOn = [&](Index place, const Vec3& at) {
        return probes_[place].encloses(at) || probes_[place].hasRimWithin(at, tolerance_);
    };
    for (std::size_t i = 1; i < onBoth_.size(); ++i) {
        const Side cut{onBoth_[i - 1], onBoth_[i]};
        if (const Vec3 middle = mix(points_[cut.from], points_[cut.to], 0.5);
            cut.from != cut.to && isOn(a, middle) && isOn(b, middle)) {
            foundCuts_.emplace_back(a, cut);
            foundCuts_.emplace_back(b, cut);
        }
    }
}

/// The corners of the visitor that lie on the host, and the places where its sides pass through.
void Imprint::findPointsOn(Index host, Index visitor) {
    const geometry::Plane& plane = facet(host).plane;
    const geometry::Box reach = facet(host).bounds.grown(2 * tolerance_);
    probes_[visitor].forEachSideNear(reach, [&](const Side& side) {
        const double from = plane.heightOf(points_[side.from]);
        const double to = plane.heightOf(points_[side.to]);
        const bool isCorner = std::abs(from) <= tolerance_;
        if (!isCorner && (std::abs(to) <= tolerance_ || (from > 0) == (to > 0))) {
            return;
        }
        const Vec3 at = isCorner ? points_[side.from] : mix(points_[side.from], points_[side.to], from / (from - to));
        if (!boxHolds(reach, at)) {
            return;
        }
        std::optional<Index> point;
        const auto take = [&] { return *(point = point ? *point : isCorner ? side.from : welder_.pointAt(at)); };
        probes_[host].forEachSideWithin(at, tolerance_, [&](const Side& rim) { divide(rim, take()); });
        if (point || probes_[host].encloses(at)) {
            divide(side, take());
            onBoth_.push_back(take());
        }
    });
}

void Imprint::divide(const Side& side, Index point) {
    if (point != side.from && point != side.to) {
        foundDivisions_.push_back({std::min(side.from, side.to), std::max(side.from, side.to), point});
    }
}

void Imprint::appendDivided(const Side& side, std::vector<Side>& sides) const {
    const std::span<const Division> candidates = divisions_[std::min(side.from, side.to)];
    const std::size_t first = sides.size();
    for (const Division& division : candidates) {
        if (division.high == std::max(side.from, side.to)) {
            sides.push_back({0, division.point});
        }
    }
    if (sides.size() > first + 1) {
        const Vec3 way = points_[side.to] - points_[side.from];
        const std::span<Side> stops = std::span(sides).subspan(first);
        std::ranges::sort(stops, {}, [&](const Side& stop) { return std::pair{dot(points_[stop.to], way), stop.to}; });
        sides.resize(sides.size() - std::ranges::unique(stops).size());
    }
    sides.push_back(side);
    for (std::size_t i = first; i < sides.size(); ++i) {
        sides[i].from = i == first ? side.from : sides[i - 1].to;
    }
}

bool Imprint::listSides(Index place, std::vector<Side>& sides) const {
    sides.clear();
    for (const Side& side : facet(place).sides) {
        appendDivided(side, sides);
    }
    const std::size_t rim = sides.size();
    for (const Side& cut : cuts_[place]) {
        appendDivided(cut, sides);
    }
    if (sides.size() == rim) {
        return false;
    }
    const auto middle = sides.begin() + static_cast<std::ptrdiff_t>(rim);
    std::sort(sides.begin(), middle);
    std::for_each(middle, sides.end(), [](Side& cut) {
        cut = {std::min(cut.from, cut.to), std::max(cut.from, cut.to)};
    });
    std::sort(middle, sides.end());
    const auto isOnRim = [&](const Side& cut) {
        return std::binary_search(sides.begin(), middle, cut) ||
               std::binary_search(sides.begin(), middle, Side{cut.to, cut.from});
    };
    sides.erase(std::remove_if(middle, std::unique(middle, sides.end()), isOnRim), sides.end());
    for (std::size_t i = rim, end = sides.size(); i < end; ++i) {
        sides.push_back({sides[i].to, sides[i].from});
    }
    return sides.size() > rim;
}

Imprint::Place Imprint::placeOf(const Vec3& point, Index place) {
    for (const bool onRim : {false, true}) {
        for (const Index other : flushWith_[place]) {
            if (boxHolds(facet(other).bounds.grown(2 * tolerance_), point) &&
                (onRim ? probes_[other].hasRimWithin(point, tolerance_) : probes_[other].encloses(point))) {
                return dot(facet(other).plane.normal, facet(place).plane.normal) > 0 ? Place::alike : Place::opposite;
            }
        }
    }
    return isInside(point, isOfFirst(place) ? 1 : 0) ? Place::inside : Place::outside;
}

/// By the side of the first facet that a ray meets. One that comes near an edge there is given up for another.
bool Imprint::isInside(const Vec3& point, std::size_t solid) {
    const geometry::Box& bounds = bounds_.at(solid);
    if (!boxHolds(bounds, point)) {
        return false;
    }
    // The shortest way out passes the fewest facets.
    const Vec3 up = bounds.high - point;
    const Vec3 down = point - bounds.low;
    const std::size_t axis =
        std::ranges::min({0U, 1U, 2U}, {}, [&](std::size_t k) { return std::min(up[k], down[k]); });
    const auto offset = static_cast<Index>(solid == 0 ? 0 : first_->facets.size());
    bool inside = false;
    for (int attempt = 0; attempt < 12; ++attempt) {
        Vec3 way;
        way[axis] = (up[axis] < down[axis]) == (attempt % 2 == 0) ? 1 : -1;
        way[(axis + 1) % 3] = 0.0371 + 0.173 * attempt;
        way[(axis + 2) % 3] = -0.0213 + 0.119 * attempt * (attempt % 3 - 1);
        const geometry::Box passed = geometry::boxAround({point, point + (way[axis] > 0 ? up : down)[axis] * way});
        double nearest = geometry::infinity;
        double nearestDoubt = geometry::infinity;
        inside = false;
        trees_.at(solid).forEachOverlap(passed, [&](std::size_t place) {
            const Index other = offset + static_cast<Index>(place);
            const double rate = dot(facet(other).plane.normal, way);
            const double far = -facet(other).plane.heightOf(point) / rate;
            const Vec3 hit = point + far * way;
            if (!(far > 0 && far < nearest + 4 * tolerance_) ||
                !boxHolds(facet(other).bounds.grown(2 * tolerance_), hit)) {
                return;
            }
            if (probes_[other].hasRimWithin(hit, 2 * tolerance_)) {
                nearestDoubt = std::min(nearestDoubt, far);
            } else if (far < nearest && probes_[other].encloses(hit)) {
                nearest = far;
                inside = rate > 0;
            }
        });
        if (nearestDoubt >= nearest + 4 * tolerance_) {
            break;
        }
    }
    return inside;
}

} // namespace knarr::solid
