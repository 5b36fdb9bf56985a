#include "actions/arrangement.hpp"

#include "geometry/region.hpp"

#include <map>

namespace knarr::actions {
namespace {

using Loop = std::vector<Stretch>;

geometry::Polygon polygonOf(const Loop& loop) {
    geometry::Polygon polygon;
    for (const Stretch& side : loop) {
        const std::vector<Vec2> points = side.points();
        polygon.insert(polygon.end(), points.begin(), points.end() - 1);
    }
    return polygon;
}

bool areOnOneTrack(const construct::Track& a, const construct::Track& b, double near) {
    return a.isLine() ? b.isLine() && dot(a.way, b.way) > 1 - 1e-12 && distance(a.footOf(b.at), b.at) <= near
                      : std::abs(a.radius - b.radius) <= near && distance(a.at, b.at) <= near;
}

Loop withRunsJoined(const Loop& loop, double near) {
    Loop joined;
    for (const Stretch& side : loop) {
        if (!joined.empty() && areOnOneTrack(joined.back().track, side.track, near)) {
            joined.back().to = side.to;
        } else {
            joined.push_back(side);
        }
    }
    if (joined.size() > 1 && areOnOneTrack(joined.back().track, joined.front().track, near)) {
        joined.front().from = joined.back().from;
        joined.pop_back();
    }
    return joined;
}

/// Each part in both senses, at places 2k and 2k + 1, between numbered nodes.
class PlaneGraph {
public:
    PlaneGraph(std::span<const Stretch> all, double near) : near_(near) {
        for (std::size_t place = 0; place < all.size(); ++place) {
            std::ranges::for_each(partsOf(all, place, near), [&](const Stretch& part) { add(part); });
        }
    }

    /// A loop never comes to one node twice, so bridges and loose ends fall away.
    [[nodiscard]] std::vector<Loop> loops() const {
        std::vector<Loop> found;
        std::vector<bool> isWalked(sides_.size());
        for (std::size_t start = 0; start < sides_.size(); ++start) {
            std::vector<std::size_t> path;
            for (std::size_t side = start; !isWalked[side]; side = after(side)) {
                isWalked[side] = true;
                path.push_back(side);
                const auto first =
                    std::ranges::find(path, starts_[side ^ 1U], [&](std::size_t each) { return starts_[each]; });
                if (first != path.end() && *first != (side ^ 1U)) {
                    std::transform(first, path.end(), std::back_inserter(found.emplace_back()),
                                   [&](std::size_t each) { return sides_[each]; });
                }
                path.erase(first, path.end());
            }
        }
        return found;
    }

private:
    std::size_t nodeAt(Vec2 point) {
        const auto known = std::ranges::find_if(nodes_, [&](Vec2 node) { return distance(node, point) <= 2 * near_; });
        const auto place = static_cast<std::size_t>(known - nodes_.begin());
        if (known == nodes_.end()) {
            nodes_.push_back(point);
            leaving_.emplace_back();
        }
        return place;
    }

    void add(const Stretch& part) {
        const std::size_t from = nodeAt(part.from);
        const std::size_t to = nodeAt(part.to);
        const Vec2 middle = part.pointAt(part.length() / 2);
        if (std::ranges::any_of(leaving_[from], [&](std::size_t side) {
                return starts_[side ^ 1U] == to && sides_[side].distanceTo(middle) <= 2 * near_;
            })) {
            return;
        }
        leaving_[from].push_back(sides_.size());
        leaving_[to].push_back(sides_.size() + 1);
        sides_.insert(sides_.end(), {part, {part.track.reversed(), part.to, part.from, part.source, true}});
        starts_.insert(starts_.end(), {from, to});
    }

    /// Of two that leave tangent to each other, the one that bends more to the left counts as further round.
    [[nodiscard]] double headingOf(std::size_t side) const {
        const construct::Track& track = sides_[side].track;
        const Vec2 way = track.headingAt(sides_[side].from);
        return std::atan2(way.y, way.x) + (track.isLine() ? 0 : 1e3 * near_ / track.radius);
    }

    [[nodiscard]] std::size_t after(std::size_t side) const {
        const std::size_t back = side ^ 1U;
        return std::ranges::min(leaving_[starts_[back]], {}, [&](std::size_t next) {
            const double turn = headingOf(back) - headingOf(next);
            return next == back ? 7 : turn - 2 * geometry::pi * std::floor(turn / (2 * geometry::pi));
        });
    }

