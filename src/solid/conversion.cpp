#include "solid/conversion.hpp"

#include "geometry/buckets.hpp"
#include "geometry/tolerance.hpp"
#include "geometry/triangulate.hpp"
#include "model/face_shape.hpp"
#include "solid/tracing.hpp"

#include <map>
#include <set>

namespace knarr::solid {
namespace {

using Ring = std::vector<Index>;
using Rings = std::vector<Ring>;

/// Grows discs over the triangles, each until it would touch itself.
std::vector<Rings> simplePiecesOf(const Polyhedron& solid, const Facet& facet) {
    Ring corners;
    std::ranges::transform(facet.sides, std::back_inserter(corners), &Side::from);
    model::makeSet(corners);
    const auto placeOf = [&](Index point) {
        return static_cast<std::size_t>(std::ranges::lower_bound(corners, point) - corners.begin());
    };
    const geometry::PlaneFrame frame(facet.plane);
    std::vector<Vec2> flat;
    std::ranges::for_each(corners, [&](Index point) { flat.push_back(frame.flatten(solid.points[point])); });
    std::vector<std::array<std::size_t, 2>> sides;
    std::ranges::for_each(facet.sides, [&](const Side& side) {
        sides.push_back({placeOf(side.from), placeOf(side.to)});
    });
    std::map<std::array<std::size_t, 2>, std::size_t> tips;
    for (const auto& [a, b, c] : geometry::triangulateWithin(flat, sides)) {
        tips.insert({{{a, b}, c}, {{b, c}, a}, {{c, a}, b}});
    }
    std::ranges::sort(sides);
    std::vector<Rings> pieces;
    while (!tips.empty()) {
        const auto [a, b] = tips.begin()->first;
        std::vector<std::size_t> next(corners.size(), model::none);
        const auto take = [&](std::size_t from, std::size_t to) {
            const std::size_t tip = tips.at({from, to});
            tips.erase({from, to});
            tips.erase({to, tip});
            tips.erase({tip, from});
            next[to] = tip;
            next[tip] = from;
        };
        next[a] = b;
        take(a, b);
        Ring& ring = pieces.emplace_back().emplace_back();
        do {
            std::size_t at = ring.empty() ? a : next[placeOf(ring.back())];
            for (auto beyond = tips.end(); !std::ranges::binary_search(sides, std::array{at, next[at]}) &&
                                           (beyond = tips.find({next[at], at})) != tips.end() &&
                                           next[beyond->second] == model::none;) {
                take(next[at], at);
            }
            ring.push_back(corners[at]);
        } while (next[placeOf(ring.back())] != a);
    }
    return pieces;
}

class FaceMaker {
public:
    explicit FaceMaker(const Polyhedron& solid)
        : solid_(solid), tracer_(solid.points, geometry::tolerance::solved * solid.bounds().diagonal()),
          lastUser_(solid.points.size()) {}

    std::vector<Rings> facesOf(const Facet& facet) {
        bool touchesItself = false;
        bool isInOrder = true;
        for (std::size_t i = 0; i < facet.sides.size(); ++i) {
            touchesItself = touchesItself || lastUser_[facet.sides[i].from] == &facet;
            lastUser_[facet.sides[i].from] = &facet;
            isInOrder = isInOrder && facet.sides[i].to == facet.sides[(i + 1) % facet.sides.size()].from;
        }
        if (touchesItself) {
            return simplePiecesOf(solid_, facet);
        }
        std::vector<Rings> faces;
        if (isInOrder) {
            faces.push_back(ringsOf(facet.sides, {}));
            return faces;
        }
        for (const Patch& patch : tracer_.trace(facet.plane.normal, facet.sides)) {
            faces.push_back(ringsOf(patch.sides, patch.breaks));
        }
        const auto isSlit = [](const Ring& ring) { return ring.size() < 3; };
        return faces.empty() || std::ranges::any_of(faces[0], isSlit) ? simplePiecesOf(solid_, facet) : faces;
    }

private:
    static Rings ringsOf(std::span<const Side> sides, std::span<const Index> breaks) {
        Rings rings(breaks.size() + 1);
        for (std::size_t i = 0; i < rings.size(); ++i) {
            const std::size_t first = i == 0 ? 0 : breaks[i - 1];
            rings[i].resize((i < breaks.size() ? breaks[i] : sides.size()) - first);
            std::ranges::transform(sides.subspan(first, rings[i].size()), rings[i].begin(), &Side::from);
        }
        return rings;
    }

