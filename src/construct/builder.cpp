#include "construct/builder.hpp"

#include "construct/authoring.hpp"
#include "construct/checks.hpp"
#include "construct/operations.hpp"
#include "construct/planes.hpp"
#include "construct/results.hpp"
#include "construct/seating.hpp"
#include "geometry/disjoint_sets.hpp"
#include "model/bodies.hpp"
#include "model/editing.hpp"
#include "model/face_shape.hpp"
#include "model/names.hpp"
#include "model/validity.hpp"
#include "solid/conversion.hpp"

#include <fmt/core.h>

#include <utility>

namespace knarr::construct {
namespace {

/// Where the first thing that the step is made from lies, through as many steps as it takes.
std::optional<Vec3> placeOf(const Built& built, const model::Step& step) {
    const model::Document& document = built.solid;
    std::vector<std::string> pending{step.name};
    for (std::size_t i = 0; i < std::min<std::size_t>(pending.size(), 100); ++i) {
        const model::Step* next = document.recipe.findStep(pending[i]);
        if (next == nullptr) {
            continue;
        }
        if (const std::vector<Outline::Corner> corners = cornersOf(*built.evaluation.objects.at(next->name));
            !corners.empty()) {
            return corners.front().at;
        }
        for (const model::VertexId vertex : verticesMentionedBy(*next)) {
            if (document.vertices.contains(vertex)) {
                return document.at(vertex);
            }
        }
        std::ranges::move(namesUsedBy(document.recipe, *next), std::back_inserter(pending));
    }
    return std::nullopt;
}

std::vector<model::EdgeId> sketchEdgesOf(const model::Document& drawn) {
    std::vector<model::VertexId> sketched = sketchedVerticesOf(drawn);
    for (const model::Step& step : drawn.recipe.steps) {
        if (step.operation == "loop" || step.operation.starts_with("revolve")) {
            std::ranges::copy(verticesMentionedBy(step), std::back_inserter(sketched));
        }
    }
    std::vector<model::EdgeId> edges;
    if (sketched.empty()) {
        return edges;
    }
    model::makeSet(sketched);
    const model::Topology topology(drawn);
    for (const model::Edge& edge : drawn.edges) {
        if (topology.usesOf(edge.id).empty() && std::ranges::any_of(edge.ends, [&](model::VertexId end) {
                return std::ranges::binary_search(sketched, end);
            })) {
            edges.push_back(edge.id);
        }
    }
    return edges;
}

/// A part of version 1 may have the name of an operation that came later.
void renameShadowingParts(model::Recipe& recipe) {
    for (model::Scheme& scheme : recipe.schemes) {
        if (findOperation(scheme.name) == nullptr || model::isOfVersionOne(scheme.name)) {
            continue;
        }
        const std::string old = scheme.name;
        std::string name = old;
        while (recipe.findScheme(name) != nullptr) {
            name += "_part";
        }
        scheme.name = name;
        const auto follow = [&](std::string& use) { use = use == old ? name : use; };
        std::ranges::for_each(recipe.steps, follow, &model::Step::operation);
        for (model::Scheme& other : recipe.schemes) {
            std::ranges::for_each(other.steps, follow, &model::Step::operation);
            std::ranges::for_each(other.formals, follow, &model::Scheme::Formal::type);
        }
    }
}

} // namespace

solid::Surface Built::surfaceOf(model::FaceId face) const {
    if (const auto known = surfaceOfFace.find(face); known != surfaceOfFace.end()) {
        return surfaces[model::number(known->second)];
    }
    const geometry::Plane plane = planeOf(solid, solid.faces[face]);
    return {.origin = plane.origin, .axis = plane.normal, .drawnFace = face};
}

bool Built::isCurved(model::FaceId face) const {
    const auto known = surfaceOfFace.find(face);
    return known != surfaceOfFace.end() && !surfaces[model::number(known->second)].isFlat();
}

solid::Meshed Built::meshOf(const model::Body& body) const {
    const std::vector<model::FaceId> faces = body.faces();
    solid::Meshed meshed{solid::polyhedronOf(solid, faces)};
    std::map<solid::SurfaceId, solid::SurfaceId> ownIds;
    for (std::size_t i = 0; i < faces.size(); ++i) {
        const auto known = surfaceOfFace.find(faces[i]);
        const solid::SurfaceId next = solid::SurfaceId{} + meshed.surfaces.size();
        const solid::SurfaceId twin = known == surfaceOfFace.end() ? next : surfaces[model::number(known->second)].twin;
        meshed.solid.facets[i].surface = known == surfaceOfFace.end() ? next : ownIds.emplace(twin, next).first->second;
        if (meshed.solid.facets[i].surface == next) {
            meshed.surfaces.push_back(known == surfaceOfFace.end() ? surfaceOf(faces[i])
                                                                   : surfaces[model::number(twin)]);
            meshed.surfaces.back().twin = next;
        }
    }
    return meshed;
}

double Built::bulgeOf(model::FaceId face) const {
    if (!isCurved(face)) {
        return 0;
    }
    const solid::Surface& surface = surfaces[model::number(surfaceOfFace.at(face))];
    const model::Face& own = solid.faces[face];
    if (surface.isFree) {
        return surface.bulge * areaOf(solid, own);
    }
    // Over a triangle, the mean of a quadratic is that of its values at the middles of the sides.
    const geometry::Plane plane = planeOf(solid, own);
    double sum = 0;
    forEachSide(own, [&](model::VertexId from, model::VertexId to) {
        const Vec3& a = solid.at(from);
        const Vec3& b = solid.at(to);
        const double heights = surface.heightOf(mix(a, b, 0.5)) + surface.heightOf(mix(a, plane.origin, 0.5)) +
                               surface.heightOf(mix(b, plane.origin, 0.5));
        sum += dot(cross(a - plane.origin, b - plane.origin), plane.normal) * heights / 6;
    });
    return dot(surface.normalAt(plane.origin), plane.normal) < 0 ? sum : -sum;
}

std::size_t Built::faceCount() const {
    if (!needsVersionTwo(solid.recipe)) {
        return solid.faces.size();
    }
    const model::Topology topology(solid);
    geometry::DisjointSets faces(solid.faces.size());
    return solid.faces.size() - static_cast<std::size_t>(std::ranges::count_if(smoothEdges, [&](model::EdgeId edge) {
               return faces.join(solid.faces.rank(topology.usesOf(edge).front().face),
                                 solid.faces.rank(topology.usesOf(edge).back().face));
           }));
}

double Built::volumeOf(const model::Body& body) const {
    double sum = body.volume();
    std::ranges::for_each(body.faces(), [&](model::FaceId face) { sum += bulgeOf(face); });
    return sum;
}

double Built::volume() const {
    double sum = 0;
    std::ranges::for_each(bodiesOf(solid), [&](const model::Body& body) { sum += volumeOf(body); });
    return sum;
}

solid::Fineness finenessForExport(const model::Document& document) {
    return {.chord = 0.01 / millimetresIn(document.units)};
}

Built buildSeated(const model::Document& drawn, Evaluator& evaluator, const solid::Fineness& fineness,
                  const std::vector<Seat>* seats) {
    Built built{.solid = drawn, .sketchEdges = sketchEdgesOf(drawn)};
    if (drawn.recipe.empty()) {
        return built;
    }
    built.evaluation = evaluator.evaluate(drawn);
    const std::vector<const model::Step*> outputs =
        outputsAmong({drawn.recipe.steps.begin(), drawn.recipe.steps.end()});
    for (const model::Step* step : outputs) {
        if (const auto* missing = built.evaluation.objects.at(step->name)->as<Missing>();
            missing != nullptr && !step->isOff) {
            built.problems.push_back({step->id,
                                      fmt::format("\"{}\" does not exist: {}", missing->step, missing->reason),
                                      placeOf(built, *step)});
        }
    }
    addSeatedFeatures(built, outputs, seats, fineness);
    return built;
}

Built build(const model::Document& drawn, Evaluator& evaluator, const solid::Fineness& fineness,
            const std::vector<Seat>* seats) {
    Built built = buildSeated(drawn, evaluator, fineness, seats);
    if (drawn.recipe.empty()) {
        return built;
    }
    addResults(built, outputsAmong({drawn.recipe.steps.begin(), drawn.recipe.steps.end()}), fineness);
    if (std::optional<model::Drawing>& drawing = built.solid.drawing) {
        std::erase_if(drawing->hidden,
                      [&](const model::Stretch& mark) { return !built.solid.edges.contains(mark.edge); });
    }
    return built;
}

model::Document realised(const model::Document& drawn, std::vector<std::string>* warnings) {
    Evaluator evaluator;
    return realised(drawn, build(drawn, evaluator, finenessForExport(drawn)), warnings);
}

model::Document realised(const model::Document& drawn, const Built& built, std::vector<std::string>* warnings) {
    if (drawn.recipe.empty() && built.sketchEdges.empty()) {
        return drawn;
    }
    if (warnings != nullptr && !built.problems.empty()) {
        warnings->push_back(fmt::format("The solid lacks what {} would make: {}.",
                                        model::counted(built.problems.size(), "failed step"), built.problems[0].text));
    }
    for (const Problem& remark : warnings != nullptr ? std::span(built.remarks) : std::span<const Problem>{}) {
        warnings->push_back(remark.text + '.');
    }
    model::Document solid = built.solid;
    const auto isSketched = [&](model::EdgeId edge) { return std::ranges::binary_search(built.sketchEdges, edge); };
    solid.edges.removeIf([&](const model::Edge& edge) { return isSketched(edge.id); });
    if (solid.drawing) {
        std::erase_if(solid.drawing->hidden, [&](const model::Stretch& mark) { return isSketched(mark.edge); });
    }
    solid.drawn = model::DrawnPart{drawn.vertices.size(), drawn.edges, drawn.faces};
    return solid;
}

model::Document drawnPartOf(model::Document document) {
    if (const std::optional<model::DrawnPart> drawn = std::exchange(document.drawn, std::nullopt)) {
        std::vector<model::Vertex> vertices(document.vertices.begin(), document.vertices.end());
        vertices.resize(std::min(vertices.size(), drawn->vertexCount));
        document.vertices = model::Table<model::Vertex>(std::move(vertices));
        document.edges = drawn->edges;
        document.faces = drawn->faces;
        dropUnusedBodyNames(document);
        checkStructure(document);
    }
    renameShadowingParts(document.recipe);
    checkRecipe(document);
    return document;
}

model::Document frozen(const model::Document& drawn) {
    model::Document solid = realised(drawn);
    solid.drawn.reset();
    solid.recipe = {};
    if (needsVersionTwo(drawn.recipe)) {
        const model::Topology topology(solid);
        std::vector<model::VertexId> loose = allVerticesOf(solid);
        std::erase_if(loose, [&](model::VertexId vertex) { return !topology.spokesAt(vertex).empty(); });
        removeVertices(solid, loose);
    }
    dropOrphans(solid, drawn);
    return solid;
}

} // namespace knarr::construct
