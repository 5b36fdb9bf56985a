#include "io/repair/doubles.hpp"

#include "geometry/disjoint_sets.hpp"

#include <unordered_map>

namespace knarr::io {
namespace {

/// Marks all but the first of the faces that have the same corners; `first` is the number of the first of `faces`.
template <class Face, class OutlineOf>
void markRepeats(const std::vector<Face>& faces, OutlineOf outlineOf, std::size_t first, std::vector<bool>& isRepeat) {
    std::vector<std::pair<decltype(outlineOf(faces[0])), std::size_t>> sorted;
    sorted.reserve(faces.size());
    for (const Face& face : faces) {
        std::ranges::sort(sorted.emplace_back(outlineOf(face), first + sorted.size()).first);
    }
    std::sort(sorted.begin(), sorted.end());
    for (std::size_t i = 1; i < sorted.size(); ++i) {
        isRepeat[sorted[i].second] = sorted[i].first == sorted[i - 1].first;
    }
}

struct EdgeTally {
    std::size_t faces = 0, repeats = 0;
    Soup::Index someRepeat = 0;
};

/// Repeats that adjoin go or stay together: they stay if going would open more edges than it closes.
void spareNeededRepeats(Soup& soup, std::vector<bool>& isRepeat) {
    std::unordered_map<std::uint64_t, EdgeTally> edges;
    geometry::DisjointSets patches(isRepeat.size());
    soup.forEachFaceRing([&](Soup::Index face, std::span<const Soup::Index> ring) {
        forEachSideOf(isRepeat[face] ? ring : ring.first(0), [&](Soup::Index from, Soup::Index to) {
            EdgeTally& edge = edges.try_emplace(pairKey(from, to), EdgeTally{.someRepeat = face}).first->second;
            ++edge.repeats;
            patches.join(edge.someRepeat, face);
        });
    });
    soup.forEachRing([&](const auto& ring) {
        forEachSideOf(ring, [&](Soup::Index from, Soup::Index to) {
            if (const auto found = edges.find(pairKey(from, to)); found != edges.end()) {
                ++found->second.faces;
            }
        });
    });
    std::vector<std::ptrdiff_t> opened(isRepeat.size());
    for (const auto& [key, edge] : edges) {
        opened[patches.find(edge.someRepeat)] += edge.repeats % 2 == 0 ? 0 : edge.faces % 2 == 0 ? 1 : -1;
    }
    for (std::size_t face = 0; face < isRepeat.size(); ++face) {
        isRepeat[face] = isRepeat[face] && opened[patches.find(face)] <= 0;
    }
}

} // namespace

void dropDoubledFaces(Soup& soup) {
    std::vector<bool> isRepeat(soup.faceCount());
    markRepeats(
        soup.triangles, [](const std::array<Soup::Index, 3>& triangle) { return triangle; }, 0, isRepeat);
    markRepeats(
        soup.polygons, [](const std::vector<Soup::Ring>& polygon) { return polygon[0]; }, soup.triangles.size(),
        isRepeat);
    const auto countRepeats = [&] {
        return static_cast<std::size_t>(std::count(isRepeat.begin(), isRepeat.end(), true));
    };
    if (countRepeats() == 0) {
        return;
    }
    // Some programs write both sides of every face.
    if (2 * countRepeats() < soup.faceCount()) {
        spareNeededRepeats(soup, isRepeat);
    }
    soup.repaired("doubled face removed", countRepeats());
    soup.removeFaces(isRepeat);
}

} // namespace knarr::io
