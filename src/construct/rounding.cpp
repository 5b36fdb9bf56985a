#include "construct/rounding.hpp"

#include "construct/operations.hpp"
#include "geometry/tolerance.hpp"
#include "model/topology.hpp"

namespace knarr::construct {
namespace {

using model::VertexId;

/// One end of the rounded edge, with its neighbour in each of the two faces along that edge.
struct Tip {
    VertexId corner{};
    std::array<VertexId, 2> neighbours{};
    std::vector<VertexId> arc;
};

VertexId vertexOfSolidAt(const model::Document& solid, const Vec3& point) {
    const auto found = std::ranges::find(solid.vertices, point, &model::Vertex::at);
    if (found == solid.vertices.end()) {
        throw NoSuchObject("it is not at a vertex of the model");
    }
    return found->id;
}

std::vector<Tip> tipsOf(const model::Document& solid, const Feature& feature) {
    const model::Topology topology(solid);
    const VertexId first = vertexOfSolidAt(solid, feature.outline.corners[0].at);
    const std::span<const model::Topology::Spoke> spokes = topology.spokesAt(first);
    if (feature.outline.corners.size() == 1 && spokes.size() == 2) {
        return {{first, {spokes[0].to, spokes[1].to}}};
    }
    // A profile's corner that has since been extruded is the edge that the extrusion added.
    const VertexId last = feature.outline.corners.size() == 2 ? vertexOfSolidAt(solid, feature.outline.corners[1].at)
                          : spokes.empty()                    ? first
                                           : std::ranges::max(spokes, {}, &model::Topology::Spoke::edge).to;
    const std::optional<model::EdgeId> edge = topology.edgeBetween(first, last);
    if (!edge || spokes.size() != 3 || topology.spokesAt(last).size() != 3 || topology.usesOf(*edge).size() != 2) {
        throw NoSuchObject("only an edge with two faces, and three edges at each end, can be rounded");
    }
    std::vector<Tip> tips{{first}, {last}};
    for (Tip& tip : tips) {
        for (const model::Topology::Spoke& spoke : topology.spokesAt(tip.corner)) {
            if (spoke.edge != *edge) {
                const bool isOfFirst =
                    model::includes(topology.edgesOf(solid.faces[topology.usesOf(*edge)[0].face]), spoke.edge);
                tip.neighbours.at(isOfFirst ? 0 : 1) = spoke.to;
            }
        }
        if (model::includes(tip.neighbours, VertexId{})) {
            throw NoSuchObject("only an edge between two whole faces can be rounded");
        }
    }
    return tips;
}

/// The arc lies square to the edge, and is carried along it into the plane of the tip's own two edges.
std::vector<Vec3> arcAt(const model::Document& solid, const Tip& tip, const Vec3& along, const Feature& feature,
                        bool lenient) {
    const Vec3& corner = solid.at(tip.corner);
    const std::array sides{solid.at(tip.neighbours[0]) - corner, solid.at(tip.neighbours[1]) - corner};
    const geometry::Plane cap{corner, unit(cross(sides[0], sides[1]))};
    const Vec3 axis = along == Vec3{} ? cap.normal : along;
    const Vec3 a = unit(sides[0] - dot(sides[0], axis) * axis);
    const Vec3 b = unit(sides[1] - dot(sides[1], axis) * axis);
    const double opening = angleBetween(a, b);
    if (std::sin(opening) < geometry::tolerance::parallel ||
        std::abs(dot(cap.normal, axis)) < geometry::tolerance::parallel) {
        throw NoSuchObject("there is no corner there");
    }
    const double reach = feature.size / std::tan(opening / 2);
    if (!lenient && reach >= std::min(dot(sides[0], a), dot(sides[1], b))) {
        throw NoSuchObject("its radius is too large for the edges beside it");
    }
    const Vec3 centre = corner + (feature.size / std::sin(opening / 2)) * unit(a + b);
    std::vector<Vec3> points;
    for (std::size_t i = 0; i <= feature.facets; ++i) {
        const double turn = (geometry::pi - opening) * static_cast<double>(i) / static_cast<double>(feature.facets);
        const Vec3 point = centre + rotated(corner + reach * a - centre, unit(cross(b, a)), turn);
        points.push_back(point - (cap.heightOf(point) / dot(cap.normal, axis)) * axis);
    }
    return points;
}

model::Loop rerouted(const model::Loop& loop, std::span<const Tip> tips) {
    model::Loop result;
    for (std::size_t i = 0; i < loop.size(); ++i) {
        const auto tip = std::ranges::find(tips, loop[i], &Tip::corner);
        if (tip == tips.end()) {
            result.push_back(loop[i]);
            continue;
        }
        const VertexId before = loop[(i + loop.size() - 1) % loop.size()];
        const VertexId after = loop[(i + 1) % loop.size()];
        if (!model::includes(tip->neighbours, before) || !model::includes(tip->neighbours, after)) {
            result.push_back(before == tip->neighbours[0] || after == tip->neighbours[0] ? tip->arc.front()
                                                                                         : tip->arc.back());
        } else if (before == tip->neighbours[0]) {
            result.insert(result.end(), tip->arc.begin(), tip->arc.end());
        } else {
            result.insert(result.end(), tip->arc.rbegin(), tip->arc.rend());
        }
    }
    return result;
}

} // namespace

std::vector<model::EdgeId> roundCorner(model::Document& solid, const Feature& feature, bool lenient) {
    std::vector<Tip> tips = tipsOf(solid, feature);
    const Vec3 along = unit(solid.at(tips.back().corner) - solid.at(tips.front().corner));
    const std::array arcs{arcAt(solid, tips.front(), along, feature, lenient),
                          arcAt(solid, tips.back(), along, feature, lenient)};
    for (std::size_t end = 0; end < tips.size(); ++end) {
        Tip& tip = tips[end];
        for (const Vec3& point : arcs.at(end)) {
            tip.arc.push_back(solid.vertices.add({.at = point}));
        }
        for (model::Edge& edge : solid.edges) {
            if (edge.has(tip.corner) && model::includes(tip.neighbours, edge.otherEnd(tip.corner))) {
                edge.ends.at(edge.ends[0] == tip.corner ? 0 : 1) =
                    edge.has(tip.neighbours[0]) ? tip.arc.front() : tip.arc.back();
            }
        }
        for (std::size_t i = 1; i < tip.arc.size(); ++i) {
            solid.edges.add({.ends = {tip.arc[i - 1], tip.arc[i]}});
        }
    }
    bool firstRunsForward = false;
    for (model::Face& face : solid.faces) {
        std::ranges::for_each(face.loops, [&](model::Loop& loop) { loop = rerouted(loop, tips); });
        forEachSide(face, [&](VertexId from, VertexId to) {
            firstRunsForward = firstRunsForward || (from == tips.front().arc[0] && to == tips.back().arc[0]);
        });
    }
    std::vector<model::EdgeId> smooth;
    solid.edges.removeIf([&](const model::Edge& edge) { return edge.has(tips[0].corner); });
    for (std::size_t i = 0; tips.size() == 2 && i <= feature.facets; ++i) {
        const auto& [near, far] = std::tie(tips[firstRunsForward ? 0 : 1].arc, tips[firstRunsForward ? 1 : 0].arc);
        const model::EdgeId edge = solid.edges.add({.ends = {near[i], far[i]}});
        smooth.insert(smooth.end(), i > 0 && i < feature.facets ? 1 : 0, edge);
        if (i > 0) {
            solid.faces.add({.loops = {{far[i - 1], near[i - 1], near[i], far[i]}}});
        }
    }
    return smooth;
}

} // namespace knarr::construct
