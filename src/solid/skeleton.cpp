#include "solid/skeleton.hpp"

#include "geometry/disjoint_sets.hpp"
#include "geometry/tolerance.hpp"
#include "solid/facet_probe.hpp"
#include "solid/tracing.hpp"

namespace knarr::solid {
namespace {

/// A point that is typed stands for a face or an edge that is within this share of the body's size.
constexpr double typedReach = 1e-3;

} // namespace

Skeleton::Skeleton(const Polyhedron& polyhedron, std::span<const Surface> surfaces)
    : solid(polyhedron), bounds_(polyhedron.bounds()) {
    tolerance = std::max(geometry::tolerance::flush * bounds_.diagonal(), 2 * solid.warp);
    findEdges(findFaces(surfaces));
}

std::vector<Skeleton::Border> Skeleton::findFaces(std::span<const Surface> surfaces) {
    std::vector<std::pair<Side, Index>> uses;
    std::vector<Boundary> boundaries;
    for (const Facet& facet : solid.facets) {
        std::ranges::for_each(facet.sides, [&](const Side& side) { uses.emplace_back(side, boundaries.size()); });
        const Surface& surface = surfaces[model::number(surfaces[model::number(facet.surface)].twin)];
        const Vec3 middle = mix(solid.points[facet.sides[0].from], solid.points[facet.sides[0].to], 0.5);
        boundaries.push_back({&surface, dot(surface.normalAt(middle), facet.plane.normal) < 0 ? -1.0 : 1.0});
    }
    std::sort(uses.begin(), uses.end());
    geometry::DisjointSets patches(solid.facets.size());
    std::vector<Border> borders;
    for (const auto& [side, facet] : uses) {
        const auto mate = std::lower_bound(uses.begin(), uses.end(), std::pair{Side{side.to, side.from}, Index{0}});
        if (side.from > side.to || mate == uses.end()) {
            continue;
        }
        if (boundaries[facet].surface == boundaries[mate->second].surface) {
            patches.join(facet, mate->second);
        } else {
            borders.push_back({side, {facet, mate->second}});
        }
    }
    for (Index facet = 0; facet < solid.facets.size(); ++facet) {
        const std::size_t first = patches.find(facet);
        faceOfFacet.push_back(first == facet ? static_cast<Index>(faces.size()) : faceOfFacet[first]);
        faces.insert(faces.end(), first == facet ? 1 : 0, {boundaries[facet]});
        faces[faceOfFacet.back()].facets.push_back(facet);
    }
    for (Border& border : borders) {
        border.faces = {faceOfFacet[border.faces[0]], faceOfFacet[border.faces[1]]};
        if (border.faces[0] > border.faces[1]) {
            border = {{border.side.to, border.side.from}, {border.faces[1], border.faces[0]}};
        }
    }
    return borders;
}

void Skeleton::findEdges(std::vector<Border> borders) {
    std::vector<unsigned> degrees(solid.points.size());
    for (const Border& border : borders) {
        ++degrees[border.side.from];
        ++degrees[border.side.to];
    }
    const auto startOf = [](const Border& border) { return border.side.from; };
    std::ranges::sort(borders, {}, startOf);
    std::vector<bool> used(borders.size());
    // Those with corners first; what is left are rings.
    for (const bool rings : {false, true}) {
        for (std::size_t first = 0; first < borders.size(); ++first) {
            if (used[first] || (!rings && degrees[borders[first].side.from] == 2)) {
                continue;
            }
            Edge edge{borders[first].faces, {borders[first].side.from}};
            for (std::size_t at = first;
                 at < borders.size() && !used[at] && borders[at].side.from == edge.points.back();) {
                used[at] = true;
                edge.points.push_back(borders[at].side.to);
                at = degrees[edge.points.back()] != 2
                         ? borders.size()
                         : static_cast<std::size_t>(std::ranges::lower_bound(borders, edge.points.back(), {}, startOf) -
                                                    borders.begin());
            }
            const std::size_t half = edge.points.size() / 2;
            const Vec3& from = solid.points[edge.points[half - 1]];
            const Vec3& to = solid.points[edge.points[half]];
            const Vec3 at = edge.points.size() == 2 ? mix(from, to, 0.5) : to;
            const Vec3 turn =
                cross(faces[edge.faces[0]].boundary.normalAt(at), faces[edge.faces[1]].boundary.normalAt(at));
            edge.crease = norm(turn) < 2e-3          ? Crease::smooth
                          : dot(turn, to - from) > 0 ? Crease::convex
                                                     : Crease::concave;
            const auto place = static_cast<Index>(edges.size());
            edgesAt_[edge.points.front()].push_back(place);
            edgesAt_[edge.points.back()].push_back(place);
            std::ranges::for_each(edge.faces, [&](Index face) { faces[face].edges.push_back(place); });
            edges.push_back(std::move(edge));
        }
    }
}

std::span<const Index> Skeleton::edgesAt(Index point) const {
    return edgesAt_.at(point);
}

Vec3 Skeleton::middleOf(const Edge& edge) const {
    const std::size_t half = edge.points.size() / 2;
    return mix(solid.points[edge.points[half - 1]], solid.points[edge.points[half]], 0.5);
}

Vec3 Skeleton::pointOn(const Face& face) const {
    const Facet& facet = solid.facets[face.facets[face.facets.size() / 2]];
    const Vec3 point = pointWithin(solid.points, facet.plane.normal, facet.sides);
    return point - face.boundary.surface->heightOf(point) * face.boundary.surface->normalAt(point);
}

Vec3 Skeleton::pointOf(const Place& place) const {
    const Vec3 size = bounds_.high - bounds_.low;
    return place.isRelative ? bounds_.low + Vec3{place.point.x * size.x, place.point.y * size.y, place.point.z * size.z}
                            : place.point;
}

bool Skeleton::liesOn(Index face, const Surface& surface) const {
    const Surface& own = *faces[face].boundary.surface;
    return surface.isFree ? own.name == surface.name : coincide(own, surface, 20 * tolerance);
}

double Skeleton::gapTo(Index face, const Vec3& point) const {
    double gap = geometry::infinity;
    for (const Index each : faces[face].facets) {
        const Facet& facet = solid.facets[each];
        if (FacetProbe(solid.points, facet).encloses(facet.plane.footOf(point))) {
            gap = std::min(gap, std::abs(facet.plane.heightOf(point)));
        }
        for (const Side& side : facet.sides) {
            gap = std::min(gap, geometry::distanceToSegment(point, solid.points[side.from], solid.points[side.to]));
        }
    }
    return gap;
}

bool Skeleton::isNamedIn(Index face, const Place& place) const {
    const Surface& own = *faces[face].boundary.surface;
    return std::ranges::any_of(place.surfaces, [&](const Surface& named) {
        if (!named.name.starts_with('#')) {
            return named.name == own.name;
        }
        // A drawn face is named by its corners, of which one is the plane's origin.
        return own.name.empty() && gapTo(face, named.origin) <= tolerance;
    });
}

std::optional<Index> Skeleton::faceAt(const Place& place) const {
    const Vec3 point = pointOf(place);
    std::optional<Index> best;
    double least = place.surfaces.empty() ? bounds_.diagonal() / 50 : geometry::infinity;
    for (Index face = 0; face < faces.size(); ++face) {
        if (place.surfaces.empty() ? faces[face].boundary.surface->distanceTo(point) > typedReach * bounds_.diagonal()
                                   : !liesOn(face, place.surfaces[0])) {
            continue;
        }
        const double gap = gapTo(face, point);
        best = gap < least ? face : best;
        least = std::min(least, gap);
    }
    return best;
}

std::vector<Index> Skeleton::edgesOf(const Place& place) const {
    std::vector<Index> found;
    if (place.surfaces.size() == 1) {
        const std::optional<Index> face = faceAt(place);
        found = face ? faces[*face].edges : found;
        std::erase_if(found, [&](Index edge) { return edges[edge].crease == Crease::smooth; });
        return found;
    }
    const Vec3 point = pointOf(place);
    const auto fits = [&](Index a, Index b) {
        const auto isNear = [&](Index face) {
            return faces[face].boundary.surface->distanceTo(point) <= typedReach * bounds_.diagonal();
        };
        return place.surfaces.empty() ? isNear(a) && isNear(b)
                                      : liesOn(a, place.surfaces[0]) && liesOn(b, place.surfaces[1]);
    };
    double least = place.surfaces.empty() ? bounds_.diagonal() / 50 : geometry::infinity;
    for (Index each = 0; each < edges.size(); ++each) {
        const auto& [sides, points, crease] = edges[each];
        if (crease == Crease::smooth || (!fits(sides[0], sides[1]) && !fits(sides[1], sides[0]))) {
            continue;
        }
        for (std::size_t i = 1; i < points.size(); ++i) {
            if (const double gap =
                    geometry::distanceToSegment(point, solid.points[points[i - 1]], solid.points[points[i]]);
                gap < least) {
                least = gap;
                found = {each};
            }
        }
    }
    return found;
}

} // namespace knarr::solid
