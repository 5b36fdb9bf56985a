#include "sheet/mesh_curves.hpp"

#include "model/face_shape.hpp"
#include "model/topology.hpp"

namespace knarr::sheet {
namespace {

constexpr double slightTurn = 15.1 * geometry::radiansPerDegree;

/// The arc that all the points lie on, closely spaced, if there is one.
std::optional<io::TrueShape::Arc> arcThrough(std::span<const Vec3> points) {
    const Vec3 a = points[points.size() / 3] - points[0];
    const Vec3 b = points[2 * points.size() / 3] - points[0];
    const Vec3 normal = cross(a, b);
    if (norm(normal) <= 1e-4 * norm(a) * norm(b)) {
        return std::nullopt;
    }
    const Vec3 radius = cross(dot(a, a) * b - dot(b, b) * a, normal) / (2 * dot(normal, normal));
    io::TrueShape::Arc arc{points[0] + radius, unit(normal), points[0]};
    for (std::size_t i = 1; i < points.size(); ++i) {
        const double step = angleBetween(points[i - 1] - arc.centre, points[i] - arc.centre);
        if (step > slightTurn || std::abs(distance(points[i], arc.centre) - norm(radius)) > 2e-4 * norm(radius)) {
            return std::nullopt;
        }
        arc.sweep += step;
    }
    return arc;
}

/// `edges[i]` runs from `points[i]`, and is zero unless it borders a facet.
void addArcsAlong(std::vector<Vec3> points, std::vector<model::EdgeId> edges, io::TrueShape& shape) {
    constexpr std::size_t fewestSides = 4;
    const auto gap = std::ranges::find(edges, model::EdgeId{}) - edges.begin();
    std::ranges::rotate(points, points.begin() + gap);
    std::ranges::rotate(edges, edges.begin() + gap);
    points.push_back(points[0]);
    for (std::size_t first = 0; first + fewestSides <= edges.size();) {
        std::optional<io::TrueShape::Arc> longest;
        std::size_t count = 0;
        for (; first + count < edges.size() && edges[first + count] != model::EdgeId{}; ++count) {
            const auto arc =
                count + 1 < fewestSides ? std::nullopt : arcThrough(std::span(points).subspan(first, count + 2));
            if (!arc && count + 1 >= fewestSides) {
                break;
            }
            longest = arc;
        }
        // A few sides of any gentle curve lie on some circle.
        longest = longest && longest->sweep > 0.7 ? longest : std::nullopt;
        if (longest) {
            const auto own = std::span(edges).subspan(first, count);
            shape.arcs.emplace_back(*longest).edges.assign(own.begin(), own.end());
        }
        first += longest ? count : 1;
    }
}

} // namespace

void recogniseCurves(TrueSolid& whole) {
    const model::Document& solid = whole.solid;
    std::vector<model::FaceId> flat;
    for (const model::Face& face : solid.faces) {
        flat.insert(flat.end(), whole.isCurved(face.id) ? 0 : 1, face.id);
    }
    const std::vector<model::FaceId> facets = workshop::seemingFacets(solid, flat);
    const auto isFacet = [&](const model::Topology::Use& use) { return std::ranges::binary_search(facets, use.face); };
    const model::Topology topology(solid);
    std::vector<model::EdgeId> rims;
    for (const model::Edge& edge : solid.edges) {
        if (const auto uses = topology.usesOf(edge.id); uses.size() == 2 && std::ranges::any_of(uses, isFacet)) {
            const double turn = angleBetween(planeOf(solid, solid.faces[uses[0].face]).normal,
                                             planeOf(solid, solid.faces[uses[1].face]).normal);
            (turn < slightTurn ? whole.shape.smoothEdges : rims).push_back(edge.id);
        }
    }
    for (const model::FaceId face : flat) {
        for (const model::Loop& loop : isFacet({face}) ? std::vector<model::Loop>{} : solid.faces[face].loops) {
            std::vector<model::EdgeId> edges;
            for (std::size_t i = 0; i < loop.size(); ++i) {
                const model::EdgeId edge = topology.edgeBetween(loop[i], loop[(i + 1) % loop.size()]).value();
                edges.push_back(std::ranges::binary_search(rims, edge) ? edge : model::EdgeId{});
            }
            addArcsAlong(positionsOf(solid, loop), std::move(edges), whole.shape);
        }
    }
    whole.curvedFaces.insert(whole.curvedFaces.end(), facets.begin(), facets.end());
    model::makeSet(whole.curvedFaces);
    model::makeSet(whole.shape.smoothEdges);
}

} // namespace knarr::sheet
