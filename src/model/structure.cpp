#include "model/error.hpp"
#include "model/names.hpp"
#include "model/validity.hpp"

#include <fmt/core.h>

namespace knarr::model {
namespace {

/// Beyond this, squares and cubes of coordinates overflow or lose all meaning.
constexpr double farthestCoordinate = 1e12;

template <class Entity>
void checkIds(const Table<Entity>& table, std::string_view kind) {
    const auto twin = std::ranges::adjacent_find(table, {}, &Entity::id);
    if (twin != table.end()) {
        throw InputError(fmt::format("{} id {} is used twice", kind, number(twin->id)));
    }
}

template <class Owner>
void checkVerticesExist(const Document& document, std::span<const VertexId> vertices, Owner owner) {
    for (const VertexId vertex : vertices) {
        if (!document.vertices.contains(vertex)) {
            throw InputError(fmt::format("{} uses vertex {}, which does not exist", owner(), number(vertex)));
        }
    }
}

void checkVerticesAndEdges(const Document& document) {
    for (const Vertex& vertex : document.vertices) {
        if (!(norm(vertex.at) <= farthestCoordinate)) {
            throw InputError(
                fmt::format("vertex {} is farther out than the limit of {:g}", number(vertex.id), farthestCoordinate));
        }
        if (vertex.body != BodyId{} && !document.bodyNames.contains(vertex.body)) {
            throw InputError(
                fmt::format("vertex {} is in body {}, which does not exist", number(vertex.id), number(vertex.body)));
        }
    }
    for (const Edge& edge : document.edges) {
        checkVerticesExist(document, edge.ends, [&] { return fmt::format("edge {}", number(edge.id)); });
        if (edge.ends[0] == edge.ends[1]) {
            throw InputError(
                fmt::format("edge {} starts and ends at vertex {}", number(edge.id), number(edge.ends[0])));
        }
    }
}

void checkFaces(const Document& document) {
    for (const Face& face : document.faces) {
        if (face.loops.empty() || std::ranges::any_of(face.loops, [](const Loop& loop) { return loop.size() < 3; })) {
            throw InputError(fmt::format("face {} needs loops of at least three vertices", number(face.id)));
        }
        for (const Loop& loop : face.loops) {
            checkVerticesExist(document, loop, [&] { return fmt::format("face {}", number(face.id)); });
        }
    }
    const Topology topology(document);
    for (const Edge& edge : document.edges) {
        if (const EdgeId first = *topology.edgeBetween(edge.ends[0], edge.ends[1]); first != edge.id) {
            throw InputError(fmt::format("edges {} and {} join the same two vertices", number(first), number(edge.id)));
        }
    }
    for (const Face& face : document.faces) {
        forEachSide(face, [&](VertexId from, VertexId to) {
            if (!topology.edgeBetween(from, to)) {
                throw InputError(fmt::format("face {} runs from vertex {} to vertex {}, but no edge does",
                                             number(face.id), number(from), number(to)));
            }
        });
    }
}

void checkComponents(const Document& document) {
    std::vector<bool> taken(document.vertices.size());
    for (const Component& component : document.components) {
        checkVerticesExist(document, component.vertices,
                           [&] { return fmt::format("component {}", number(component.id)); });
        if (component.vertices.empty()) {
            throw InputError(fmt::format("component {} has no vertices", number(component.id)));
        }
        for (const VertexId vertex : component.vertices) {
            if (taken[document.vertices.rank(vertex)]) {
                throw InputError(fmt::format("vertex {} is in two components", number(vertex)));
            }
            taken[document.vertices.rank(vertex)] = true;
        }
    }
}

void checkDrawing(const Document& document, const Drawing& drawing) {
    if (!(norm(cross(unit(drawing.view.towardEye), unit(drawing.view.up))) > 1e-9)) {
        throw InputError("the drawing's toward_eye and up must be two different directions");
    }
    for (const Stretch& stretch : drawing.hidden) {
        if (!document.edges.contains(stretch.edge)) {
            throw InputError(fmt::format("the drawing hides edge {}, which does not exist", number(stretch.edge)));
        }
    }
}

} // namespace

void checkStructure(const Document& document) {
    checkIds(document.vertices, "vertex");
    checkIds(document.edges, "edge");
    checkIds(document.faces, "face");
    checkIds(document.bodyNames, "body");
    checkIds(document.constraints, "constraint");
    checkIds(document.components, "component");
    checkIds(document.recipe.steps, "step");
    checkVerticesAndEdges(document);
    checkFaces(document);
    for (const Constraint& constraint : document.constraints) {
        const auto owner = [&] { return fmt::format("constraint \"{}\"", constraint.name); };
        checkVerticesExist(document, constraint.vertices, owner);
        if (const std::optional<std::string> flaw = flawOf(constraint)) {
            throw InputError(fmt::format("{}: {}", owner(), *flaw));
        }
    }
    checkNames(document);
    checkComponents(document);
    if (document.drawing) {
        checkDrawing(document, *document.drawing);
    }
}

} // namespace knarr::model
