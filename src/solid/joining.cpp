#include "solid/joining.hpp"

#include "geometry/buckets.hpp"
#include "geometry/disjoint_sets.hpp"
#include "geometry/segment.hpp"

namespace knarr::solid {
namespace {

constexpr Index dropped = std::numeric_limits<Index>::max();

class Joiner {
public:
    Joiner(Polyhedron& solid, double tolerance)
        : solid_(solid), tolerance_(tolerance), groups_(solid.facets.size()), corners_(solid.points.size()) {}

    bool run() {
        if (!pairSides()) {
            return false;
        }
        mergeGroups();
        renumberPoints();
        return true;
    }

private:
    /// One facet's use of an edge, filed under the edge's lower end.
    struct Use {
        Index other = 0, facet = 0;
        Side* side = nullptr;
    };
    /// The first two of the points that edges join it to.
    struct Corner {
        Index count = 0;
        std::array<Index, 2> neighbours{};
    };

    [[nodiscard]] bool liesIn(const Facet& facet, const geometry::Plane& plane) const {
        return std::ranges::all_of(facet.sides, [&](const Side& side) {
            return side.from == dropped || std::abs(plane.heightOf(solid_.points[side.from])) <= tolerance_;
        });
    }

    [[nodiscard]] bool areFlush(const Facet& a, const Facet& b) const {
        constexpr double leastCosine = 1 - 1e-9;
        return dot(a.plane.normal, b.plane.normal) > leastCosine &&
               (a.bounds.diagonal() < b.bounds.diagonal() ? liesIn(a, b.plane) : liesIn(b, a.plane));
    }

    bool pairSides() {
        const geometry::Buckets<Use> uses(solid_.points.size(), [&](auto put) {
            for (Index facet = 0; facet < solid_.facets.size(); ++facet) {
                for (Side& side : solid_.facets[facet].sides) {
                    put(std::min(side.from, side.to), Use{std::max(side.from, side.to), facet, &side});
                }
            }
        });
        std::vector<Use> here;
        for (Index point = 0; point < uses.size(); ++point) {
            here.assign(uses[point].begin(), uses[point].end());
            std::ranges::sort(here, {}, &Use::other);
            for (std::size_t first = 0, last = 0; first < here.size(); first = last) {
                int balance = 0;
                for (; last < here.size() && here[last].other == here[first].other; ++last) {
                    balance += here[last].side->from == point ? 1 : -1;
                }
                if (balance != 0) {
                    return false;
                }
                if (last > first + 2 || !dissolves(here[first], here[first + 1])) {
                    link(point, here[first].other);
                    link(here[first].other, point);
                }
            }
        }
        return true;
    }

    bool dissolves(const Use& a, const Use& b) {
        if (groups_.find(a.facet) != groups_.find(b.facet) &&
            !areFlush(solid_.facets[a.facet], solid_.facets[b.facet])) {
            return false;
        }
        groups_.join(a.facet, b.facet);
        a.side->from = b.side->from = dropped;
        return true;
    }

    void link(Index point, Index neighbour) {
        Corner& corner = corners_[point];
        corner.neighbours.at(std::min(corner.count++, 1U)) = neighbour;
    }

    void mergeGroups() {
        std::vector<Facet>& facets = solid_.facets;
        for (std::size_t place = 0; place < facets.size(); ++place) {
            Facet& part = facets[place];
            if (Facet& whole = facets[groups_.find(place)]; &whole != &part) {
                whole.plane = part.bounds.diagonal() > 2 * whole.bounds.diagonal() ? part.plane : whole.plane;
                whole.surface = std::min(whole.surface, part.surface);
                whole.bounds.add(part.bounds);
                whole.sides.insert(whole.sides.end(), part.sides.begin(), part.sides.end());
                part.sides.clear();
            }
        }
    }

    [[nodiscard]] bool isNeedless(Index point) const {
        const auto& [count, neighbours] = corners_[point];
        return count == 0 ||
               (count == 2 && geometry::distanceToSegment(solid_.points[point], solid_.points[neighbours[0]],
                                                          solid_.points[neighbours[1]]) <= tolerance_);
    }

    void renumberPoints() {
        std::vector<Index> numbers(solid_.points.size(), dropped);
        std::vector<Vec3> kept;
        kept.reserve(numbers.size());
        for (Index point = 0; point < numbers.size(); ++point) {
            if (!isNeedless(point)) {
                numbers[point] = static_cast<Index>(kept.size());
                kept.push_back(solid_.points[point]);
            }
        }
        for (Facet& facet : solid_.facets) {
            std::erase_if(facet.sides,
                          [&](const Side& side) { return side.from == dropped || numbers[side.from] == dropped; });
            for (Side& side : facet.sides) {
                Side last = side;
                while (numbers[last.to] == dropped) {
                    const std::array<Index, 2>& next = corners_[last.to].neighbours;
                    last = {last.to, next[next[0] == last.from ? 1 : 0]};
                }
                side = {numbers[side.from], numbers[last.to]};
            }
        }
        std::erase_if(solid_.facets, [](const Facet& facet) { return facet.sides.size() < 3; });
        solid_.points = std::move(kept);
    }

    Polyhedron& solid_;
    double tolerance_;
    geometry::DisjointSets groups_;
    std::vector<Corner> corners_;
};

} // namespace

bool joinFacets(Polyhedron& solid, double tolerance) {
    return Joiner(solid, tolerance).run();
}

} // namespace knarr::solid
