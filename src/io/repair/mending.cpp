#include "io/repair/mending.hpp"

#include "geometry/box_tree.hpp"
#include "geometry/disjoint_sets.hpp"
#include "geometry/segment.hpp"
#include "geometry/tolerance.hpp"
#include "io/repair/doubles.hpp"

#include <unordered_map>
#include <utility>

namespace knarr::io {
namespace {

using Index = Soup::Index;

/// Only lines and the rims of sheets are mended: where faces already meet in pairs there is nothing to repair.
class Mender {
public:
    explicit Mender(Soup& soup)
        : soup_(soup), size_(geometry::boxAround(soup.points).diagonal()), gone_(soup.points.size()) {}

    std::vector<bool> run() {
        if (!soup_.indexed) {
            weldEqualPoints();
        }
        dropDoubled();
        survey();
        if (soup_.parts.size() > 1 && weldNear(Weld::withinParts)) {
            survey();
        }
        if (weldNear(Weld::rounded)) {
            survey();
        }
        if (isPictureOfSolid()) {
            return std::move(gone_);
        }
        if (weldNear(Weld::acrossGaps)) {
            survey();
        }
        if (splitWhereLinesEnd()) {
            dropDoubled();
        }
        return std::move(gone_);
    }

private:
    /// Parts close themselves first, so that only what is left open joins a neighbour.
    enum class Weld { withinParts, rounded, acrossGaps };

    struct Point {
        std::size_t degree = 0; ///< Of open edges.
        double shortest = geometry::infinity;
    };

    /// Lines that touch in a flat picture of a solid are apart in space, and lifting needs them as they were drawn.
    /// In a program's picture, they mostly end at corners of three or where dashes begin. In a hand's, they have many
    /// points and mostly end near no other end.
    [[nodiscard]] bool isPictureOfSolid() const {
        const geometry::Box bounds = geometry::boxAround(soup_.points);
        if (soup_.indexed || !soup_.triangles.empty() || !soup_.polygons.empty() || bounds.low.z != bounds.high.z) {
            return false;
        }
        std::vector<std::size_t> dashed(points_.size());
        for (const Soup::Line& line : soup_.lines) {
            dashed[line.from] += line.dashed ? 1 : 0;
            dashed[line.to] += line.dashed ? 1 : 0;
        }
        std::size_t used = 0;
        std::size_t corners = 0;
        std::size_t ends = 0;
        std::size_t lonelyEnds = 0;
        for (std::size_t i = 0; i < points_.size(); ++i) {
            const std::size_t degree = points_[i].degree;
            used += degree > 0 ? 1U : 0U;
            corners += degree >= 3 || (degree == 2 && dashed[i] == 1) ? 1U : 0U;
            ends += degree == 1 ? 1U : 0U;
            lonelyEnds += degree == 1 && isLonely(i) ? 1U : 0U;
        }
        constexpr std::size_t fewestEnds = 8;
        return 3 * corners >= 2 * used || (lonelyEnds >= fewestEnds && 2 * lonelyEnds > ends && used > 4 * ends);
    }

    [[nodiscard]] bool isLonely(std::size_t end) const {
        bool lonely = true;
        const geometry::Box near = geometry::boxAround({soup_.points[end]}).grown(reachOf(end, true));
        tree_.forEachWhere([&](const geometry::Box& box) { return lonely && box.overlaps(near); },
                           [&](std::size_t other) { lonely = lonely && (other == end || points_[other].degree != 1); });
        return lonely;
    }

    void renumber(const std::vector<Index>& targets) {
        for (std::size_t i = 0; i < targets.size(); ++i) {
            gone_[i] = gone_[i] || targets[i] != i;
        }
        for (Soup::Line& line : soup_.lines) {
            line = {targets[line.from], targets[line.to], line.dashed};
        }
        soup_.forEachRing([&](auto& ring) {
            std::ranges::transform(ring, ring.begin(), [&](Index point) { return targets[point]; });
        });
    }

    void weldEqualPoints() {
        using Place = std::tuple<Index, double, double, double>;
        std::vector<std::pair<Place, Index>> sorted;
        sorted.reserve(soup_.points.size());
        for (const Vec3& point : soup_.points) {
            sorted.emplace_back(Place{soup_.partOf[sorted.size()], point.x, point.y, point.z},
                                static_cast<Index>(sorted.size()));
        }
        std::sort(sorted.begin(), sorted.end());
        std::vector<Index> targets(sorted.size());
        for (std::size_t i = 0, first = 0; i < sorted.size(); ++i) {
            first = sorted[i].first == sorted[first].first ? first : i;
            targets[sorted[i].second] = sorted[first].second;
        }
        renumber(targets);
    }

