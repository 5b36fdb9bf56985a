#include "construct/planes.hpp"

#include "geometry/tolerance.hpp"

#include <charconv>

namespace knarr::construct {

bool hasPlanes(const model::Document& document) {
    return std::ranges::any_of(document.constraints, [](const model::Constraint& each) { return hasPlane(each.type); });
}

bool refreshPlanes(model::Document& document, Evaluator& evaluator) {
    std::vector<std::string> names;
    for (const model::Constraint& constraint : document.constraints) {
        names.insert(names.end(), hasPlane(constraint.type) ? 1 : 0, constraint.plane);
    }
    model::makeSet(names);
    const std::vector<Ref> planes = names.empty() ? std::vector<Ref>{} : evaluator.resolve(document, names);
    const double still = 10 * geometry::tolerance::solved * sizeOf(document);
    bool hasMoved = false;
    for (model::Constraint& constraint : document.constraints) {
        const auto place = static_cast<std::size_t>(std::ranges::lower_bound(names, constraint.plane) - names.begin());
        const Plane* plane = hasPlane(constraint.type) ? planes[place]->as<Plane>() : nullptr;
        if (plane != nullptr && (distance(plane->frame.normal, constraint.axis) > 10 * geometry::tolerance::solved ||
                                 std::abs(dot(plane->frame.origin - constraint.at, constraint.axis)) > still)) {
            constraint.at = plane->frame.origin;
            constraint.axis = plane->frame.normal;
            hasMoved = true;
        }
    }
    return hasMoved;
}

std::vector<model::VertexId> sketchedVerticesOf(const model::Document& document) {
    std::vector<model::VertexId> vertices;
    for (const model::Constraint& constraint : document.constraints) {
        if (constraint.type == model::ConstraintType::inPlane) {
            vertices.push_back(constraint.vertices[0]);
        }
    }
    model::makeSet(vertices);
    return vertices;
}

std::vector<model::VertexId> verticesMentionedIn(std::string_view argument) {
    std::vector<model::VertexId> vertices;
    for (std::size_t at = argument.find('#'); at != std::string_view::npos; at = argument.find('#', at + 1)) {
        std::uint32_t id = 0;
        std::from_chars(argument.data() + at + 1, argument.data() + argument.size(), id);
        vertices.push_back(model::VertexId{id});
    }
    return vertices;
}

std::vector<model::VertexId> verticesMentionedBy(const model::Step& step) {
    // The first argument of a sketch's step is the plane, which is not part of the sketch.
    const bool isSketched = step.operation == "loop" || step.operation.ends_with("_about");
    std::vector<model::VertexId> vertices;
    for (std::size_t i = isSketched ? 1 : 0; i < step.arguments.size(); ++i) {
        std::ranges::copy(verticesMentionedIn(step.arguments[i]), std::back_inserter(vertices));
    }
    return vertices;
}

} // namespace knarr::construct