    const Polyhedron& solid_;
    Tracer tracer_;
    std::vector<const Facet*> lastUser_;
};

} // namespace

Polyhedron polyhedronOf(const model::Document& document, std::span<const model::FaceId> faces) {
    constexpr Index unused = std::numeric_limits<Index>::max();
    Polyhedron solid;
    std::vector<Index> numbers(document.vertices.size(), unused);
    const auto numberOf = [&](model::VertexId vertex) {
        Index& number = numbers[document.vertices.rank(vertex)];
        if (number == unused) {
            number = static_cast<Index>(solid.points.size());
            solid.points.push_back(document.at(vertex));
        }
        return number;
    };
    for (const model::FaceId id : faces) {
        const model::Face& face = document.faces[id];
        const geometry::Plane plane = planeOf(document, face);
        std::vector<Side> sides;
        forEachSide(face, [&](model::VertexId from, model::VertexId to) {
            sides.push_back({numberOf(from), numberOf(to)});
            solid.warp = std::max(solid.warp, std::abs(plane.heightOf(document.at(from))));
        });
        solid.addFacet(plane, {}, std::move(sides));
    }
    return solid;
}

void move(Polyhedron& solid, const model::Motion& motion) {
    std::ranges::transform(solid.points, solid.points.begin(), motion);
    for (Facet& facet : solid.facets) {
        facet.plane = {motion(facet.plane.origin), motion.turn(facet.plane.normal)};
        for (Side& side : motion.mirrorNormal ? std::span(facet.sides) : std::span<Side>{}) {
            std::swap(side.from, side.to);
        }
        facet.bounds = boundsOf(solid.points, facet.sides);
    }
}

Added addPolyhedron(model::Document& document, const Polyhedron& solid, std::span<const Surface> surfaces,
                    model::BodyId body) {
    const std::uint32_t firstId = model::number(document.vertices.nextId());
    const auto idOf = [&](Index point) { return model::VertexId{firstId + point}; };
    for (const Vec3& point : solid.points) {
        document.vertices.add({.at = point, .body = body});
    }
    Added added;
    // Each side by its lower end first, with its true surface.
    std::vector<std::pair<Side, SurfaceId>> sides;
    FaceMaker maker(solid);
    for (const Facet& facet : solid.facets) {
        const SurfaceId twin = surfaces.empty() ? facet.surface : surfaces[model::number(facet.surface)].twin;
        for (const Rings& rings : maker.facesOf(facet)) {
            model::Face face;
            for (const Ring& ring : rings) {
                model::Loop& loop = face.loops.emplace_back(ring.size());
                for (std::size_t i = 0; i < ring.size(); ++i) {
                    loop[i] = idOf(ring[i]);
                    const Index next = ring[(i + 1) % ring.size()];
                    sides.push_back({{std::min(ring[i], next), std::max(ring[i], next)}, twin});
                }
            }
            added.faces.emplace_back(document.faces.add(std::move(face)), facet.surface);
        }
    }
    std::sort(sides.begin(), sides.end());
    for (std::size_t first = 0, last = 0; first < sides.size(); first = last) {
        const Side& edge = sides[first].first;
        while (last < sides.size() && sides[last].first == edge) {
            ++last;
        }
        const model::EdgeId id = document.edges.add({.ends = {idOf(edge.from), idOf(edge.to)}});
        if (!surfaces.empty() && sides[first].second == sides[last - 1].second) {
            added.smoothEdges.push_back(id);
        }
    }
    return added;
}

} // namespace knarr::solid
