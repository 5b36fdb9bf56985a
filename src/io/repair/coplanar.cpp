#include "io/repair/coplanar.hpp"

#include "geometry/plane.hpp"
#include "geometry/region.hpp"
#include "geometry/segment.hpp"
#include "geometry/tolerance.hpp"

namespace knarr::io {
namespace {

using Index = Soup::Index;

constexpr Index noTriangle = std::numeric_limits<Index>::max();

class PatchJoiner {
public:
    PatchJoiner(Soup& soup, double rounding)
        : soup_(soup), patchOf_(soup.triangles.size(), noTriangle), wasJoined_(soup.points.size()) {
        const geometry::Box bounds = geometry::boxAround(soup.points);
        exact_ = geometry::tolerance::planar / 4 * bounds.diagonal() + bounds.resolution();
        rounded_ = std::max(exact_, rounding);
        margin_ = 2 * geometry::tolerance::contact * bounds.diagonal();
        findNeighbours();
    }

    void run(std::vector<bool>& gone) {
        // Large triangles know their plane best, so they start the patches.
        std::vector<std::pair<double, Index>> bySize;
        bySize.reserve(patchOf_.size());
        for (Index triangle = 0; triangle < patchOf_.size(); ++triangle) {
            bySize.emplace_back(-norm(normalOf(triangle)), triangle);
        }
        std::sort(bySize.begin(), bySize.end());
        std::vector<bool> joined(patchOf_.size());
        std::size_t saved = 0;
        for (const auto& [size, seed] : bySize) {
            if (patchOf_[seed] == noTriangle && grow(seed) && addPolygon(seed)) {
                saved += patch_.size();
                for (const Index triangle : patch_) {
                    joined[triangle] = true;
                    for (const Index point : soup_.triangles[triangle]) {
                        wasJoined_[point] = true;
                    }
                }
            }
        }
        std::size_t place = 0;
        std::erase_if(soup_.triangles, [&](const auto&) { return joined[place++]; });
        soup_.repaired("coplanar triangle joined into a larger face", saved);
        if (saved > 0) {
            dropNeedlessPoints(gone);
        }
    }

private:
    [[nodiscard]] Vec3 normalOf(Index triangle) const {
        const auto [a, b, c] = soup_.triangles[triangle];
        return cross(soup_.points[b] - soup_.points[a], soup_.points[c] - soup_.points[a]);
    }

    void findNeighbours() {
        std::vector<std::pair<std::uint64_t, Index>> sides;
        sides.reserve(3 * soup_.triangles.size());
        for (const auto& triangle : soup_.triangles) {
            for (std::size_t i = 0; i < 3; ++i) {
                sides.emplace_back(pairKey(triangle[i], triangle[(i + 1) % 3]), static_cast<Index>(sides.size()));
            }
        }
        across_.assign(sides.size(), noTriangle);
        for (const Soup::Line& line : soup_.lines) {
            sides.emplace_back(pairKey(line.from, line.to), noTriangle);
        }
        for (const std::vector<Soup::Ring>& polygon : soup_.polygons) {
            for (const Soup::Ring& ring : polygon) {
                for (std::size_t i = 0; i < ring.size(); ++i) {
                    sides.emplace_back(pairKey(ring[i], ring[(i + 1) % ring.size()]), noTriangle);
                }
            }
        }
        std::sort(sides.begin(), sides.end());
        for (std::size_t i = 0, end = 0; i < sides.size(); i = end) {
            while (end < sides.size() && sides[end].first == sides[i].first) {
                ++end;
            }
            if (end == i + 2 && sides[i + 1].second != noTriangle) {
                across_[sides[i].second] = sides[i + 1].second / 3;
                across_[sides[i + 1].second] = sides[i].second / 3;
            }
        }
    }

