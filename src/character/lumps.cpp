#include "character/lumps.hpp"

#include "geometry/disjoint_sets.hpp"
#include "model/face_shape.hpp"
#include "model/topology.hpp"

#include <map>
#include <set>

namespace knarr::character {
namespace {

/// The edges between faces that turn by no more than a twelve-sided hole does.
std::set<model::EdgeId> gentleEdgesOf(const model::Document& document, const model::Topology& topology,
                                      const Survey& body) {
    std::map<model::FaceId, Vec3> normals;
    for (const model::FaceId face : body.faces) {
        normals[face] = planeOf(document, document.faces[face]).normal;
    }
    std::set<model::EdgeId> gentle;
    for (const model::EdgeId edge : body.edges) {
        const auto uses = topology.usesOf(edge);
        const double turn = uses.size() == 2 ? angleBetween(normals[uses[0].face], normals[uses[1].face]) : 0;
        if (turn > 1e-7 && turn < 31 * geometry::radiansPerDegree) {
            gentle.insert(edge);
        }
    }
    return gentle;
}

/// Three or more in a row that turn gently. The wide face that a rounded corner runs into is not one of them.
std::vector<model::FaceId> facetsOf(const model::Document& document, const model::Topology& topology,
                                    const std::set<model::EdgeId>& gentle) {
    std::map<model::FaceId, double> areas;
    const auto areaAt = [&](model::FaceId face) {
        return areas.contains(face) ? areas[face] : areas[face] = areaOf(document, document.faces[face]);
    };
    std::set<model::FaceId> narrow;
    for (const model::EdgeId edge : gentle) {
        for (const std::size_t side : {0U, 1U}) {
            const model::FaceId own = topology.usesOf(edge)[side].face;
            if (document.faces[own].loops[0].size() == 3 ||
                areaAt(own) <= 3 * areaAt(topology.usesOf(edge)[1 - side].face)) {
                narrow.insert(own);
            }
        }
    }
    geometry::DisjointSets patches(document.faces.size());
    for (const model::EdgeId edge : gentle) {
        if (const auto uses = topology.usesOf(edge); narrow.contains(uses[0].face) && narrow.contains(uses[1].face)) {
            patches.join(document.faces.rank(uses[0].face), document.faces.rank(uses[1].face));
        }
    }
    const auto patchOf = [&](model::FaceId face) { return patches.find(document.faces.rank(face)); };
    std::map<std::size_t, std::size_t> sizes;
    std::ranges::for_each(narrow, [&](model::FaceId face) { ++sizes[patchOf(face)]; });
    std::vector<model::FaceId> facets;
    std::ranges::copy_if(narrow, std::back_inserter(facets), [&](auto face) { return sizes[patchOf(face)] >= 3; });
    return facets;
}

std::vector<model::EdgeId> stiffEdgesOf(const model::Document& document, const model::Topology& topology,
                                        const Survey& body, Stiffness stiffness) {
    const auto axisOf = [&](model::EdgeId edge) { return body.axisAlong(spanOf(document, edge)); };
    std::vector<model::EdgeId> stiff;
    const std::set<model::EdgeId> gentle = gentleEdgesOf(document, topology, body);
    for (const model::FaceId facet : facetsOf(document, topology, gentle)) {
        const std::vector<model::EdgeId> sides = topology.edgesOf(document.faces[facet]);
        std::set<std::optional<std::size_t>> rulings;
        for (const model::EdgeId side : sides) {
            if (gentle.contains(side) && axisOf(side)) {
                rulings.insert(axisOf(side));
            }
        }
        std::ranges::copy_if(sides, std::back_inserter(stiff),
                             [&](model::EdgeId side) { return !rulings.contains(axisOf(side)); });
    }
    if (stiffness == Stiffness::slopes) {
        std::ranges::copy_if(body.edges, std::back_inserter(stiff), [&](model::EdgeId edge) { return !axisOf(edge); });
    }
    return stiff;
}

/// Whether the round wall at a corner of its rim faces the centre.
bool facesInward(const model::Document& document, const model::Topology& topology, const Lump::Circle& circle) {
    double inward = 0;
    for (const model::FaceId face : topology.facesAt(circle.through[0])) {
        inward += dot(planeOf(document, document.faces[face]).normal, circle.centre - document.at(circle.through[0]));
    }
    return inward > 0;
}

std::optional<Lump::Circle> circleThrough(const model::Document& document, const Vertices& vertices, double near) {
    if (vertices.size() < 12) {
        return std::nullopt;
    }
    const std::vector<Vec3> points = positionsOf(document, vertices);
    const auto [a, b, c] = geometry::widestTriangle(points);
    const Vec3 u = points[b] - points[a];
    const Vec3 v = points[c] - points[a];
    const Vec3 normal = cross(u, v);
    const Vec3 centre = points[a] + cross(dot(u, u) * v - dot(v, v) * u, normal) / (2 * dot(normal, normal));
    const double radius = distance(centre, points[a]);
    const bool isOnIt = std::ranges::all_of(points, [&](const Vec3& point) {
        return std::abs(distance(point, centre) - radius) <= 4 * near &&
               std::abs(dot(point - centre, unit(normal))) <= near;
    });
    return isOnIt && distance(geometry::centroidOf(points), centre) < 0.25 * radius
               ? std::optional(Lump::Circle{centre, radius, {vertices[a], vertices[b], vertices[c]}})
               : std::nullopt;
}

} // namespace

std::vector<Lump> lumpsOf(const model::Document& document, const Survey& body, Stiffness stiffness) {
    if (stiffness == Stiffness::everything) {
        return {{body.vertices}};
    }
    const model::Topology topology(document);
    geometry::DisjointSets joined(document.vertices.size());
    for (const model::EdgeId edge : stiffEdgesOf(document, topology, body, stiffness)) {
        const auto [a, b] = document.edges[edge].ends;
        joined.join(document.vertices.rank(a), document.vertices.rank(b));
    }
    std::map<std::size_t, Vertices> groups;
    for (const model::VertexId vertex : body.vertices) {
        groups[joined.find(document.vertices.rank(vertex))].push_back(vertex);
    }
    std::vector<Lump> lumps;
    for (const auto& [root, vertices] : groups) {
        if (vertices.size() > 1) {
            Lump& lump = lumps.emplace_back(Lump{vertices, circleThrough(document, vertices, body.near)});
            if (lump.circle) {
                lump.circle->isHole = facesInward(document, topology, *lump.circle);
            }
        }
    }
    return lumps;
}

} // namespace knarr::character
