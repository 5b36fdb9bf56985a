#include "geometry/sewing.hpp"

#include "geometry/buckets.hpp"
#include "geometry/tolerance.hpp"

#include <algorithm>
#include <map>

namespace knarr::geometry {
namespace {

class Sewer {
public:
    Sewer(std::span<const Vec3> points, std::span<const FaceSide> sides, std::size_t faceCount)
        : points_(points), sides_(sides), faceCount_(faceCount), sidesOfFace_(faceCount, [&](auto put) {
              for (std::uint32_t side = 0; side < sides.size(); ++side) {
                  put(sides[side].face, side);
              }
          }) {
        sewing_.mates.assign(sides.size(), Sewing::none);
    }

    Sewing run() {
        const std::vector<Sides> unusual = joinPlainEdges();
        collectShells();
        if (std::ranges::any_of(unusual, [](const Sides& edge) { return edge.size() > 2; })) {
            joinCrowdedEdges(unusual);
            collectShells();
        }
        return std::move(sewing_);
    }

private:
    using Sides = std::vector<std::uint32_t>;

    void join(std::uint32_t a, std::uint32_t b) {
        sewing_.mates[a] = b;
        sewing_.mates[b] = a;
    }

    /// Returns the edges that have one face, or more than two.
    std::vector<Sides> joinPlainEdges() {
        std::vector<std::pair<std::uint64_t, std::uint32_t>> sorted;
        sorted.reserve(sides_.size());
        for (const FaceSide& side : sides_) {
            sorted.emplace_back((std::uint64_t{std::min(side.from, side.to)} << 32U) | std::max(side.from, side.to),
                                static_cast<std::uint32_t>(sorted.size()));
        }
        std::sort(sorted.begin(), sorted.end());
        std::vector<Sides> unusual;
        for (std::size_t first = 0, end = 0; first < sorted.size(); first = end) {
            while (end < sorted.size() && sorted[end].first == sorted[first].first) {
                ++end;
            }
            if (end == first + 2) {
                join(sorted[first].second, sorted[first + 1].second);
                continue;
            }
            Sides& edge = unusual.emplace_back();
            for (std::size_t i = first; i < end; ++i) {
                edge.push_back(sorted[i].second);
            }
        }
        return unusual;
    }

    void collectShells() {
        sewing_.shellOf.assign(faceCount_, Sewing::none);
        sewing_.disagrees.assign(faceCount_, false);
        sewing_.closed.clear();
        for (std::uint32_t start = 0; start < faceCount_; ++start) {
            if (sewing_.shellOf[start] == Sewing::none) {
                sewing_.closed.push_back(spreadFrom(start));
            }
        }
    }

    /// True if the shell has no rim.
    bool spreadFrom(std::uint32_t start) {
        const auto shell = static_cast<std::uint32_t>(sewing_.closed.size());
        bool closed = true;
        sewing_.shellOf[start] = shell;
        pending_.assign(1, start);
        for (std::size_t done = 0; done < pending_.size(); ++done) {
            const std::uint32_t face = pending_[done];
            for (const std::uint32_t side : sidesOfFace_[face]) {
                const std::uint32_t mate = sewing_.mates[side];
                closed = closed && mate != Sewing::none;
                if (mate != Sewing::none && sewing_.shellOf[sides_[mate].face] == Sewing::none) {
                    const std::uint32_t next = sides_[mate].face;
                    sewing_.shellOf[next] = shell;
                    sewing_.disagrees[next] = sewing_.disagrees[face] != (sides_[mate].from == sides_[side].from);
                    pending_.push_back(next);
                }
            }
        }
        return closed;
    }

    /// A patch that can close by itself does so, whichever way it faces. The others are sorted around each edge.
    void joinCrowdedEdges(std::span<const Sides> edges) {
        const auto patchOf = [&](std::uint32_t side) { return sewing_.shellOf[sides_[side].face]; };
        std::vector<bool> needsOthers(sewing_.closed.size());
        for (const Sides& edge : edges) {
            std::map<std::uint32_t, std::size_t> counts;
            std::ranges::for_each(edge, [&](std::uint32_t side) { ++counts[patchOf(side)]; });
            for (const auto& [patch, count] : counts) {
                needsOthers[patch] = needsOthers[patch] || count % 2 == 1;
            }
        }
        for (const Sides& edge : edges) {
            std::map<std::uint32_t, Sides> groups;
            for (const std::uint32_t side : edge) {
                groups[needsOthers[patchOf(side)] ? Sewing::none : patchOf(side)].push_back(side);
            }
            for (const auto& [patch, group] : groups) {
                if (group.size() % 2 == 0) {
                    joinAroundEdge(group);
                }
            }
        }
    }

    const Vec3& normalOf(std::uint32_t face) {
        const auto [entry, isNew] = normals_.try_emplace(face);
        if (isNew) {
            const Vec3& origin = points_[sides_[sidesOfFace_[face].front()].from];
            for (const std::uint32_t side : sidesOfFace_[face]) {
                entry->second += cross(points_[sides_[side].from] - origin, points_[sides_[side].to] - origin);
            }
        }
        return entry->second;
    }

    /// Going round the edge, faces lead into material and out of it like brackets.
    void joinAroundEdge(const Sides& group) {
        const FaceSide& first = sides_[group.front()];
        const Vec3 axis = unit(points_[first.to] - points_[first.from]);
        const Vec3 u = perpendicularTo(axis);
        const Vec3 v = cross(axis, u);
        const auto leadsIn = [&](std::uint32_t side) { return sides_[side].from != first.from; };
        std::vector<std::pair<double, std::uint32_t>> around;
        for (const std::uint32_t side : group) {
            const Vec3 into = cross(normalOf(sides_[side].face), leadsIn(side) ? -axis : axis);
            const double nudge = leadsIn(side) ? tolerance::backToBack : -tolerance::backToBack;
            around.emplace_back(std::remainder(std::atan2(dot(into, v), dot(into, u)) + nudge, 2 * pi), side);
        }
        std::sort(around.begin(), around.end());
        Sides open;
        for (const bool firstRound : {true, false}) {
            for (const auto& [angle, side] : around) {
                if (leadsIn(side) && firstRound) {
                    open.push_back(side);
                } else if (!leadsIn(side) && !open.empty() && sewing_.mates[side] == Sewing::none) {
                    join(open.back(), side);
                    open.pop_back();
                }
            }
        }
        // Some are wound the wrong way, so only their order is left to go by.
        std::erase_if(around, [&](const auto& entry) { return sewing_.mates[entry.second] != Sewing::none; });
        for (std::size_t i = 1; i < around.size(); i += 2) {
            join(around[i - 1].second, around[i].second);
        }
    }

    std::span<const Vec3> points_;
    std::span<const FaceSide> sides_;
    std::size_t faceCount_;
    Buckets<std::uint32_t> sidesOfFace_;
    std::map<std::uint32_t, Vec3> normals_;
    std::vector<std::uint32_t> pending_;
    Sewing sewing_;
};

} // namespace

Sewing sew(std::span<const Vec3> points, std::span<const FaceSide> sides, std::size_t faceCount) {
    return Sewer(points, sides, faceCount).run();
}

} // namespace knarr::geometry