    /// True if the patch is more than its seed.
    bool grow(Index seed) {
        // Rounding keeps equal coordinates equal, so a step in a face across an axis is meant, however low.
        const Vec3 normal = normalOf(seed);
        const double slack = std::abs(normal[dominantAxis(normal)]) == norm(normal) ? exact_ : rounded_;
        geometry::PlaneFit fit;
        for (const Index point : soup_.triangles[seed]) {
            fit.add(soup_.points[point], slack);
        }
        fit.update(normal);
        patch_ = {seed};
        patchOf_[seed] = seed;
        for (std::size_t done = 0; done < patch_.size(); ++done) {
            const auto own = soup_.triangles[patch_[done]];
            for (std::size_t side = 0; side < 3; ++side) {
                const Index next = across_[3 * std::size_t{patch_[done]} + side];
                if (next == noTriangle || patchOf_[next] != noTriangle) {
                    continue;
                }
                auto& corners = soup_.triangles[next];
                const Index tip = corners[0] ^ corners[1] ^ corners[2] ^ own[side] ^ own[(side + 1) % 3];
                const Vec3& from = soup_.points[own[side]];
                const Vec3 along = soup_.points[own[(side + 1) % 3]] - from;
                const Vec3& at = soup_.points[tip];
                const bool foldsBack = dot(cross(along, at - from), fit.plane().normal) > slack * norm(along);
                if (!foldsBack && std::abs(fit.plane().heightOf(at)) <= slack + std::min(fit.slackAt(at), 2 * slack)) {
                    corners = {own[(side + 1) % 3], own[side], tip};
                    rewire(next);
                    patchOf_[next] = seed;
                    patch_.push_back(next);
                    fit.add(at, slack);
                    fit.update(fit.plane().normal);
                }
            }
        }
        return patch_.size() > 1;
    }

    /// Puts a triangle's neighbours back in the order of its sides, after it was wound like its patch.
    void rewire(Index triangle) {
        const std::size_t first = 3 * std::size_t{triangle};
        const std::array old{across_[first], across_[first + 1], across_[first + 2]};
        const auto& corners = soup_.triangles[triangle];
        for (std::size_t side = 0; side < 3; ++side) {
            const auto found = std::ranges::find_if(old, [&](Index other) {
                return other != noTriangle && model::includes(soup_.triangles[other], corners[side]) &&
                       model::includes(soup_.triangles[other], corners[(side + 1) % 3]);
            });
            across_[first + side] = found == old.end() ? noTriangle : *found;
        }
    }

    bool addPolygon(Index seed) {
        std::vector<std::pair<Index, Index>> rim;
        for (const Index triangle : patch_) {
            for (std::size_t side = 0; side < 3; ++side) {
                if (const Index next = across_[3 * std::size_t{triangle} + side];
                    next == noTriangle || patchOf_[next] != seed) {
                    rim.emplace_back(soup_.triangles[triangle][side], soup_.triangles[triangle][(side + 1) % 3]);
                }
            }
        }
        std::ranges::sort(rim);
        // A patch that touches itself at a point is no proper face, and stays as triangles.
        if (rim.empty() || std::ranges::adjacent_find(rim, {}, &std::pair<Index, Index>::first) != rim.end()) {
            return false;
        }
        std::vector<Soup::Ring> rings;
        std::vector<bool> used(rim.size());
        double largest = 0;
        for (std::size_t start = 0; start < rim.size(); ++start) {
            Soup::Ring ring;
            std::vector<Vec3> corners;
            for (std::size_t at = start; at < rim.size() && !used[at];) {
                used[at] = true;
                ring.push_back(rim[at].first);
                corners.push_back(soup_.points[ring.back()]);
                at = static_cast<std::size_t>(std::ranges::lower_bound(rim, std::pair{rim[at].second, Index{0}}) -
                                              rim.begin());
            }
            if (ring.size() >= 3) {
                rings.push_back(std::move(ring));
                if (const double area = norm(geometry::areaVector(corners)); area > largest) {
                    largest = area;
                    std::swap(rings.front(), rings.back());
                }
            }
        }
        if (largest == 0 || !isProperFace(rings)) {
            return false;
        }
        soup_.polygons.push_back(std::move(rings));
        return true;
    }

