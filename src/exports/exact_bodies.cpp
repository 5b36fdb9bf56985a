#include "exports/exact_bodies.hpp"

#include "exact/boundary.hpp"
#include "exact/imports.hpp"
#include "helper/process_pool.hpp"
#include "solid/faceter.hpp"

#include <fmt/core.h>

namespace knarr::exports {
namespace {

using Node = helper::MakeExact::Node;

bool holdsImport(const solid::ShapeRef& shape) {
    bool found = false;
    forEachLeaf(shape,
                [&](const solid::Shape& leaf) { found = found || std::holds_alternative<solid::Imported>(leaf); });
    return found;
}

/// A shape as Booleans for Open CASCADE.
class NodeWriter {
public:
    /// Without `goesDown`, Knarr's own Booleans do all that has no import in it.
    NodeWriter(solid::Faceter& faceter, bool goesDown) : faceter_(faceter), goesDown_(goesDown) {}

    std::vector<Node> nodes;

    /// Throws Unmakeable.
    std::uint32_t add(const solid::ShapeRef& shape) {
        if (const auto known = done_.find(shape.get()); known != done_.end()) {
            return known->second;
        }
        Node node;
        const auto* combination = std::get_if<solid::Combination>(shape.get());
        if (combination != nullptr && (goesDown_ || holdsImport(shape))) {
            node.kind = combination->operation == solid::Boolean::unite      ? Node::Kind::unite
                        : combination->operation == solid::Boolean::subtract ? Node::Kind::subtract
                                                                             : Node::Kind::intersect;
            std::ranges::for_each(combination->operands,
                                  [&](const solid::ShapeRef& operand) { node.operands.push_back(add(operand)); });
        } else if (const auto* imported = std::get_if<solid::Imported>(shape.get())) {
            node = nodeOf(*imported);
        } else {
            const solid::Polyhedron facets = faceter_.make(shape);
            // The end of a cut that goes right through lies where its facet is, and not where it was drawn.
            std::vector<solid::Surface> surfaces(faceter_.surfaces().begin(), faceter_.surfaces().end());
            for (const solid::Facet& facet : facets.facets) {
                if (solid::Surface& own = surfaces[model::number(facet.surface)]; own.isFlat()) {
                    own.origin -= facet.plane.heightOf(own.origin) * facet.plane.normal;
                }
            }
            std::optional<helper::ExactSolid> boundary = exact::boundaryOf(facets, surfaces);
            if (!boundary) {
                throw solid::Unmakeable("it is freely curved", {});
            }
            node.boundary = std::move(*boundary);
        }
        nodes.push_back(std::move(node));
        return done_[shape.get()] = static_cast<std::uint32_t>(nodes.size() - 1);
    }

private:
    static Node nodeOf(const solid::Imported& imported) {
        const double scale = imported.scale;
        Node node{Node::Kind::brep, {}, exact::brepOf(imported), {{{scale, 0, 0}, {0, scale, 0}, {0, 0, scale}, {}}}};
        for (const model::Motion& motion : imported.motions) {
            const auto [x, y, z, origin] = node.placement;
            node.placement = {motion.turn(x), motion.turn(y), motion.turn(z), motion(origin)};
        }
        return node;
    }

    solid::Faceter& faceter_;
    bool goesDown_;
    std::map<const solid::Shape*, std::uint32_t> done_;
};

enum class Way { fromFacets, booleansOnImports, allBooleans };

std::vector<Node> nodesFor(Way way, const model::Document& drawn, const construct::Built& built,
                           const model::Body& body) {
    if (way == Way::fromFacets) {
        const solid::Meshed mesh = built.meshOf(body);
        std::optional<helper::ExactSolid> boundary = exact::boundaryOf(mesh.solid, mesh.surfaces);
        return boundary ? std::vector{Node{.boundary = std::move(*boundary)}} : std::vector<Node>{};
    }
    const solid::Fineness fineness = construct::finenessForExport(drawn);
    construct::Evaluator evaluator;
    const construct::Built seated = buildSeated(drawn, evaluator, fineness);
    const std::vector<model::Body> bodies = bodiesOf(seated.solid);
    const solid::ShapeRef& shape = built.shapes.at(body.faces()[0]);
    solid::Faceter faceter(
        {&shape, 1}, seated.solid, bodies, [&](const model::Face& face) { return seated.surfaceOf(face.id); },
        fineness);
    NodeWriter writer(faceter, way == Way::allBooleans);
    try {
        writer.add(shape);
    } catch (const solid::Unmakeable&) {
        return {};
    }
    return std::move(writer.nodes);
}

/// The facets know their surfaces, so the true boundary can be read off them, and is then what the user saw. Open
/// CASCADE's Booleans serve for imports, which may have any surface, and where the first way gives no valid solid.
std::string brepOf(const model::Document& drawn, const construct::Built& built, const model::Body& body) {
    const auto shape = built.shapes.find(body.faces()[0]);
    const std::vector<Way> ways = shape == built.shapes.end() ? std::vector{Way::fromFacets}
                                  : holdsImport(shape->second)
                                      ? std::vector{Way::booleansOnImports, Way::fromFacets, Way::allBooleans}
                                      : std::vector{Way::fromFacets, Way::allBooleans};
    for (const Way way : ways) {
        const helper::MakeExact request{nodesFor(way, drawn, built, body), built.volumeOf(body),
                                        millimetresIn(drawn.units)};
        if (std::string brep = request.nodes.empty() ? "" : helper::kernel().ask(request).value_or(""); !brep.empty()) {
            return brep;
        }
    }
    return {};
}

} // namespace

std::map<model::FaceId, std::string> exactBodiesOf(const model::Document& drawn, const construct::Built& built,
                                                   std::vector<std::string>& warnings) {
    std::map<model::FaceId, std::string> breps;
    for (const model::Body& body : built.surfaces.empty() ? std::vector<model::Body>{} : bodiesOf(built.solid)) {
        const std::vector<model::FaceId> faces = body.faces();
        if (std::ranges::none_of(faces, [&](model::FaceId face) { return built.isCurved(face); })) {
            continue;
        }
        if (std::string brep = body.isClosed() ? brepOf(drawn, built, body) : ""; !brep.empty()) {
            breps[faces[0]] = std::move(brep);
        } else {
            warnings.push_back(
                fmt::format("\"{}\" is written as facets, since its true surfaces make no valid solid in Open CASCADE.",
                            body.name));
        }
    }
    return breps;
}

} // namespace knarr::exports
