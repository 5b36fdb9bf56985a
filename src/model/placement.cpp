#include "model/placement.hpp"

#include "model/names.hpp"
#include "model/orientation.hpp"

#include <map>

namespace knarr::model {
namespace {

/// A quarter turn must leave an axis an axis, though its cosine is not quite zero.
Vec3 withoutDust(Vec3 direction) {
    for (std::size_t axis = 0; axis < 3; ++axis) {
        if (std::abs(std::abs(direction[axis]) - 1) < 1e-14) {
            return std::copysign(1.0, direction[axis]) * geometry::axisVector(axis);
        }
    }
    return direction;
}

void moveConstraint(Constraint& constraint, const Motion& motion) {
    if (hasAxis(constraint.type)) {
        constraint.axis = withoutDust(motion.turn(constraint.axis));
        if (constraint.axis[dominantAxis(constraint.axis)] < 0) {
            constraint.axis = Vec3{} - constraint.axis;
            std::swap(constraint.vertices[0], constraint.vertices[1]);
        }
    }
    if (isTack(constraint.type)) {
        constraint.at = motion(constraint.at);
    }
    if (constraint.label) {
        constraint.label = motion.turn(*constraint.label);
    }
}

} // namespace

Vec3 Motion::turn(Vec3 direction) const {
    if (mirrorNormal) {
        direction = direction - 2 * dot(direction, *mirrorNormal) * *mirrorNormal;
    }
    return rotation(direction);
}

void applyMotion(Document& document, std::vector<VertexId> vertices, const Motion& motion) {
    makeSet(vertices);
    const auto allMove = [&](const std::vector<VertexId>& some) {
        return !some.empty() &&
               std::ranges::all_of(some, [&](VertexId vertex) { return std::ranges::binary_search(vertices, vertex); });
    };
    for (const VertexId vertex : vertices) {
        document.vertices[vertex].at = motion(document.at(vertex));
    }
    for (Constraint& constraint : document.constraints) {
        if (allMove(constraint.vertices)) {
            moveConstraint(constraint, motion);
        }
    }
    for (Component& component : document.components) {
        if (allMove(component.vertices)) {
            component.rotation = motion.rotation * component.rotation;
        }
    }
    for (Face& face : document.faces) {
        if (motion.mirrorNormal && allMove(cornersOf(face))) {
            reverse(face);
        }
    }
    document.drawing.reset();
}

std::vector<VertexId> addCopy(Document& document, const Document& source, std::span<const VertexId> vertices) {
    std::map<VertexId, VertexId> copies;
    std::vector<VertexId> added;
    for (const VertexId vertex : vertices) {
        added.push_back(copies[vertex] = document.vertices.add({.at = source.at(vertex)}));
    }
    const auto redirect = [&](auto& some) {
        const bool allCopied = std::ranges::all_of(some, [&](VertexId vertex) { return copies.contains(vertex); });
        for (VertexId& vertex : some) {
            vertex = allCopied ? copies[vertex] : vertex;
        }
        return allCopied && !some.empty();
    };
    for (Edge edge : source.edges) {
        if (redirect(edge.ends)) {
            document.edges.add(edge);
        }
    }
    for (Face face : source.faces) {
        if (std::ranges::all_of(face.loops, redirect)) {
            document.faces.add(std::move(face));
        }
    }
    for (Constraint constraint : source.constraints) {
        if (redirect(constraint.vertices)) {
            constraint.name.clear();
            document.constraints.add(std::move(constraint));
        }
    }
    for (Component component : source.components) {
        if (redirect(component.vertices)) {
            component.name += " copy";
            document.components.add(std::move(component));
        }
    }
    nameConstraints(document);
    return added;
}

std::vector<VertexId> allVerticesOf(const Document& document) {
    std::vector<VertexId> vertices(document.vertices.size());
    std::ranges::transform(document.vertices, vertices.begin(), &Vertex::id);
    return vertices;
}

} // namespace knarr::model
