#include "model/shaping/placement.hpp"

#include "model/names.hpp"
#include "model/orientation.hpp"

#include <map>

namespace knarr::model {
namespace {

/// A quarter turn must leave an axis an axis, though its cosine is not quite zero.
Vec3 withoutDust(const Vec3& direction, double dust) {
    const Vec3 axis = geometry::axisVector(dominantAxis(direction));
    return norm(cross(direction, axis)) < dust ? std::copysign(1.0, dot(direction, axis)) * axis + Vec3{} : direction;
}

void moveConstraint(Constraint& constraint, const AffineMap& map) {
    const auto pointsBack = [&] { return constraint.axis[dominantAxis(constraint.axis)] < 0; };
    if (hasAxis(constraint.type) || (constraint.type == ConstraintType::alike && constraint.axis != Vec3{})) {
        // The order of a snap's vertices says which body hangs on the other.
        const bool mayTurnRound =
            constraint.type == ConstraintType::along ||
            (constraint.type == ConstraintType::offset && !constraint.isAutomatic && !pointsBack());
        constraint.axis = withoutDust(unit(map.turn(constraint.axis)), map.dust);
        if (mayTurnRound && pointsBack()) {
            constraint.axis = Vec3{} - constraint.axis;
            std::swap(constraint.vertices[0], constraint.vertices[1]);
        }
    }
    if (isTack(constraint.type)) {
        constraint.at = map.move(constraint.at);
    }
    if (constraint.label) {
        constraint.label = map.turn(*constraint.label);
    }
}

bool areAllAmong(const std::vector<VertexId>& some, const std::vector<VertexId>& sorted) {
    return !some.empty() &&
           std::ranges::all_of(some, [&](VertexId vertex) { return std::ranges::binary_search(sorted, vertex); });
}

} // namespace

Vec3 Motion::turn(Vec3 direction) const {
    if (mirrorNormal) {
        direction = direction - 2 * dot(direction, *mirrorNormal) * *mirrorNormal;
    }
    return rotation(direction);
}

void applyMap(Document& document, std::vector<VertexId> vertices, const AffineMap& map) {
    makeSet(vertices);
    for (const VertexId vertex : vertices) {
        document.vertices[vertex].at = map.move(document.at(vertex));
    }
    for (Constraint& constraint : document.constraints) {
        if (areAllAmong(constraint.vertices, vertices)) {
            moveConstraint(constraint, map);
        }
    }
}

void applyMotion(Document& document, std::vector<VertexId> vertices, const Motion& motion) {
    makeSet(vertices);
    applyMap(document, vertices, {motion, [&](const Vec3& direction) { return motion.turn(direction); }});
    for (Component& component : document.components) {
        if (areAllAmong(component.vertices, vertices)) {
            component.rotation = motion.rotation * component.rotation;
        }
    }
    for (Face& face : document.faces) {
        if (motion.mirrorNormal && areAllAmong(cornersOf(face), vertices)) {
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
