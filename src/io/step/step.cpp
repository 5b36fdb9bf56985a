#include "io/step/step.hpp"

#include "helper/kernel_requests.hpp"
#include "helper/process_pool.hpp"
#include "io/repair/soup.hpp"
#include "io/support/text.hpp"
#include "model/bodies.hpp"
#include "model/error.hpp"
#include "model/face_shape.hpp"
#include "model/validity.hpp"

#include <fmt/core.h>

namespace knarr::io {
namespace {

Soup soupOf(const helper::StepContents& contents) {
    Soup soup{.rounding = 0, .indexed = false};
    const auto addTriangles = [&](const std::vector<std::array<Vec3, 3>>& triangles) {
        for (const auto& [a, b, c] : triangles) {
            soup.addPolygon({soup.addPoint(a), soup.addPoint(b), soup.addPoint(c)});
        }
    };
    addTriangles(contents.looseTriangles);
    for (const auto& [from, to] : contents.lines) {
        const Soup::Index first = soup.addPoint(from);
        soup.addLine(first, soup.addPoint(to));
    }
    for (const helper::FacetedBody& solid : contents.solids) {
        soup.parts.insert(soup.parts.end(), solid.brep.empty() ? 1 : 0, {decodeText(solid.name)});
        addTriangles(solid.triangles);
    }
    const helper::StepContents::Counts& counts = contents.counts;
    soup.repaired("curved face made into facets", counts.curvedFaces);
    soup.repaired("crack between facets closed", counts.cracks);
    soup.skipped("face that could not be faceted", counts.unfacetedFaces);
    soup.skipped("solid that could not be read", counts.lostSolids);
    soup.skipped("face that could not be read", counts.lostFaces);
    soup.skipped("faulty STEP entity", counts.faultyEntities);
    return soup;
}

void addExactBodies(const helper::StepContents& contents, model::Recipe& recipe) {
    for (const helper::FacetedBody& solid : contents.solids) {
        if (!solid.brep.empty()) {
            std::string name = decodeText(solid.name);
            std::ranges::replace(name, '\n', ' ');
            model::Step step{{}, fmt::format("import{}", recipe.steps.size() + 1), "imported", {"1mm"}};
            step.data.text = std::make_shared<const std::string>(name + '\n' + solid.brep);
            recipe.steps.add(std::move(step));
        }
    }
}

helper::FlatFace flatFaceOf(const model::Document& document, const model::Face& face) {
    helper::FlatFace flat{planeOf(document, face)};
    flat.plane.origin = millimetresIn(document.units) * flat.plane.origin;
    for (const model::Loop& loop : face.loops) {
        std::ranges::transform(loop, std::back_inserter(flat.loops.emplace_back()), [&](model::VertexId vertex) {
            return static_cast<std::uint32_t>(document.vertices.rank(vertex));
        });
    }
    return flat;
}

helper::WriteStep requestFor(const model::Document& document, const TrueShape& shape) {
    const double scale = millimetresIn(document.units);
    helper::WriteStep request{.tolerance = 1e-7};
    for (const model::Vertex& vertex : document.vertices) {
        request.points.push_back(scale * vertex.at);
    }
    for (const model::Face& face : document.faces) {
        request.tolerance = std::max(request.tolerance, 2 * scale * warpOf(document, face));
    }
    const std::vector<model::Body> bodies = bodiesOf(document);
    for (const model::Body& body : bodies) {
        request.bodies.push_back({body.id != model::BodyId{} || bodies.size() > 1 ? body.name : ""});
        if (const auto exact = shape.breps.find(body.faces()[0]); exact != shape.breps.end()) {
            request.bodies.back().brep = exact->second;
            continue;
        }
        for (const model::Piece& piece : body.pieces) {
            helper::FlatPiece& flat = request.bodies.back().pieces.emplace_back(helper::FlatPiece{piece.isClosed()});
            for (const model::Shell& shell : piece.shells) {
                std::ranges::transform(shell.faces, std::back_inserter(flat.shells.emplace_back()),
                                       [&](model::FaceId face) { return flatFaceOf(document, document.faces[face]); });
            }
        }
    }
    const model::Topology topology(document);
    for (const model::Edge& edge : document.edges) {
        if (topology.usesOf(edge.id).empty()) {
            request.lines.push_back({scale * document.at(edge.ends[0]), scale * document.at(edge.ends[1])});
        }
    }
    return request;
}

} // namespace

Import readStepFile(std::string bytes, const ImportOptions& options) {
    const helper::ReadStep request{std::string(trimmed(decodeText(std::move(bytes)))), options.keepsSurfaces};
    if (request.text.find("ISO-10303-21") == std::string::npos) {
        throw model::InputError("it is not a STEP file: it lacks the line ISO-10303-21");
    }
    const std::optional<helper::StepContents> contents = helper::kernel().ask(request, [&] { options.reached(0.2); });
    if (!contents || contents->isMalformed) {
        throw model::InputError("its STEP data is malformed or cut short");
    }
    Soup soup = soupOf(*contents);
    Import result = soup.points.empty() ? Import{{}, soup.notes} : assemble(std::move(soup), options);
    addExactBodies(*contents, result.document.recipe);
    if (result.document == model::Document{}) {
        throw model::InputError("it holds no faces or edges that can be read");
    }
    // The triangles were never in the file.
    std::erase_if(result.notes.repaired, [](const auto& note) { return note.first.starts_with("coplanar triangle"); });
    return result;
}

std::string writeStepFile(const model::Document& document, const TrueShape& shape, Warnings& warnings) {
    if (document.edges.empty()) {
        throw model::InputError("the model is empty");
    }
    std::optional<std::string> text = helper::kernel().ask(requestFor(document, shape));
    if (!text || text->empty()) {
        throw model::InputError("the model could not be turned into STEP; see whether knarr-cli info finds it valid");
    }
    if (boundsOf(document).farthest() * std::pow(10, 1 - helper::WriteStep::digits) > planarToleranceOf(document)) {
        warnings.push_back(fmt::format("The model is so far from the origin that STEP's {} digits blur it.",
                                       helper::WriteStep::digits));
    }
    return std::move(*text);
}

} // namespace knarr::io