    void dropDoubledLines() {
        std::vector<std::pair<std::uint64_t, std::size_t>> sorted;
        sorted.reserve(soup_.lines.size());
        for (const Soup::Line& line : soup_.lines) {
            sorted.emplace_back(pairKey(line.from, line.to), sorted.size());
        }
        std::sort(sorted.begin(), sorted.end());
        std::vector<bool> isTwin(sorted.size());
        for (std::size_t i = 1, first = 0; i < sorted.size(); ++i) {
            first = sorted[i].first == sorted[first].first ? first : i;
            isTwin[sorted[i].second] = first != i;
            Soup::Line& kept = soup_.lines[sorted[first].second];
            kept.dashed = kept.dashed && soup_.lines[sorted[i].second].dashed;
        }
        std::size_t place = 0;
        soup_.repaired("doubled line removed",
                       std::erase_if(soup_.lines, [&](const Soup::Line&) { return isTwin[place++]; }));
    }

    void dropDoubled() {
        soup_.repaired("line of no length removed",
                       std::erase_if(soup_.lines, [](const Soup::Line& line) { return line.from == line.to; }));
        dropDoubledLines();
        for (std::vector<Soup::Ring>& polygon : soup_.polygons) {
            for (Soup::Ring& ring : polygon) {
                ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
                ring.resize(ring.size() - (!ring.empty() && ring.front() == ring.back() ? 1 : 0));
            }
            polygon.resize(polygon.front().size() < 3 ? 0 : polygon.size());
            std::erase_if(polygon, [](const Soup::Ring& ring) { return ring.size() < 3; });
            if (polygon.size() == 1 && polygon[0].size() == 3) {
                soup_.triangles.push_back({polygon[0][0], polygon[0][1], polygon[0][2]});
            }
        }
        soup_.repaired(
            "face of no area removed",
            static_cast<std::size_t>(std::ranges::count_if(soup_.polygons, &std::vector<Soup::Ring>::empty)) +
                std::erase_if(soup_.triangles,
                              [](const auto& t) { return t[0] == t[1] || t[1] == t[2] || t[2] == t[0]; }));
        std::erase_if(soup_.polygons, [](const auto& polygon) {
            return polygon.empty() || (polygon.size() == 1 && polygon[0].size() == 3);
        });
        dropDoubledFaces(soup_);
    }

    void survey() {
        std::vector<std::uint64_t> sides;
        soup_.forEachRing([&](const auto& ring) {
            for (std::size_t i = 0; i < ring.size(); ++i) {
                sides.push_back(pairKey(ring[i], ring[(i + 1) % ring.size()]));
            }
        });
        std::sort(sides.begin(), sides.end());
        open_.clear();
        for (std::size_t i = 0; i < sides.size(); ++i) {
            if ((i == 0 || sides[i - 1] != sides[i]) && (i + 1 == sides.size() || sides[i + 1] != sides[i])) {
                open_.push_back(sides[i]);
            }
        }
        for (const Soup::Line& line : soup_.lines) {
            if (!std::ranges::binary_search(sides, pairKey(line.from, line.to))) {
                open_.push_back(pairKey(line.from, line.to));
            }
        }
        std::sort(open_.begin(), open_.end());
        points_.assign(open_.empty() ? 0 : soup_.points.size(), {});
        for (const std::uint64_t key : open_) {
            const auto [a, b] = endsOf(key);
            for (const Index end : {a, b}) {
                ++points_[end].degree;
                points_[end].shortest = std::min(points_[end].shortest, distance(soup_.points[a], soup_.points[b]));
            }
        }
        std::vector<geometry::Box> boxes(points_.size());
        for (std::size_t i = 0; i < boxes.size(); ++i) {
            boxes[i] = points_[i].degree > 0 ? geometry::boxAround({soup_.points[i]}) : geometry::Box{};
        }
        tree_ = geometry::BoxTree(boxes);
    }

    static std::pair<Index, Index> endsOf(std::uint64_t key) {
        return {static_cast<Index>(key >> 32U), static_cast<Index>(key)};
    }

    /// A solid's vertex has three edges, so only a point with fewer is taken to have missed its place.
    [[nodiscard]] double reachOf(std::size_t point, bool acrossGaps) const {
        const double rounding = geometry::tolerance::planar * size_ / 4;
        const double gap = geometry::tolerance::gap * size_ / (points_[point].degree == 1 ? 1 : 5);
        return acrossGaps && points_[point].degree < 3 ? std::max(rounding, std::min(gap, points_[point].shortest / 10))
                                                       : rounding;
    }