    /// Not so if the patch has crept round a gentle curve, or if rounding has made its rim cross itself.
    [[nodiscard]] bool isProperFace(const std::vector<Soup::Ring>& rings) const {
        std::vector<Vec3> outline;
        std::ranges::for_each(rings.front(), [&](Index point) { outline.push_back(soup_.points[point]); });
        const geometry::Plane plane = geometry::planeOf(outline);
        const geometry::PlaneFrame frame(plane);
        std::vector<geometry::Polygon> loops;
        for (const Soup::Ring& ring : rings) {
            loops.emplace_back();
            for (const Index point : ring) {
                loops.back().push_back(frame.flatten(soup_.points[point]));
            }
        }
        double warp = 0;
        for (const Index triangle : patch_) {
            for (const Index point : soup_.triangles[triangle]) {
                warp = std::max(warp, std::abs(plane.heightOf(soup_.points[point])));
            }
        }
        // Making it flat moves its corners, which must not carry them across its rim.
        return warp <= 3 * rounded_ && !geometry::Region(loops).touchesItself(warp > exact_ ? 2 * warp : margin_);
    }

    /// Each point of a fine curve is in line with its neighbours, but not with the ends of the whole run.
    template <class IsNeedless>
    [[nodiscard]] bool runsAreStraight(const Soup::Ring& ring, IsNeedless isNeedless) const {
        const std::size_t count = ring.size();
        for (std::size_t start = 0; start < count; ++start) {
            if (isNeedless(ring[start])) {
                continue;
            }
            std::size_t end = start + 1;
            while (isNeedless(ring[end % count])) {
                ++end;
            }
            for (std::size_t i = start + 1; i < end; ++i) {
                if (geometry::distanceToSegment(soup_.points[ring[i % count]], soup_.points[ring[start]],
                                                soup_.points[ring[end % count]]) > 2 * rounded_) {
                    return false;
                }
            }
        }
        return true;
    }

    void dropNeedlessPoints(std::vector<bool>& gone) {
        // Zero while unused; the key of its two neighbours while it has only those; one if it must stay.
        std::vector<std::uint64_t> between(soup_.points.size());
        for (const Soup::Line& line : soup_.lines) {
            between[line.from] = between[line.to] = 1;
        }
        soup_.forEachRing([&](const auto& ring) {
            for (std::size_t i = 0, count = ring.size(); i < count; ++i) {
                const Index point = ring[(i + 1) % count];
                const std::uint64_t key = pairKey(ring[i], ring[(i + 2) % count]);
                const bool straight =
                    count > 3 && geometry::distanceToSegment(soup_.points[point], soup_.points[ring[i]],
                                                             soup_.points[ring[(i + 2) % count]]) <= rounded_;
                between[point] = straight && (between[point] == 0 || between[point] == key) ? key : 1;
            }
        });
        const auto isNeedless = [&](Index point) { return wasJoined_[point] && between[point] != 1; };
        for (std::vector<Soup::Ring>& polygon : soup_.polygons) {
            for (const Soup::Ring& ring : polygon) {
                if (std::ssize(ring) - std::ranges::count_if(ring, isNeedless) < 3 ||
                    !runsAreStraight(ring, isNeedless)) {
                    std::ranges::for_each(ring, [&](Index point) { between[point] = 1; });
                }
            }
        }
        for (std::vector<Soup::Ring>& polygon : soup_.polygons) {
            for (Soup::Ring& ring : polygon) {
                std::erase_if(ring, isNeedless);
            }
        }
        for (Index point = 0; point < gone.size(); ++point) {
            gone[point] = gone[point] || isNeedless(point);
        }
    }

    Soup& soup_;
    double exact_ = 0, rounded_ = 0, margin_ = 0;
    std::vector<Index> across_, patchOf_, patch_;
    std::vector<bool> wasJoined_;
};

} // namespace

void joinCoplanarTriangles(Soup& soup, double rounding, std::vector<bool>& gone) {
    if (soup.triangles.size() > 1) {
        PatchJoiner(soup, rounding).run(gone);
    }
}

} // namespace knarr::io
