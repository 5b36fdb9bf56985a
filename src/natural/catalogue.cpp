#include "natural/catalogue.hpp"

#include "interpret/junction.hpp"

#include <numeric>

namespace knarr::natural {
namespace {

using interpret::Ray;
using Catalogue = std::map<std::size_t, std::size_t>;

std::size_t codeOf(std::span<const Faces> lines) {
    return std::accumulate(lines.begin(), lines.end(), std::size_t{0},
                           [](std::size_t code, Faces faces) { return 3 * code + static_cast<std::size_t>(faces); });
}

/// Every closed ring of arcs through the rays that the arc-labeling engine finds valid.
void addLabelings(std::span<const Ray> rays, std::size_t visible, Catalogue& catalogue) {
    std::vector<std::size_t> ring(rays.size());
    std::iota(ring.begin(), ring.end(), 0U);
    for (bool hasNext = rays.size() >= 3; hasNext; hasNext = std::next_permutation(ring.begin() + 1, ring.end())) {
        for (unsigned turns = 0; ring[1] < ring.back() && turns < 1U << ring.size(); ++turns) {
            std::vector<interpret::Arc> arcs;
            std::vector<int> onLeft(rays.size());
            for (std::size_t i = 0; i < ring.size(); ++i) {
                const std::size_t next = ring[(i + 1) % ring.size()];
                arcs.push_back((turns >> i) % 2 == 0 ? interpret::Arc{ring[i], next} : interpret::Arc{next, ring[i]});
                ++onLeft[arcs.back().from];
            }
            std::vector<Faces> lines;
            for (const int count : std::span(onLeft).first(visible)) {
                lines.push_back(count == 1 ? Faces::eitherSide : count == 2 ? Faces::bothLeft : Faces::bothRight);
            }
            if (!catalogue.contains(codeOf(lines)) && isValidLabeling(rays, arcs)) {
                catalogue[codeOf(lines)] = rays.size();
            }
        }
    }
}

Catalogue catalogueOf(std::initializer_list<double> degrees) {
    std::vector<Ray> rays;
    std::ranges::for_each(degrees, [&](double angle) { rays.push_back({angle * geometry::radiansPerDegree}); });
    Catalogue catalogue;
    addLabelings(rays, degrees.size(), catalogue);
    rays.push_back({0, true});
    for (int hidden = 30; hidden < 360; hidden += 60) {
        rays.back().angle = hidden * geometry::radiansPerDegree;
        addLabelings(rays, degrees.size(), catalogue);
    }
    return catalogue;
}

} // namespace

std::optional<std::size_t> fewestEdgesFor(LineDrawing::Junction::Kind kind, std::span<const Faces> lines) {
    static const std::array catalogues{catalogueOf({0, 120}), catalogueOf({0, 120, 240}), catalogueOf({0, 60, 120}),
                                       catalogueOf({0, 60, 180})};
    const Catalogue& catalogue = catalogues.at(static_cast<std::size_t>(kind));
    const auto found = catalogue.find(codeOf(lines));
    return found == catalogue.end() ? std::nullopt : std::optional(found->second);
}

} // namespace knarr::natural
