#include "interpret/junction_check.hpp"

namespace knarr::interpret {
namespace {

/// Nothing if the vertex is not in general position.
std::optional<std::vector<Ray>> raysAt(const Evidence& evidence, std::size_t vertex) {
    constexpr double apart = 1e-3;
    const model::Document& document = evidence.sketch.document;
    const Picture& picture = *evidence.sketch.picture;
    std::vector<Ray> rays;
    for (const Wireframe::Spoke& spoke : evidence.scope.wireframe.spokes[vertex]) {
        const std::span<const drawing::Segment> segments = picture.segmentsOf(document.edges.atRank(spoke.edge).id);
        const bool atStart = evidence.scope.wireframe.ends[spoke.edge][0] == vertex;
        if (segments.empty() || (atStart ? segments.front().stretch.from != 0 : segments.back().stretch.to != 1)) {
            return std::nullopt;
        }
        const Vec3 along = picture.image[spoke.to] - picture.image[vertex];
        const Ray ray{std::atan2(along.y, along.x), (atStart ? segments.front() : segments.back()).hidden};
        if (std::ranges::any_of(rays, [&](const Ray& other) {
                return std::abs(std::remainder(other.angle - ray.angle, 2 * geometry::pi)) < apart;
            })) {
            return std::nullopt;
        }
        rays.push_back(ray);
    }
    return rays;
}

/// The vertices that lie on another line or vertex in the picture.
std::vector<bool> accidentalVertices(const Evidence& evidence) {
    constexpr double atEnd = 1e-4;
    const Wireframe& wireframe = evidence.scope.wireframe;
    std::vector<bool> accidental(wireframe.points.size());
    for (const drawing::Crossing& crossing : evidence.sketch.picture->crossings) {
        for (std::size_t i = 0; i < 2; ++i) {
            if (std::min(crossing.fractions[i], 1 - crossing.fractions[i]) < atEnd) {
                accidental[wireframe.ends[evidence.sketch.document.edges.rank(crossing.edges[i])]
                                         [crossing.fractions[i] < 0.5 ? 0 : 1]] = true;
            }
        }
    }
    return accidental;
}

} // namespace

std::vector<InvalidJunction> findInvalidJunctions(const Evidence& evidence, std::span<const std::size_t> taken,
                                                  JunctionLibrary& library) {
    constexpr std::size_t mostEdges = 6;
    const model::Document& document = evidence.sketch.document;
    const Wireframe& wireframe = evidence.scope.wireframe;
    const Picture& picture = *evidence.sketch.picture;
    std::vector<bool> unjudged = accidentalVertices(evidence);
    std::vector<std::vector<Arc>> arcs(wireframe.points.size());
    for (const std::size_t candidate : taken) {
        const Cycle& cycle = evidence.cycleOf(candidate);
        geometry::Polygon polygon;
        for (const std::size_t vertex : cycle.vertices) {
            polygon.push_back(picture.image[vertex].xy());
        }
        const bool folded = geometry::Region(polygon).touchesItself(picture.margin);
        const bool onLeft = (geometry::signedArea(polygon) > 0) != evidence.candidates.all[candidate].isHole();
        for (std::size_t i = 0; i < cycle.vertices.size(); ++i) {
            const std::span<const Wireframe::Spoke> spokes = wireframe.spokes[cycle.vertices[i]];
            const auto rayTo = [&](std::size_t to) {
                return static_cast<std::size_t>(std::ranges::find(spokes, to, &Wireframe::Spoke::to) - spokes.begin());
            };
            const std::size_t in = rayTo(cycle.before(i));
            const std::size_t out = rayTo(cycle.after(i));
            arcs[cycle.vertices[i]].push_back(onLeft ? Arc{out, in} : Arc{in, out});
            unjudged[cycle.vertices[i]] = unjudged[cycle.vertices[i]] || folded;
        }
    }
    std::vector<InvalidJunction> invalid;
    for (std::size_t vertex = 0; vertex < arcs.size(); ++vertex) {
        const std::span<const Wireframe::Spoke> spokes = wireframe.spokes[vertex];
        const model::VertexId id = document.vertices.atRank(vertex).id;
        const auto isSearched = [&](model::FaceId face) { return evidence.scope.faces[document.faces.rank(face)]; };
        if (unjudged[vertex] || spokes.size() > mostEdges || arcs[vertex].empty() ||
            !std::ranges::all_of(evidence.sketch.topology.facesAt(id), isSearched)) {
            continue;
        }
        if (const auto rays = raysAt(evidence, vertex); rays && !library.isValid(*rays, arcs[vertex])) {
            InvalidJunction& junction = invalid.emplace_back(InvalidJunction{vertex});
            for (const Wireframe::Spoke& spoke : spokes) {
                for (const std::size_t candidate : evidence.candidates.onEdge[spoke.edge]) {
                    (std::ranges::binary_search(taken, candidate) ? junction.taken : junction.others)
                        .push_back(candidate);
                }
            }
            model::makeSet(junction.taken);
            model::makeSet(junction.others);
        }
    }
    return invalid;
}

} // namespace knarr::interpret