    double near_;
    std::vector<Vec2> nodes_;
    std::vector<std::vector<std::size_t>> leaving_;
    std::vector<Stretch> sides_;
    std::vector<std::size_t> starts_;
};

} // namespace

double Stretch::length() const {
    return track.isLine() ? distance(from, to) : track.radius * track.sweepBetween(from, to);
}

Vec2 Stretch::pointAt(double way) const {
    if (track.isLine()) {
        return from + way * track.way;
    }
    const Vec2 arm = from - track.at;
    return track.at + std::cos(way / track.radius) * arm + std::sin(way / track.radius) * Vec2{-arm.y, arm.x};
}

double Stretch::wayTo(Vec2 point) const {
    return track.isLine() ? dot(point - from, track.way) : track.radius * track.sweepBetween(from, point);
}

double Stretch::distanceTo(Vec2 point) const {
    const double way = wayTo(point);
    return way >= 0 && way <= length() ? distance(point, pointAt(way))
                                       : std::min(distance(point, from), distance(point, to));
}

std::vector<Vec2> Stretch::points() const {
    const double whole = length();
    const int count = track.isLine() ? 1 : 1 + static_cast<int>(whole / std::abs(track.radius) * 12);
    std::vector<Vec2> all;
    for (int i = 0; i <= count; ++i) {
        all.push_back(pointAt(whole * i / count));
    }
    return all;
}

std::vector<Stretch> partsOf(std::span<const Stretch> all, std::size_t place, double near) {
    const Stretch& own = all[place];
    const double whole = own.length();
    std::vector<double> cuts;
    for (const Stretch& other : all) {
        if (&other == &own || distance(own.from, other.from) > whole + other.length() + near) {
            continue;
        }
        std::vector<Vec2> meetings = meetingsOf(own.track, other.track, near);
        meetings.insert(meetings.begin(), {other.from, other.to});
        for (std::size_t i = other.from == other.to ? 2 : 0; i < meetings.size(); ++i) {
            if (own.distanceTo(meetings[i]) <= near && other.distanceTo(meetings[i]) <= near) {
                cuts.push_back(std::clamp(own.wayTo(meetings[i]), 0.0, whole));
            }
        }
    }
    // A circle is cut only where it is met, and one that nothing meets is its own one part.
    const bool isClosed = own.from == own.to && !cuts.empty();
    const double first = isClosed ? std::ranges::min(cuts) : 0;
    cuts.insert(cuts.end(), {first, first + whole});
    std::ranges::sort(cuts);
    std::vector<Stretch> parts;
    for (std::size_t i = 1, start = 0; i < cuts.size(); ++i) {
        if (cuts[i] - cuts[start] > 4 * near) {
            const Vec2 from = own.pointAt(cuts[start]);
            parts.push_back(
                {own.track, from,
                 own.from == own.to && cuts[i] - cuts[start] >= whole - 4 * near ? from : own.pointAt(cuts[i]), place});
            start = i;
        }
    }
    return parts;
}

Cell cellAround(std::span<const Stretch> all, Vec2 point, double near) {
    struct Traced {
        Loop loop;
        geometry::Region region;
        double area = 0;
    };
    std::vector<Traced> traced;
    for (Loop& loop : PlaneGraph(all, near).loops()) {
        const geometry::Polygon polygon = polygonOf(loop);
        traced.push_back({std::move(loop), geometry::Region(polygon), geometry::signedArea(polygon)});
    }
    std::ranges::sort(traced, {}, &Traced::area);
    const auto smallestAround = [&](Vec2 at, double least) {
        return std::ranges::find_if(traced,
                                    [&](const Traced& each) { return each.area > least && each.region.contains(at); });
    };
    const auto outline = smallestAround(point, 0);
    if (outline == traced.end()) {
        return {};
    }
    Cell cell{withRunsJoined(outline->loop, near)};
    for (const Traced& hole : traced) {
        const Stretch& side = hole.loop.front();
        if (hole.area < 0 && smallestAround(side.pointAt(0.43 * side.length()), -hole.area * (1 + 1e-6)) == outline) {
            cell.push_back(withRunsJoined(hole.loop, near));
        }
    }
    return cell;
}

} // namespace knarr::actions