    bool weldNear(Weld weld) {
        const bool acrossGaps = weld == Weld::acrossGaps;
        geometry::DisjointSets clusters(points_.size());
        std::size_t welds = 0;
        std::size_t gaps = 0;
        for (std::size_t i = 0; i < points_.size(); ++i) {
            // One that is already with an earlier point need not look again, which keeps heaps of points linear.
            if (points_[i].degree == 0 || clusters.find(i) != i || (acrossGaps && points_[i].degree >= 3)) {
                continue;
            }
            const double reach = reachOf(i, acrossGaps);
            tree_.forEachOverlap(geometry::boxAround({soup_.points[i]}).grown(reach), [&](std::size_t j) {
                const double gap = distance(soup_.points[i], soup_.points[j]);
                const bool near = gap <= reach && (!acrossGaps || gap <= points_[j].shortest / 10) &&
                                  (weld != Weld::withinParts || soup_.partOf[i] == soup_.partOf[j]);
                if (near && clusters.join(i, j)) {
                    ++welds;
                    gaps += acrossGaps ? 1 : 0;
                }
            });
        }
        if (welds == 0) {
            return false;
        }
        // The first point keeps its number, and takes the place that most edges agree on.
        std::vector<Index> targets(points_.size());
        for (std::size_t i = 0; i < targets.size(); ++i) {
            targets[i] = static_cast<Index>(clusters.find(i));
            if (points_[i].degree > points_[targets[i]].degree) {
                points_[targets[i]].degree = points_[i].degree;
                soup_.points[targets[i]] = soup_.points[i];
            }
        }
        soup_.repaired("small gap closed", gaps);
        soup_.repaired("doubled vertex welded", soup_.indexed ? welds - gaps : 0);
        renumber(targets);
        dropDoubled();
        return true;
    }

    bool splitWhereLinesEnd() {
        std::unordered_map<std::uint64_t, std::vector<std::pair<double, Index>>> cuts;
        const double widest = geometry::tolerance::gap * size_;
        for (const std::uint64_t key : open_) {
            const Index from = endsOf(key).first;
            const Index to = endsOf(key).second;
            const Vec3 a = soup_.points[from];
            const Vec3 b = soup_.points[to];
            const double margin = std::min(widest, distance(a, b) / 10);
            const auto isNear = [&, around = geometry::boxAround({a, b}).grown(margin)](const geometry::Box& box) {
                return box.overlaps(around) &&
                       geometry::distanceToSegment(box.centre(), a, b) <= box.diagonal() / 2 + margin;
            };
            tree_.forEachWhere(isNear, [&](std::size_t point) {
                const double fraction = geometry::fractionOnLine(soup_.points[point], a, b);
                // A corner between two lines may only pass close by, as the sides of a sliver do.
                const double reach =
                    reachOf(point, points_[point].degree == 1 || !isJoined(static_cast<Index>(point), from, to));
                const double clear = std::min(fraction, 1 - fraction) * distance(a, b);
                if (point != from && point != to && clear > reach &&
                    distance(soup_.points[point], mix(a, b, fraction)) <= reach) {
                    cuts[key].emplace_back(fraction, static_cast<Index>(point));
                    soup_.points[point] = points_[point].degree < 3 ? mix(a, b, fraction) : soup_.points[point];
                    soup_.repaired("line split where another ends on it");
                }
            });
        }
        if (!cuts.empty()) {
            applyCuts(cuts);
        }
        return !cuts.empty();
    }

    [[nodiscard]] bool isJoined(Index point, Index a, Index b) const {
        return std::ranges::binary_search(open_, pairKey(point, a)) ||
               std::ranges::binary_search(open_, pairKey(point, b));
    }

    void applyCuts(std::unordered_map<std::uint64_t, std::vector<std::pair<double, Index>>>& cuts) {
        const auto appendWay = [&](Index from, Index to, Soup::Ring& way) {
            way.push_back(from);
            if (const auto found = cuts.find(pairKey(from, to)); found != cuts.end()) {
                auto& between = found->second;
                std::ranges::sort(between);
                for (std::size_t i = 0; i < between.size(); ++i) {
                    way.push_back(between[from < to ? i : between.size() - 1 - i].second);
                }
            }
        };
        for (const Soup::Line& line : std::exchange(soup_.lines, {})) {
            Soup::Ring way;
            appendWay(line.from, line.to, way);
            for (std::size_t i = 0; i < way.size(); ++i) {
                soup_.addLine(way[i], i + 1 < way.size() ? way[i + 1] : line.to, line.dashed);
            }
        }
        for (const auto& triangle : std::exchange(soup_.triangles, {})) {
            soup_.polygons.push_back({{triangle.begin(), triangle.end()}});
        }
        for (std::vector<Soup::Ring>& polygon : soup_.polygons) {
            for (Soup::Ring& ring : polygon) {
                Soup::Ring way;
                for (std::size_t i = 0; i < ring.size(); ++i) {
                    appendWay(ring[i], ring[(i + 1) % ring.size()], way);
                }
                ring = std::move(way);
            }
        }
    }

    Soup& soup_;
    double size_;
    std::vector<bool> gone_;
    std::vector<std::uint64_t> open_;
    std::vector<Point> points_;
    geometry::BoxTree tree_;
};

} // namespace

std::vector<bool> mend(Soup& soup) {
    return Mender(soup).run();
}

} // namespace knarr::io
