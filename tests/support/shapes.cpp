#include "support/shapes.hpp"

#include "drawing/hidden_lines.hpp"
#include "model/editing.hpp"
#include "model/orientation.hpp"
#include "model/topology.hpp"

namespace knarr::test {
namespace {

std::vector<Vec2> starAround(Random& random, Vec2 centre, double radius) {
    std::vector<Vec2> outline = model::regularPolygon(3 + random.below(7), radius);
    for (Vec2& corner : outline) {
        corner = centre + random.between(0.55, 1) * corner;
    }
    return outline;
}

void addFeatureFaces(Document& plate, Feature feature, const std::vector<Vec2>& outline, double depth) {
    const double top = plate.at(v(5)).z;
    const double other = feature == Feature::through ? 0 : feature == Feature::boss ? top + depth : top - depth;
    std::array<model::Loop, 2> rings;
    for (const Vec2 corner : outline) {
        rings[0].push_back(plate.vertices.add({.at = {corner.x, corner.y, top}}));
        rings[1].push_back(plate.vertices.add({.at = {corner.x, corner.y, other}}));
    }
    for (std::size_t i = 0; i < outline.size(); ++i) {
        const std::size_t j = (i + 1) % outline.size();
        plate.faces.add({.loops = {{rings[0][i], rings[0][j], rings[1][j], rings[1][i]}}});
    }
    plate.faces.atRank(1).loops.emplace_back(rings[0].rbegin(), rings[0].rend());
    if (feature == Feature::through) {
        plate.faces.atRank(0).loops.push_back(rings[1]);
    } else {
        plate.faces.add({.loops = {rings[1]}});
    }
}

} // namespace

Document wires(const std::vector<Vec3>& points, const std::vector<std::pair<std::size_t, std::size_t>>& edges) {
    Document document = model::makePolyhedron(points, {});
    for (const auto& [from, to] : edges) {
        document.edges.add({.ends = {v(from), v(to)}});
    }
    return document;
}

Document prism(const std::vector<Vec2>& outline, double height) {
    return model::makePrism(outline, height);
}

Document lBlock() {
    return prism({{0, 0}, {60, 0}, {60, 20}, {20, 20}, {20, 50}, {0, 50}}, 10);
}

Document moved(Document document, const Vec3& shift, const geometry::Rotation& turn) {
    for (model::Vertex& vertex : document.vertices) {
        vertex.at = turn(vertex.at) + shift;
    }
    return document;
}

Document together(Document first, const Document& second) {
    const std::size_t offset = model::number(first.vertices.nextId()) - 1;
    const auto renumbered = [offset](model::VertexId vertex) { return v(offset + model::number(vertex)); };
    for (const model::Vertex& vertex : second.vertices) {
        first.vertices.add(vertex);
    }
    for (const model::Edge& edge : second.edges) {
        first.edges.add({.ends = {renumbered(edge.ends[0]), renumbered(edge.ends[1])}});
    }
    for (model::Face face : second.faces) {
        for (model::Loop& loop : face.loops) {
            std::ranges::transform(loop, loop.begin(), renumbered);
        }
        first.faces.add(face);
    }
    return first;
}

void addFeature(Document& plate, Feature feature, const std::vector<Vec2>& outline, double depth) {
    addFeatureFaces(plate, feature, outline, depth);
    addMissingEdges(plate);
    orientFaces(plate);
}

Document perforatedPlate(std::size_t n) {
    const double side = 10 * static_cast<double>(n) + 5;
    Document plate = model::makeBox({side, side, 3});
    for (std::size_t row = 0; row < n; ++row) {
        for (std::size_t column = 0; column < n; ++column) {
            const double x = 10 * static_cast<double>(column) + 5;
            const double y = 10 * static_cast<double>(row) + 5;
            addFeatureFaces(plate, Feature::through, {{x, y}, {x + 5, y}, {x + 5, y + 5}, {x, y + 5}}, 0);
        }
    }
    addMissingEdges(plate);
    orientFaces(plate);
    return plate;
}

Document randomSolid(Random& random) {
    Document solid;
    switch (random.below(4)) {
    case 0: solid = prism(starAround(random, {}, 30), random.between(10, 40)); break;
    case 1: solid = model::makePyramid(starAround(random, {}, 30), {1, 2, random.between(20, 40)}); break;
    case 2: solid = model::makeSphere(2 + random.below(4), 3 + random.below(6), 30); break;
    default:
        solid = model::makeBox({90, 30, 20});
        for (const double x : {15, 45, 75}) {
            addFeature(solid, static_cast<Feature>(random.below(3)), starAround(random, {x, 15}, 9),
                       random.between(6, 12));
        }
    }
    const Vec3 shift = random.point(50);
    return moved(solid, shift, random.rotation());
}

Document withoutFaces(Document document) {
    document.faces = {};
    return document;
}

Document drawingOf(const Document& solid, const model::View& view) {
    Document drawn = withoutFaces(solid);
    drawn.drawing = model::Drawing{view, drawing::hiddenLines(solid, view)};
    return drawn;
}

void roughen(Document& drawing, Random& random, double share) {
    const Document exact = drawing;
    const model::Topology topology(exact);
    const model::View& view = exact.drawing->view;
    for (model::Vertex& vertex : drawing.vertices) {
        double shortest = geometry::infinity;
        for (const model::Topology::Spoke& spoke : topology.spokesAt(vertex.id)) {
            shortest = std::min(shortest, lengthOf(exact, spoke.edge));
        }
        vertex.at += shortest * random.between(-share, share) * unit(view.eye ? *view.eye - vertex.at : view.towardEye);
    }
}

std::set<std::set<model::VertexId>> faceSets(const Document& document) {
    std::set<std::set<model::VertexId>> sets;
    for (const model::Face& face : document.faces) {
        const std::vector<model::VertexId> corners = cornersOf(face);
        sets.emplace(corners.begin(), corners.end());
    }
    return sets;
}

} // namespace knarr::test
