#include "support/constrained.hpp"

#include "geometry/disjoint_sets.hpp"
#include "model/measure.hpp"

namespace knarr::test {

model::Constraint& constrain(Document& document, Type type, const std::vector<std::size_t>& vertices,
                             const std::string& value, const std::string& name) {
    model::Constraint constraint{.name = name, .type = type, .value = value};
    if (name.empty()) {
        constraint.name =
            std::string(traitsOf(type).keyword) + std::to_string(model::number(document.constraints.nextId()));
    }
    std::ranges::transform(vertices, std::back_inserter(constraint.vertices), v);
    return document.constraints[document.constraints.add(constraint)];
}

model::Constraint& dimension(Document& document, Type type, const std::vector<std::size_t>& vertices,
                             const std::string& name, const Vec3& axis) {
    model::Constraint& constraint = constrain(document, type, vertices, {}, name);
    constraint.axis = axis;
    constraint.value = model::exactText(measure(document, constraint));
    return constraint;
}

Document squared(Document document) {
    for (const model::Edge& edge : document.edges) {
        const Vec3 direction = unit(document.at(edge.ends[1]) - document.at(edge.ends[0]));
        if (const std::size_t axis = dominantAxis(direction); std::abs(direction[axis]) > 1 - 1e-12) {
            constrain(document, Type::along, {model::number(edge.ends[0]), model::number(edge.ends[1])}).axis =
                geometry::axisVector(axis);
        }
    }
    document.vertices.atRank(0).locked = true;
    return document;
}

Document dimensionedBox() {
    Document box = squared(model::makeBox({10, 20, 30}));
    dimension(box, Type::distance, {1, 2}, "w");
    dimension(box, Type::distance, {2, 3}, "d");
    dimension(box, Type::distance, {1, 5}, "h");
    return box;
}

Document fourBarLinkage() {
    Document linkage = wires({{0, 0, 0}, {0, 20, 0}, {40, 50, 0}, {40, 0, 0}}, {{1, 2}, {2, 3}, {3, 4}});
    linkage.vertices[v(1)].locked = linkage.vertices[v(4)].locked = true;
    dimension(linkage, Type::distance, {1, 2}, "crank");
    dimension(linkage, Type::distance, {2, 3}, "coupler");
    dimension(linkage, Type::distance, {3, 4}, "rocker");
    dimension(linkage, Type::offset, {1, 2}, {}, {0, 0, 1});
    dimension(linkage, Type::offset, {1, 3}, {}, {0, 0, 1});
    return linkage;
}

Document network(Network kind, std::size_t vertexCount, Random& random) {
    Document document;
    std::vector<std::size_t> all;
    for (std::size_t i = 0; i < vertexCount; ++i) {
        const Vec3 noise = random.point(0.1);
        const std::size_t column = kind == Network::angular ? i / 2 : i;
        const Vec3 regular{static_cast<double>(column), kind == Network::angular && i % 2 == 1 ? 1.0 : 0.0, 0};
        document.vertices.add(
            {.at = kind == Network::planar ? Vec3{10 * noise.x, 10 * noise.y, noise.z} : regular + noise});
        all.push_back(i + 1);
        if (kind == Network::distance && i >= 1) {
            constrain(document, Type::distance, {i, i + 1}, "1");
        } else if (kind == Network::angular && i >= 2) {
            constrain(document, Type::angle, {i - 1, i, i + 1}, "45");
        }
    }
    if (kind == Network::planar) {
        constrain(document, Type::planar, all);
    }
    return document;
}

std::vector<Vec2> skyline(std::size_t columns, Random& random) {
    std::vector<Vec2> outline;
    for (const double side : {-1, 1}) {
        for (std::size_t i = 0; i < columns; ++i) {
            const double y = side * random.between(1, 50);
            const double x = 10 * static_cast<double>(side < 0 ? i : columns - i);
            outline.insert(outline.end(), {{x, y}, {x - 10 * side, y}});
        }
    }
    return outline;
}

Document fullyDimensioned(Document rectilinear, Random& random) {
    Document document = squared(std::move(rectilinear));
    for (std::size_t axis = 0; axis < 3; ++axis) {
        geometry::DisjointSets levels(document.vertices.size() + 1);
        for (const model::Edge& edge : document.edges) {
            if (document.at(edge.ends[0])[axis] == document.at(edge.ends[1])[axis]) {
                levels.join(model::number(edge.ends[0]), model::number(edge.ends[1]));
            }
        }
        for (const model::Face& face : document.faces) {
            for (const model::Loop& loop : face.loops) {
                if (std::ranges::all_of(face.loops[0], [&](auto corner) {
                        return document.at(corner)[axis] == document.at(loop[0])[axis];
                    })) {
                    levels.join(model::number(face.loops[0][0]), model::number(loop[0]));
                }
            }
        }
        std::vector<std::size_t> tied;
        for (std::size_t vertex = 1; vertex <= document.vertices.size(); ++vertex) {
            if (levels.find(vertex) == vertex) {
                if (!tied.empty()) {
                    dimension(document, Type::offset, {tied[random.below(tied.size())], vertex},
                              "xyz"[axis] + std::to_string(tied.size()), geometry::axisVector(axis));
                }
                tied.push_back(vertex);
            }
        }
    }
    return document;
}

} // namespace knarr::test
