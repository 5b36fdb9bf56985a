#include "exports/exporting.hpp"

#include "construct/labels.hpp"
#include "exports/exact_bodies.hpp"
#include "io/formats.hpp"
#include "io/support/text.hpp"
#include "model/error.hpp"
#include "model/topology.hpp"
#include "sheet/sheet.hpp"
#include "solid/edge_curves.hpp"

namespace knarr::exports {
namespace {

/// Its arcs, and the edges at which its faces run smoothly into each other.
void addCurvesOf(const model::Body& body, const construct::Built& built, const model::Topology& topology,
                 io::TrueShape& shape) {
    const std::vector<model::FaceId> faces = body.faces();
    const solid::Meshed mesh = built.meshOf(body);
    std::vector<model::VertexId> vertices(mesh.solid.points.size());
    for (std::size_t i = 0; i < faces.size(); ++i) {
        auto side = mesh.solid.facets[i].sides.begin();
        forEachSide(built.solid.faces[faces[i]],
                    [&](model::VertexId from, model::VertexId) { vertices[(side++)->from] = from; });
    }
    const solid::Skeleton skeleton(mesh.solid, mesh.surfaces);
    for (const solid::Skeleton::Edge& edge : skeleton.edges) {
        std::vector<model::EdgeId> facets;
        for (std::size_t i = 1; i < edge.points.size(); ++i) {
            facets.push_back(topology.edgeBetween(vertices[edge.points[i - 1]], vertices[edge.points[i]]).value());
        }
        if (edge.crease == solid::Skeleton::Crease::smooth) {
            std::ranges::copy(facets, std::back_inserter(shape.smoothEdges));
        }
        if (const solid::Curve curve = curveOf(skeleton, edge); curve.sweep != 0) {
            shape.arcs.push_back({curve.centre, curve.axis, curve.from, curve.sweep, std::move(facets)});
        }
    }
}

io::TrueShape curvesOf(const construct::Built& built) {
    io::TrueShape shape{.smoothEdges = built.smoothEdges};
    const model::Topology topology(built.solid);
    for (const model::Body& body : built.surfaces.empty() ? std::vector<model::Body>{} : bodiesOf(built.solid)) {
        if (body.isClosed() &&
            std::ranges::any_of(body.faces(), [&](model::FaceId face) { return built.isCurved(face); })) {
            addCurvesOf(body, built, topology, shape);
        }
    }
    model::makeSet(shape.smoothEdges);
    return shape;
}

void addSketchedCurves(const construct::Built& built, io::TrueShape& shape) {
    for (const model::Step& step : built.solid.recipe.steps) {
        const auto* circle = built.evaluation.objects.at(step.name)->as<construct::Circle>();
        if (circle != nullptr && circle->isTrue && !construct::standsForFace(step)) {
            shape.arcs.push_back({circle->frame.origin, circle->frame.normal, circle->at(circle->sweep < 0 ? 1 : 0),
                                  std::abs(circle->sweep)});
        }
    }
}

} // namespace

io::Warnings save(const model::Document& drawn, const construct::Built& built, const std::filesystem::path& path,
                  const std::optional<model::View>& view) {
    const io::Format& format = io::formatToWrite(path);
    io::Warnings warnings;
    model::Document solid = construct::realised(drawn, built, &warnings);
    if (solid.faces.empty() && !built.problems.empty() && !io::isNative(path)) {
        throw model::InputError(path.string() + ": there is nothing to export, as " + built.problems[0].text);
    }
    io::TrueShape shape;
    if (format.print != nullptr) {
        shape = curvesOf(built);
        // Until there is a solid, the sketch is what is drawn.
        if (std::ranges::none_of(bodiesOf(solid), &model::Body::isClosed)) {
            solid = built.solid;
            addSketchedCurves(built, shape);
        }
    } else if (format.extensions[0] == "step") {
        shape.breps = exactBodiesOf(drawn, built, warnings);
    }
    if (format.write == nullptr) {
        io::save([&] { return std::vector{sheet::drawSheet(solid, shape, view, io::decodeText(path.stem().string()))}; }, path);
    } else if (format.print != nullptr && view) {
        io::save([&] { return std::vector{sheet::drawFullSize(solid, shape, *view)}; }, path);
    } else {
        std::ranges::move(io::save(solid, path, shape), std::back_inserter(warnings));
    }
    return warnings;
}

io::Warnings save(const model::Document& drawn, const std::filesystem::path& path,
                  const std::optional<model::View>& view) {
    construct::Evaluator evaluator;
    return save(drawn, build(drawn, evaluator, construct::finenessForExport(drawn)), path, view);
}

} // namespace knarr::exports
