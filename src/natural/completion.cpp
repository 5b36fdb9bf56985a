#include "natural/completion.hpp"

#include "drawing/hidden_lines.hpp"
#include "drawing/segments.hpp"
#include "geometry/disjoint_sets.hpp"
#include "geometry/segment.hpp"
#include "model/face_shape.hpp"
#include "model/names.hpp"
#include "model/topology.hpp"
#include "model/validity.hpp"
#include "natural/bounding_planes.hpp"
#include "natural/pockets.hpp"
#include "natural/skin.hpp"
#include "solve/solve.hpp"

#include <utility>

namespace knarr::natural {
namespace {

using Lines = std::vector<Segment>;

double farthestOf(std::span<const Segment> lines, std::span<const Segment> others) {
    double farthest = 0;
    for (const auto& [from, to] : lines) {
        for (const double share : {0.0, 0.25, 0.5, 0.75, 1.0}) {
            double nearest = geometry::infinity;
            for (const auto& [a, b] : others) {
                nearest = std::min(nearest, geometry::distanceToSegment(mix(from, to, share), a, b));
            }
            farthest = std::max(farthest, nearest);
        }
    }
    return farthest;
}

/// Holds edges along the axes, and flattens the faces.
bool makeExact(model::Document& solid, const Frame& frame, bool isRough) {
    for (const model::Edge& edge : solid.edges) {
        const Vec3 way = unit(solid.at(edge.ends[1]) - solid.at(edge.ends[0]));
        for (const Vec3& axis : frame.axes) {
            if (norm(cross(way, axis)) < (isRough ? 0.06 : 2e-3)) {
                solid.constraints.add(
                    {.type = model::ConstraintType::along, .vertices = {edge.ends[0], edge.ends[1]}, .axis = axis});
            }
        }
    }
    nameConstraints(solid);
    return solve::solve(solid, {.method = solve::Method::newton, .explain = false}).status == solve::Status::solved;
}

bool isOnePiece(const model::Document& solid) {
    geometry::DisjointSets pieces(solid.vertices.size());
    std::size_t count = solid.vertices.size();
    for (const model::Face& face : solid.faces) {
        for (const model::VertexId corner : cornersOf(face)) {
            count -= pieces.join(solid.vertices.rank(corner), solid.vertices.rank(face.loops[0][0])) ? 1U : 0U;
        }
    }
    return count == 1;
}

/// How many edges have faces that are not square to each other.
double slantsIn(const model::Document& solid) {
    const model::Topology topology(solid);
    std::vector<Vec3> normals;
    std::ranges::for_each(solid.faces,
                          [&](const model::Face& face) { normals.push_back(planeOf(solid, face).normal); });
    return static_cast<double>(std::ranges::count_if(solid.edges, [&](const model::Edge& edge) {
        const std::span<const model::Topology::Use> uses = topology.usesOf(edge.id);
        return std::abs(dot(normals[solid.faces.rank(uses[0].face)], normals[solid.faces.rank(uses[1].face)])) > 1e-3;
    }));
}

void compareWithDrawing(Completion& completion, const LineDrawing& drawing) {
    model::Document solid = completion.solid;
    std::ranges::for_each(solid.vertices,
                          [&](model::Vertex& vertex) { vertex.at = completion.frame.toPicture(vertex.at); });
    const std::vector<model::Stretch> hidden = drawing::hiddenLines(solid, {{0, 0, 1}, {0, 1, 0}});
    Lines seen;
    for (const model::Edge& edge : solid.edges) {
        const std::size_t known = seen.size();
        const auto add = [&](double from, double to) {
            seen.insert(seen.end(), to - from > 1e-4 ? 1 : 0,
                        {pointOn(solid, edge.id, from).xy(), pointOn(solid, edge.id, to).xy()});
        };
        double from = 0;
        for (const model::Stretch& stretch : drawing::marksOn(hidden, edge.id)) {
            add(std::exchange(from, stretch.to), stretch.from);
        }
        add(from, 1);
        completion.guessedEdges.insert(completion.guessedEdges.end(), seen.size() == known ? 1 : 0, edge.id);
    }
    Lines drawn;
    for (const LineDrawing::Line& line : drawing.lines) {
        drawn.push_back({drawing.junctions[line.ends[0]].at, drawing.junctions[line.ends[1]].at});
    }
    completion.miss = std::max(farthestOf(seen, drawn), farthestOf(drawn, seen));
}

std::vector<Completion> completionsBehind(const LineDrawing& drawing, const Front& front, interpret::Budget& budget) {
    std::vector<geometry::Plane> planes = boundingPlanesOf(drawing, front);
    std::vector<Completion> found;
    for (std::size_t side = 0; side < planes.size() && side < 6; side += 2) {
        if (!(planes[side].heightOf(planes[side + 1].origin) > 2 * drawing.slack())) {
            return found;
        }
    }
    if (planes.empty()) {
        return found;
    }
    const Cells cells(std::move(planes));
    for (const Carving& carving : carvingsOf(drawing, front, cells, budget)) {
        for (const double weld : {1.5 * drawing.slack(), drawing.slack() / 2}) {
            std::optional<model::Document> solid = skinOf(cells, carving, weld);
            for (std::size_t rank = 0; solid && rank < solid->vertices.size(); ++rank) {
                solid->vertices.atRank(rank).at = front.frame.toSpace(solid->vertices.atRank(rank).at);
            }
            if (!solid || solid->faces.size() < 4 || !model::Topology(*solid).isClosed() || !isOnePiece(*solid) ||
                !makeExact(*solid, front.frame, drawing.isRough()) || !findDefects(*solid, 1).empty()) {
                continue;
            }
            Completion completion{.solid = std::move(*solid), .frame = front.frame};
            compareWithDrawing(completion, drawing);
            if (completion.miss < std::min(2e-3 + 3 * drawing.slack(), 0.025 + 2 * drawing.noise)) {
                completion.cost =
                    front.cost +
                    0.3 * static_cast<double>(completion.solid.vertices.size() + completion.solid.faces.size()) +
                    (front.frame.isOblique ? 1.8 : 0.2 * slantsIn(completion.solid)) + 30 * completion.miss;
                found.push_back(std::move(completion));
                break;
            }
        }
    }
    return found;
}

/// How far the hidden lines that were drawn are from the solid's edges.
double missOfHidden(const model::Document& solid, const Frame& frame, std::span<const Segment> hidden) {
    Lines edges;
    std::ranges::for_each(solid.edges, [&](const model::Edge& edge) {
        edges.push_back({frame.toPicture(solid.at(edge.ends[0])).xy(), frame.toPicture(solid.at(edge.ends[1])).xy()});
    });
    return farthestOf(hidden, edges);
}

/// With its holes as pockets that are deep enough to hide their floors: half way down, or where hidden lines say.
std::optional<Completion> asPockets(const Completion& holed, const LineDrawing& drawing,
                                    std::span<const Segment> hidden) {
    std::vector<std::pair<double, model::Document>> ranked;
    constexpr int steps = 40;
    for (int step = 2; step < steps - 1; step += hidden.empty() ? 6 : 1) {
        const double share = static_cast<double>(step) / steps;
        if (std::optional<model::Document> solid = withFloors(holed, share)) {
            ranked.emplace_back(missOfHidden(*solid, holed.frame, hidden) + 1e-3 * std::abs(share - 0.5),
                                std::move(*solid));
        }
    }
    std::ranges::stable_sort(ranked, {}, &std::pair<double, model::Document>::first);
    for (auto& [miss, solid] : std::span(ranked).first(std::min<std::size_t>(ranked.size(), 6))) {
        Completion pocketed{.solid = std::move(solid), .frame = holed.frame, .cost = holed.cost + 0.1};
        compareWithDrawing(pocketed, drawing);
        if (pocketed.miss < holed.miss + drawing.slack() && findDefects(pocketed.solid, 1).empty()) {
            return pocketed;
        }
    }
    return std::nullopt;
}

} // namespace

std::vector<Completion> completionsOf(const LineDrawing& drawing, std::span<const Frame> frames,
                                      std::span<const Segment> hidden, std::size_t count, interpret::Budget& budget) {
    std::vector<Front> fronts;
    for (const Frame& frame : frames) {
        if (!budget.spend(3 * drawing.lines.size() * drawing.lines.size() * drawing.regions.size())) {
            return {};
        }
        std::ranges::move(frontsOf(drawing, frame), std::back_inserter(fronts));
    }
    std::ranges::stable_sort(fronts, {}, &Front::cost);
    std::vector<Completion> found;
    double ceiling = fronts.empty() ? 0 : fronts[0].cost + 8;
    for (const Front& front : std::span(fronts).first(std::min<std::size_t>(fronts.size(), 12))) {
        if (front.cost > ceiling || budget.isOver()) {
            break;
        }
        std::ranges::move(completionsBehind(drawing, front, budget), std::back_inserter(found));
        ceiling = found.empty() ? ceiling : std::min(ceiling, front.cost + 1.2);
    }
    std::ranges::stable_sort(found, {}, &Completion::cost);
    if (const std::optional<Completion> pocketed =
            found.empty() || (count == 1 && hidden.empty()) ? std::nullopt : asPockets(found[0], drawing, hidden)) {
        found.insert(found.begin() + 1, *pocketed);
    }
    std::erase_if(found, [&](const Completion& completion) {
        return missOfHidden(completion.solid, completion.frame, hidden) > 0.01 + 3 * drawing.slack();
    });
    std::vector<Completion> distinct;
    for (Completion& completion : found) {
        const auto isTwin = [&](const Completion& other) {
            return other.solid.faces.size() == completion.solid.faces.size() &&
                   other.solid.vertices.size() == completion.solid.vertices.size();
        };
        if (distinct.size() < count && std::ranges::none_of(distinct, isTwin) &&
            (distinct.empty() || completion.cost < distinct[0].cost + 3)) {
            distinct.push_back(std::move(completion));
        }
    }
    return distinct;
}

} // namespace knarr::natural
