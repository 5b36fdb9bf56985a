#include "actions/sweeps.hpp"

#include "actions/pushing.hpp"
#include "actions/sketcher.hpp"
#include "geometry/triangulate.hpp"
#include "model/error.hpp"
#include "model/face_shape.hpp"

namespace knarr::actions {
namespace {

using model::Sweep;

NamedPlane hostOf(const SolidNames& names, const geometry::Plane& plane) {
    const model::Document& solid = names.built().solid;
    for (const model::Face& face : solid.faces) {
        const geometry::Plane own = planeOf(solid, face);
        if (!names.isCurved(face.id) && norm(cross(own.normal, plane.normal)) < 1e-7 &&
            std::abs(own.heightOf(plane.origin)) <= names.near()) {
            return dot(own.normal, plane.normal) > 0 ? names.planeOf(face.id) : names.planeOf(face.id).reversed();
        }
    }
    return fixedPlane(plane);
}

/// Returns the vertices that place it.
std::vector<model::VertexId> draw(Sketcher& sketcher, const Sweep::Loop& loop) {
    if (loop.size() == 1 && loop[0].centre) {
        const model::VertexId centre = sketcher.vertexAt(*loop[0].centre);
        sketcher.circle(centre, distance(loop[0].from, *loop[0].centre), "");
        return {centre};
    }
    std::vector<model::VertexId> corners;
    std::ranges::for_each(loop, [&](const Sweep::Side& side) { corners.push_back(sketcher.vertexAt(side.from)); });
    for (std::size_t i = 0; i < loop.size(); ++i) {
        const model::VertexId next = corners[(i + 1) % loop.size()];
        if (const auto& [from, middle, isClockwise] = loop[i]; middle) {
            const model::VertexId centre = sketcher.vertexAt(*middle);
            sketcher.arc(centre, isClockwise ? next : corners[i], isClockwise ? corners[i] : next);
            sketcher.dimension(model::ConstraintType::distance, {centre, corners[i]}, "radius");
        } else {
            sketcher.line(corners[i], next);
        }
    }
    if (loop.size() == 4 &&
        std::ranges::none_of(loop, [](const Sweep::Side& side) { return side.centre.has_value(); })) {
        sketcher.dimension(model::ConstraintType::distance, {corners[0], corners[1]}, "length");
        sketcher.dimension(model::ConstraintType::distance, {corners[1], corners[2]}, "width");
    }
    return {corners[0]};
}

Vec2 pointInside(const Sweep& sweep, const construct::Frame& frame) {
    std::vector<geometry::Polygon> loops;
    geometry::Polygon all;
    for (const Sweep::Loop& loop : sweep.loops) {
        std::ranges::transform(sweep.pointsOf(loop), std::back_inserter(loops.emplace_back()),
                               [&](const Vec3& point) { return frame.flatten(point); });
        if ((geometry::signedArea(loops.back()) > 0) != (loops.size() == 1)) {
            std::ranges::reverse(loops.back());
        }
        all.insert(all.end(), loops.back().begin(), loops.back().end());
    }
    std::pair<double, Vec2> best;
    for (const auto& [a, b, c] : geometry::triangulate(loops)) {
        if (const double area = std::abs(cross(all[b] - all[a], all[c] - all[a])); area > best.first) {
            best = {area, (1.0 / 3) * (all[a] + all[b] + all[c])};
        }
    }
    return best.second;
}

} // namespace

model::Document withSweep(const model::Document& drawn, const Sweep& sweep) {
    construct::Evaluator evaluator;
    const construct::Built before = build(drawn, evaluator, construct::roughly);
    const NamedPlane host = hostOf(SolidNames(drawn, before), sweep.plane);
    Sketcher sketcher(drawn, before, host);
    for (const Sweep::Loop& loop : sweep.loops) {
        sketcher.measureFromEdges(draw(sketcher, loop), 0);
    }
    if (sweep.height == 0) {
        return std::move(sketcher.document);
    }
    const construct::Built after = build(sketcher.document, evaluator, construct::roughly);
    Region region{{sketcher.document, SolidNames(sketcher.document, after), host, false}};
    PlaneFigure& figure = region.figure;
    for (std::size_t i = figure.sources.size(); i-- > 0;) {
        if (!figure.sources[i].item || exists(drawn, *figure.sources[i].item)) {
            figure.sources.erase(figure.sources.begin() + static_cast<std::ptrdiff_t>(i));
            figure.stretches.erase(figure.stretches.begin() + static_cast<std::ptrdiff_t>(i));
        }
    }
    region.cell = cellAround(figure.stretches, pointInside(sweep, figure.frame), figure.near);
    if (region.cell.empty()) {
        throw model::InputError("the outline does not close");
    }
    return withPush(sketcher.document, region,
                    {.distance = sweep.height,
                     .result = sweep.kind == Sweep::Kind::add ? Push::Result::add : Push::Result::cut,
                     .isThrough = sweep.kind == Sweep::Kind::cutThrough});
}

} // namespace knarr::actions
