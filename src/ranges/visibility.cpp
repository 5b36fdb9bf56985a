#include "ranges/visibility.hpp"

#include "geometry/tolerance.hpp"

#include <map>
#include <set>

namespace knarr::ranges {
namespace {

/// Each vertex's coordinate along one axis as a rank, so that nearly equal ones are equal.
std::vector<int> rankCoordinates(const model::Document& document, std::size_t axis) {
    std::vector<std::pair<double, std::size_t>> sorted;
    sorted.reserve(document.vertices.size());
    for (const model::Vertex& vertex : document.vertices) {
        sorted.emplace_back(vertex.at[axis], sorted.size());
    }
    std::sort(sorted.begin(), sorted.end());
    const double same = geometry::tolerance::contact * sizeOf(document);
    std::vector<int> ranks(sorted.size());
    for (std::size_t i = 1; i < sorted.size(); ++i) {
        ranks[sorted[i].second] = ranks[sorted[i - 1].second] + (sorted[i].first - sorted[i - 1].first > same ? 1 : 0);
    }
    return ranks;
}

/// A closed rectangle of a plate, in ranks along the two other axes.
struct Tile {
    std::array<int, 2> low{}, high{};
    double level = 0;
    std::size_t plate = 0;
};

class VisibilitySweep {
public:
    VisibilitySweep(const model::Document& document, const model::Topology& topology, std::size_t axis)
        : document_(document), axis_(axis),
          ranks_{rankCoordinates(document, (axis + 1) % 3), rankCoordinates(document, (axis + 2) % 3)} {
        const double same = geometry::tolerance::contact * sizeOf(document);
        const auto isLevel = [&](model::VertexId a, model::VertexId b) {
            return std::abs(document.at(a)[axis] - document.at(b)[axis]) <= same;
        };
        std::vector<bool> isPlate(document.faces.size());
        for (std::size_t rank = 0; rank < isPlate.size(); ++rank) {
            const model::Face& face = document.faces.atRank(rank);
            isPlate[rank] = std::ranges::all_of(
                face.loops[0], [&](model::VertexId vertex) { return isLevel(vertex, face.loops[0][0]); });
            if (isPlate[rank]) {
                addFace(face);
            }
        }
        for (const model::Edge& edge : document.edges) {
            const std::span<const model::Topology::Use> uses = topology.usesOf(edge.id);
            const auto onPlate = [&](const model::Topology::Use& use) {
                return isPlate[document.faces.rank(use.face)];
            };
            if (!uses.empty() && isLevel(edge.ends[0], edge.ends[1]) && std::ranges::none_of(uses, onPlate)) {
                const std::array<int, 2> a = placeOf(edge.ends[0]);
                const std::array<int, 2> b = placeOf(edge.ends[1]);
                plates_.push_back({{}, edge.id, edge.ends[0]});
                addTile(std::min(a, b), std::max(a, b));
            }
        }
    }

    std::vector<std::array<Plate, 2>> run() {
        // A line is swept across one axis, and stops wherever a tile starts or ends: the one with fewer stops.
        std::array<double, 2> work{};
        for (const Tile& tile : tiles_) {
            work = {work[0] + tile.high[0] - tile.low[0], work[1] + tile.high[1] - tile.low[1]};
        }
        const std::size_t across = plates_.size() < 2 || work[0] <= work[1] ? 0 : 1;
        std::ranges::sort(tiles_, {}, [&](const Tile& tile) { return tile.low[across]; });
        std::vector<Tile> active;
        // Only where a tile starts can two tiles come into each other's sight for the first time: tiles that see each
        // other once a third has ended are already held apart by it.
        for (std::size_t next = 0; next < tiles_.size() && plates_.size() > 1;) {
            const int line = tiles_[next].low[across];
            std::erase_if(active, [&](const Tile& tile) { return tile.high[across] < line; });
            for (; next < tiles_.size() && tiles_[next].low[across] == line; ++next) {
                active.push_back(tiles_[next]);
            }
            std::ranges::sort(active, {}, &Tile::level);
            paint(active, 1 - across);
        }
        model::makeSet(pairs_);
        std::vector<std::array<Plate, 2>> pairs;
        pairs.reserve(pairs_.size());
        for (const auto& [below, above] : pairs_) {
            pairs.push_back({plates_[below], plates_[above]});
        }
        return pairs;
    }

private:
    [[nodiscard]] std::array<int, 2> placeOf(model::VertexId vertex) const {
        const std::size_t rank = document_.vertices.rank(vertex);
        return {ranks_[0][rank], ranks_[1][rank]};
    }

    void addTile(const std::array<int, 2>& low, const std::array<int, 2>& high) {
        tiles_.push_back({low, high, document_.at(plates_.back().vertex)[axis_], plates_.size() - 1});
    }

    /// Cuts the face into strips between its own corners.
    void addFace(const model::Face& face) {
        plates_.push_back({face.id, {}, face.loops[0][0]});
        std::vector<std::array<int, 2>> toggles;
        forEachSide(face, [&](model::VertexId from, model::VertexId to) {
            if (placeOf(from)[0] != placeOf(to)[0]) {
                toggles.insert(toggles.end(), {placeOf(from), placeOf(to)});
            }
        });
        std::ranges::sort(toggles);
        std::set<int> sides;
        for (std::size_t i = 0; i + 1 < toggles.size(); ++i) {
            if (sides.erase(toggles[i][1]) == 0) {
                sides.insert(toggles[i][1]);
            }
            for (auto side = sides.begin();
                 toggles[i + 1][0] != toggles[i][0] && sides.size() % 2 == 0 && side != sides.end();
                 std::advance(side, 2)) {
                addTile({toggles[i][0], *side}, {toggles[i + 1][0], *std::next(side)});
            }
        }
    }

    /// From the lowest up, each tile sees exactly those that it paints over.
    void paint(std::span<const Tile> tiles, std::size_t along) {
        constexpr std::size_t bare = std::numeric_limits<std::size_t>::max();
        std::map<int, std::size_t> ownerFrom{{-1, bare}};
        for (const Tile& tile : tiles) {
            const int from = 2 * tile.low[along];
            const int past = 2 * tile.high[along] + 1;
            auto last = std::prev(ownerFrom.upper_bound(past));
            last = ownerFrom.emplace_hint(std::next(last), past, last->second);
            auto first = std::prev(ownerFrom.upper_bound(from));
            for (auto covered = first; covered != last; ++covered) {
                if (covered->second != bare && covered->second != tile.plate) {
                    pairs_.emplace_back(covered->second, tile.plate);
                }
            }
            ownerFrom.erase(first->first == from ? first : std::next(first), last);
            ownerFrom.emplace_hint(last, from, tile.plate);
        }
    }

    const model::Document& document_;
    std::size_t axis_;
    std::array<std::vector<int>, 2> ranks_;
    std::vector<Plate> plates_;
    std::vector<Tile> tiles_;
    std::vector<std::pair<std::size_t, std::size_t>> pairs_;
};

} // namespace

std::vector<std::array<Plate, 2>> visibilityPairs(const model::Document& document, const model::Topology& topology,
                                                  std::size_t axis) {
    return VisibilitySweep(document, topology, axis).run();
}

} // namespace knarr::ranges
