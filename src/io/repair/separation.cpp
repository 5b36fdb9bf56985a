#include "io/repair/separation.hpp"

#include "geometry/sewing.hpp"
#include "geometry/tolerance.hpp"

#include <set>

namespace knarr::io {
namespace {

geometry::Sewing sewSoup(Soup& soup) {
    std::vector<geometry::FaceSide> sides;
    sides.reserve(3 * soup.faceCount());
    soup.forEachFaceRing([&](Soup::Index face, std::span<const Soup::Index> ring) {
        forEachSideOf(ring, [&](Soup::Index from, Soup::Index to) { sides.push_back({from, to, face}); });
    });
    return sew(soup.points, sides, soup.faceCount());
}

/// The closed shells that have no more volume than rounding would give them.
std::vector<bool> findFilms(Soup& soup, const geometry::Sewing& sewing) {
    struct Measures {
        geometry::Box bounds;
        Vec3 apex;
        double volume = 0, area = 0;
    };
    std::vector<Measures> shells(sewing.closed.size());
    soup.forEachFaceRing([&](Soup::Index face, std::span<const Soup::Index> ring) {
        Measures& shell = shells[sewing.shellOf[face]];
        const Vec3& corner = soup.points[ring[0]];
        shell.apex = shell.bounds.empty() ? corner : shell.apex;
        Vec3 area;
        forEachSideOf(ring, [&](Soup::Index from, Soup::Index to) {
            area += 0.5 * cross(soup.points[from] - corner, soup.points[to] - corner);
            shell.bounds.add(soup.points[from]);
        });
        shell.area += norm(area);
        shell.volume += (sewing.disagrees[face] ? -1 : 1) * dot(area, corner - shell.apex) / 3;
    });
    std::vector<bool> films(shells.size());
    for (std::size_t i = 0; i < films.size(); ++i) {
        const double thinnest = geometry::tolerance::contact * shells[i].bounds.diagonal();
        films[i] = sewing.closed[i] && std::abs(shells[i].volume) <= thinnest * shells[i].area;
    }
    return films;
}

/// True if it removed any face.
bool removeFilms(Soup& soup, const geometry::Sewing& sewing, std::vector<bool>& gone) {
    const std::vector<bool> films = findFilms(soup, sewing);
    if (!model::includes(films, true)) {
        return false;
    }
    std::vector<bool> isNeeded(soup.points.size());
    const auto need = [&](std::span<const Soup::Index> ring) {
        std::ranges::for_each(ring, [&](Soup::Index point) { isNeeded[point] = true; });
    };
    soup.forEachFaceRing([&](Soup::Index face, std::span<const Soup::Index> ring) {
        need(films[sewing.shellOf[face]] ? ring.first(0) : ring);
    });
    std::vector<bool> isFin(films.size());
    soup.forEachFaceRing([&](Soup::Index face, std::span<const Soup::Index> ring) {
        if (films[sewing.shellOf[face]] &&
            std::ranges::any_of(ring, [&](Soup::Index point) { return isNeeded[point]; })) {
            isFin[sewing.shellOf[face]] = true;
        }
    });
    std::vector<bool> doomed(soup.faceCount());
    std::set<Soup::Ring> seen;
    Soup::Ring loosened;
    soup.forEachFaceRing([&](Soup::Index face, std::span<const Soup::Index> ring) {
        if (const std::uint32_t shell = sewing.shellOf[face]; films[shell]) {
            Soup::Ring corners(ring.begin(), ring.end());
            std::ranges::sort(corners);
            doomed[face] = isFin[shell] || !seen.insert(corners).second;
            loosened.insert(loosened.end(), corners.begin(), isFin[shell] ? corners.end() : corners.begin());
            soup.repaired("doubled face removed", doomed[face] && !isFin[shell] ? 1 : 0);
        }
    });
    std::ranges::for_each(soup.lines, [&](const Soup::Line& line) { need(std::array{line.from, line.to}); });
    std::ranges::for_each(loosened, [&](Soup::Index point) { gone[point] = !isNeeded[point]; });
    soup.repaired("fin of no thickness removed",
                  static_cast<std::size_t>(std::count(isFin.begin(), isFin.end(), true)));
    soup.removeFaces(doomed);
    return model::includes(doomed, true);
}

} // namespace

void separateSolids(Soup& soup, std::vector<bool>& gone) {
    geometry::Sewing sewing = sewSoup(soup);
    if (removeFilms(soup, sewing, gone)) {
        sewing = sewSoup(soup);
    }
    std::vector<std::uint32_t> owners(soup.points.size(), geometry::Sewing::none);
    std::map<std::pair<std::uint32_t, Soup::Index>, Soup::Index> copies;
    soup.forEachFaceRing([&](Soup::Index face, std::span<Soup::Index> ring) {
        const std::uint32_t shell = sewing.shellOf[face];
        for (Soup::Index& point : sewing.closed[shell] ? ring : ring.first(0)) {
            owners[point] = owners[point] == geometry::Sewing::none ? shell : owners[point];
            if (owners[point] != shell) {
                const auto [copy, isNew] = copies.try_emplace({shell, point});
                if (isNew) {
                    copy->second = soup.addPoint(Vec3(soup.points[point]));
                    soup.partOf.back() = 0;
                }
                point = copy->second;
            }
        }
    });
    gone.resize(soup.points.size());
}

} // namespace knarr::io
