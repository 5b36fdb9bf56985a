#include "lift/bodies/assembly.hpp"

#include "drawing/hidden_lines.hpp"
#include "drawing/segments.hpp"
#include "lift/bodies/demands.hpp"
#include "model/face_shape.hpp"
#include "model/orientation.hpp"
#include "model/validity.hpp"

#include <utility>

namespace knarr::lift {
namespace {

template <class Id>
Id idOf(std::size_t number) {
    return Id{static_cast<std::uint32_t>(number + 1)};
}

/// A face of one body that lies on a face of another is where they open into each other.
void openMouths(Assembly& assembly, const Sketch& sketch) {
    std::vector<std::vector<Ring>>& faces = assembly.faces;
    for (std::size_t host = 0; host < faces.size(); ++host) {
        if (faces[host].empty()) {
            continue;
        }
        const geometry::Plane plane = geometry::planeOf(assembly.cornersOf(faces[host][0]));
        const auto isOnHost = [&](std::size_t vertex) {
            return std::abs(plane.heightOf(assembly.points[vertex])) <= 1e-5 + 5 * sketch.noise;
        };
        for (std::size_t mouth = 0; mouth < faces.size(); ++mouth) {
            if (mouth != host && !faces[mouth].empty() && std::ranges::all_of(faces[mouth][0], isOnHost) &&
                liesWithin(sketch.figure, faces[mouth][0], faces[host])) {
                const std::vector<Ring> rings = std::exchange(faces[mouth], {});
                faces[host].push_back(rings[0]);
                std::for_each(rings.begin() + 1, rings.end(), [&](const Ring& island) { faces.push_back({island}); });
            }
        }
    }
    std::erase(faces, std::vector<Ring>{});
}

model::Document documentOf(const Assembly& assembly, const Figure& figure, const std::vector<Vec3>& points) {
    std::vector<model::Vertex> vertices;
    std::vector<model::Edge> edges;
    for (const Shell* shell : assembly.shells) {
        for (const std::size_t vertex : shell->body->vertices) {
            vertices.push_back({idOf<model::VertexId>(vertex), points[vertex]});
        }
        for (const std::size_t edge : shell->body->edges) {
            const auto [a, b] = figure.edges[edge].ends;
            edges.push_back({idOf<model::EdgeId>(edge), {idOf<model::VertexId>(a), idOf<model::VertexId>(b)}});
        }
    }
    model::Document document{.vertices = model::Table(std::move(vertices)), .edges = model::Table(std::move(edges))};
    for (const std::vector<Ring>& rings : assembly.faces) {
        model::Face face;
        for (const Ring& ring : rings) {
            std::ranges::transform(ring, std::back_inserter(face.loops.emplace_back()), idOf<model::VertexId>);
        }
        orientHoles(document, face);
        document.faces.add(std::move(face));
    }
    orientFaces(document);
    return document;
}

std::vector<std::size_t> edgesOf(const model::Defect& defect, const model::Document& document) {
    std::vector<model::EdgeId> ids = defect.edges;
    const model::Topology topology(document);
    for (const model::FaceId face : defect.faces) {
        std::ranges::copy(topology.edgesOf(document.faces[face]), std::back_inserter(ids));
    }
    std::vector<std::size_t> edges(ids.size());
    std::ranges::transform(ids, edges.begin(), [](model::EdgeId id) { return model::number(id) - 1; });
    return edges;
}

/// An edge was drawn, so the faces along it are seldom meant to lie flat.
double flatCreasesIn(const model::Document& document, double noise) {
    const model::Topology topology(document);
    std::vector<Vec3> normals;
    std::ranges::for_each(document.faces,
                          [&](const model::Face& face) { normals.push_back(planeOf(document, face).normal); });
    return static_cast<double>(std::ranges::count_if(document.edges, [&](const model::Edge& edge) {
        const std::span<const model::Topology::Use> uses = topology.usesOf(edge.id);
        return distance(normals[document.faces.rank(uses[0].face)], normals[document.faces.rank(uses[1].face)]) <
               1e-4 + 10 * noise;
    }));
}

void compareDashes(Assembly& assembly, const Sketch& sketch) {
    assembly.miscoveredEdges.clear();
    assembly.dashMisfit = 0;
    if (!sketch.figure.hasDashes()) {
        return;
    }
    const std::vector<model::Stretch> hidden = drawing::hiddenLines(assembly.document, {});
    for (const model::Edge& edge : assembly.document.edges) {
        const std::size_t number = model::number(edge.id) - 1;
        if (sketch.figure.edges[number].isGuessed) {
            continue;
        }
        double differing = 0;
        for (const model::Stretch& stretch : drawing::marksOn(hidden, edge.id)) {
            differing += stretch.to - stretch.from;
            for (const auto& [from, to] : sketch.figure.edges[number].hidden) {
                differing -= 2 * std::max(0.0, std::min(to, stretch.to) - std::max(from, stretch.from));
            }
        }
        std::ranges::for_each(sketch.figure.edges[number].hidden,
                              [&](const auto& dashes) { differing += dashes[1] - dashes[0]; });
        const double length = differing * norm(sketch.figure.spanOf(number));
        assembly.dashMisfit += length / (0.002 + 5 * sketch.noise);
        // A hand often dashes the whole of a line that is only partly hidden.
        if (differing > (sketch.isRough() ? 0.9 : 0.5) && length > 0.01 + 10 * sketch.noise) {
            assembly.miscoveredEdges.push_back(number);
        }
    }
}

} // namespace

void Assembly::add(const Shell& shell, const Eigen::VectorXd& depths) {
    shells.push_back(&shell);
    std::ranges::for_each(shell.body->vertices,
                          [&](std::size_t vertex) { points[vertex].z = depths[static_cast<Eigen::Index>(vertex)]; });
    std::ranges::for_each(shell.rings, [&](const Ring& ring) { faces.push_back({ring}); });
}

std::vector<Vec3> Assembly::cornersOf(const Ring& ring) const {
    std::vector<Vec3> corners(ring.size());
    std::ranges::transform(ring, corners.begin(), [&](std::size_t vertex) { return points[vertex]; });
    return corners;
}

std::size_t Assembly::holeCount() const {
    std::size_t count = 0;
    std::ranges::for_each(faces, [&](const std::vector<Ring>& face) { count += face.size() - 1; });
    return count;
}

bool liesWithin(const Figure& figure, const Ring& ring, std::span<const Ring> face) {
    const geometry::Polygon inner = figure.outlineOf(ring);
    std::vector<geometry::Polygon> loops{figure.outlineOf(face[0])};
    if (!geometry::boxAround(loops[0]).overlaps(geometry::boxAround({inner[0]}))) {
        return false;
    }
    std::ranges::for_each(face.subspan(1), [&](const Ring& hole) { loops.push_back(figure.outlineOf(hole)); });
    const geometry::Region region(loops);
    bool isInside = region.contains(inner[0]);
    for (std::size_t i = 0; isInside && i < inner.size(); ++i) {
        isInside = !region.boundaryIsNear(inner[i], inner[(i + 1) % inner.size()], 1e-9);
    }
    return isInside;
}

bool complete(Assembly& assembly, const Sketch& sketch, Setback& setback, interpret::Budget& budget) {
    openMouths(assembly, sketch);
    const double farthest = 1e-5 + 6 * sketch.noise;
    for (const Ambition ambition :
         {Ambition::everything, Ambition::whatFixedDepths, Ambition::parallels, Ambition::planes}) {
        if (sketch.isPlain && ambition > Ambition::whatFixedDepths) {
            break;
        }
        std::optional<std::vector<Vec3>> points =
            settled(sketch.figure, assembly.points, demandsOn(assembly, sketch, ambition), budget);
        const auto isInPlace = [&](const Vec3& point, Vec2 drawn) { return distance(point.xy(), drawn) <= farthest; };
        if (!points || !std::ranges::equal(*points, sketch.figure.points, isInPlace)) {
            continue;
        }
        budget.spend(300 * sketch.figure.edges.size());
        assembly.document = documentOf(assembly, sketch.figure, *points);
        if (const std::vector<model::Defect> defects = findDefects(assembly.document, 1); !defects.empty()) {
            setback.note(Setback::Kind::cutsItself, edgesOf(defects[0], assembly.document));
            if (sketch.isRough()) {
                continue;
            }
            return false;
        }
        assembly.points = std::move(*points);
        assembly.strain = 2 * (static_cast<double>(ambition) + flatCreasesIn(assembly.document, sketch.noise));
        compareDashes(assembly, sketch);
        return true;
    }
    setback.note(Setback::Kind::onlyFlat, assembly.shells.back()->body->edges);
    return false;
}

Assembly mirrored(Assembly assembly, const Sketch& sketch) {
    std::ranges::for_each(assembly.points, [](Vec3& point) { point.z = -point.z; });
    std::ranges::for_each(assembly.document.vertices, [](model::Vertex& vertex) { vertex.at.z = -vertex.at.z; });
    std::ranges::for_each(assembly.document.faces, model::reverse);
    compareDashes(assembly, sketch);
    return assembly;
}

} // namespace knarr::lift
