#include "natural/skin.hpp"

#include "geometry/disjoint_sets.hpp"
#include "model/editing.hpp"

#include <map>
#include <set>
#include <utility>

namespace knarr::natural {
namespace {

using Ring = std::vector<std::size_t>;

/// All the loops in one plane that face one way.
struct Sheet {
    Vec3 normal;
    std::vector<Ring> rings;
};

std::optional<std::vector<Sheet>> sheetsOf(const Cells& cells, const Carving& carving) {
    std::map<std::pair<std::size_t, bool>, std::set<std::pair<std::size_t, std::size_t>>> rims;
    for (std::size_t place = 0; place < cells.cells.size(); ++place) {
        for (const Cells::Wall& wall : cells.cells[place].walls) {
            if (carving.isFilled[place] && (wall.beyond == Cells::outside || !carving.isFilled[wall.beyond])) {
                auto& rim = rims[{wall.plane, cells.cells[place].isAbove(wall.plane)}];
                for (std::size_t i = 0; i < wall.corners.size(); ++i) {
                    if (const std::size_t next = wall.corners[(i + 1) % wall.corners.size()];
                        rim.erase({next, wall.corners[i]}) == 0) {
                        rim.emplace(wall.corners[i], next);
                    }
                }
            }
        }
    }
    std::vector<Sheet> sheets;
    for (auto& [side, rim] : rims) {
        Sheet& sheet = sheets.emplace_back(Sheet{(side.second ? -1 : 1) * cells.planes[side.first].normal});
        while (!rim.empty()) {
            Ring& ring = sheet.rings.emplace_back();
            for (auto next = rim.begin(); ring.empty() || next != rim.end();) {
                const auto [from, to] = *next;
                rim.erase(next);
                ring.push_back(from);
                next = to == ring[0] ? rim.end() : rim.lower_bound({to, 0});
                if (to != ring[0] && (next == rim.end() || next->first != to)) {
                    return std::nullopt;
                }
            }
        }
    }
    return sheets;
}

/// Drops the points that only two faces have, and the rings that this leaves without a face.
void keepCorners(std::vector<Sheet>& sheets, std::size_t pointCount) {
    for (bool hasDropped = true; std::exchange(hasDropped, false);) {
        std::vector<int> uses(pointCount);
        for (Sheet& sheet : sheets) {
            for (Ring& ring : sheet.rings) {
                ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
                ring.resize(ring.size() - (ring.size() > 1 && ring.front() == ring.back() ? 1 : 0));
                std::ranges::for_each(ring, [&](std::size_t point) { uses[point] += ring.size() > 2 ? 1 : 0; });
            }
            std::erase_if(sheet.rings, [](const Ring& ring) { return ring.size() < 3; });
        }
        for (Sheet& sheet : sheets) {
            for (Ring& ring : sheet.rings) {
                hasDropped = std::erase_if(ring, [&](std::size_t point) { return uses[point] < 3; }) > 0 || hasDropped;
            }
        }
    }
}

void weldShortEdges(std::vector<Sheet>& sheets, std::vector<Vec3>& points, double weld) {
    geometry::DisjointSets welded(points.size());
    for (const Sheet& sheet : sheets) {
        for (const Ring& ring : sheet.rings) {
            for (std::size_t i = 0; i < ring.size(); ++i) {
                const std::size_t a = welded.find(ring[i]);
                const std::size_t b = welded.find(ring[(i + 1) % ring.size()]);
                if (distance(points[a], points[b]) < weld && welded.join(a, b)) {
                    points[welded.find(a)] = mix(points[a], points[b], 0.5);
                }
            }
        }
    }
    for (Sheet& sheet : sheets) {
        for (Ring& ring : sheet.rings) {
            std::ranges::for_each(ring, [&](std::size_t& point) { point = welded.find(point); });
        }
    }
}

} // namespace

std::optional<model::Document> skinOf(const Cells& cells, const Carving& carving, double weld) {
    std::optional<std::vector<Sheet>> sheets = sheetsOf(cells, carving);
    if (!sheets) {
        return std::nullopt;
    }
    std::vector<Vec3> points = cells.points;
    keepCorners(*sheets, points.size());
    weldShortEdges(*sheets, points, weld);
    keepCorners(*sheets, points.size());
    model::Document solid;
    std::map<std::size_t, model::VertexId> ids;
    std::set<std::pair<std::size_t, std::size_t>> sides;
    for (const Sheet& sheet : *sheets) {
        const geometry::PlaneFrame frame({{}, sheet.normal});
        std::vector<std::pair<geometry::Polygon, model::Loop>> loops;
        for (const Ring& ring : sheet.rings) {
            auto& [outline, loop] = loops.emplace_back();
            for (const std::size_t point : ring) {
                outline.push_back(frame.flatten(points[point]));
                loop.push_back(ids.contains(point) ? ids[point]
                                                   : ids[point] = solid.vertices.add({.at = points[point]}));
            }
            for (std::size_t i = 0; i < ring.size(); ++i) {
                if (std::ranges::count(ring, ring[i]) > 1 ||
                    !sides.emplace(ring[i], ring[(i + 1) % ring.size()]).second) {
                    return std::nullopt;
                }
            }
        }
        // The smallest outlines first, and holes last.
        std::ranges::sort(loops, {}, [](const auto& loop) {
            return geometry::signedArea(loop.first) > 0 ? geometry::signedArea(loop.first) : geometry::infinity;
        });
        std::vector<model::Face> faces;
        for (const auto& [outline, loop] : loops) {
            const auto outlines = std::span(loops).first(faces.size());
            const auto around = std::ranges::find_if(outlines, [&, at = outline[0]](const auto& other) {
                return geometry::Region(other.first).contains(at);
            });
            if (geometry::signedArea(outline) > 0) {
                faces.push_back({.loops = {loop}});
            } else if (around != outlines.end()) {
                faces[static_cast<std::size_t>(around - outlines.begin())].loops.push_back(loop);
            } else {
                return std::nullopt;
            }
        }
        std::ranges::for_each(faces, [&](const model::Face& face) { solid.faces.add(face); });
    }
    addMissingEdges(solid);
    return solid;
}

} // namespace knarr::natural
