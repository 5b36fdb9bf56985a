#include "character/character.hpp"

#include "character/scheme.hpp"
#include "geometry/disjoint_sets.hpp"
#include "geometry/plane.hpp"
#include "model/bodies.hpp"
#include "model/error.hpp"
#include "model/names.hpp"
#include "model/topology.hpp"
#include "solve/solve.hpp"
#include "solve/solver.hpp"

#include <fmt/core.h>
#include <set>

namespace knarr::character {
namespace {

using model::ConstraintType;

std::set<std::pair<model::VertexId, model::VertexId>> pairsHeldAlong(const model::Document& document) {
    std::set<std::pair<model::VertexId, model::VertexId>> pairs;
    for (const model::Constraint& constraint : document.constraints) {
        if (constraint.type == ConstraintType::along) {
            pairs.insert(std::minmax(constraint.vertices[0], constraint.vertices[1]));
        }
    }
    return pairs;
}

/// Every edge along an axis gets a constraint, as it does when it is drawn there.
void holdToAxes(model::Document& document, const Survey& body) {
    const auto held = pairsHeldAlong(document);
    geometry::DisjointSets level(3 * document.vertices.size());
    const auto join = [&](model::VertexId a, model::VertexId b, std::size_t axis) {
        return level.join(3 * document.vertices.rank(a) + axis, 3 * document.vertices.rank(b) + axis);
    };
    const auto add = [&](ConstraintType type, model::VertexId a, model::VertexId b, std::size_t axis) {
        document.constraints.add({.type = type, .vertices = {a, b}, .axis = body.axes[axis], .isAutomatic = true});
    };
    for (const model::EdgeId edge : body.edges) {
        const auto [a, b] = document.edges[edge].ends;
        if (const std::optional<std::size_t> axis = body.axisAlong(spanOf(document, edge))) {
            join(a, b, (*axis + 1) % 3);
            join(a, b, (*axis + 2) % 3);
            if (!held.contains(std::minmax(a, b))) {
                add(ConstraintType::along, a, b, *axis);
            }
        }
    }
    for (const Level& face : body.levels) {
        const model::Loop& outline = document.faces[face.face].loops[0];
        const auto [a, b, c] = geometry::widestTriangle(positionsOf(document, outline));
        for (const std::size_t other : {b, c}) {
            const Vertices pair{outline[a], outline[other]};
            const auto isSame = [&](const model::Constraint& each) {
                return each.type == ConstraintType::flush && each.vertices == pair;
            };
            if (join(pair[0], pair[1], face.axis) && std::ranges::none_of(document.constraints, isSame)) {
                add(ConstraintType::flush, pair[0], pair[1], face.axis);
            }
        }
        std::ranges::for_each(face.corners, [&](auto corner) { join(corner, face.corners[0], face.axis); });
    }
}

/// Those that take no vertex from another component.
std::vector<Lump> addComponents(model::Document& document, const Survey& body, Stiffness stiffness) {
    std::set<model::VertexId> taken;
    for (const model::Component& component : document.components) {
        taken.insert(component.vertices.begin(), component.vertices.end());
    }
    std::vector<Lump> lumps = lumpsOf(document, body, stiffness);
    std::erase_if(lumps, [&](const Lump& lump) {
        return std::ranges::any_of(lump.vertices, [&](model::VertexId vertex) { return taken.contains(vertex); });
    });
    for (const Lump& lump : lumps) {
        const bool isWhole = lump.vertices.size() == body.vertices.size();
        document.components.add({.name = fmt::format("{} {}",
                                                     isWhole       ? "Shape"
                                                     : lump.circle ? "Rim"
                                                                   : "Curve",
                                                     model::number(document.components.nextId())),
                                 .vertices = lump.vertices,
                                 .locks = {.scale = !isWhole && !lump.circle, .rotation = true}});
    }
    return lumps;
}

/// First straight to the nearest solution: it is close by, and a path there would go in steps of the shortest edge.
bool solves(model::Document& document, const std::stop_token& stop) {
    nameConstraints(document);
    solve::Solver solver(document);
    solver.confirmPlan();
    if (solver.settle(solve::Method::newton, stop) == solve::Progress::converged) {
        solver.storeIn(document);
        return true;
    }
    constexpr std::size_t mostForPatience = 500;
    return document.vertices.size() <= mostForPatience &&
           solve::solve(document, {.explain = false, .stop = stop}).status == solve::Status::solved;
}

double farthestMove(const model::Document& before, const model::Document& after) {
    double farthest = 0;
    for (const model::Vertex& vertex : before.vertices) {
        farthest = std::max(farthest, distance(vertex.at, after.at(vertex.id)));
    }
    return farthest;
}

/// Rounded coordinates can make constraints depend on each other almost, which shows only when the values change.
bool followsItsDimensions(const model::Document& held, model::ConstraintId firstNew, const std::stop_token& stop) {
    model::Document changed = held;
    for (model::Constraint& constraint : changed.constraints) {
        if (constraint.id >= firstNew && isDimension(constraint)) {
            const double share = 1 + 1e-3 * (1.5 + std::sin(model::number(constraint.id)));
            constraint.value = model::exactText(share * model::plainNumber(constraint.value).value_or(0));
        }
    }
    return solves(changed, stop) && farthestMove(held, changed) < 0.05 * sizeOf(held);
}

std::optional<model::Document> heldWith(const model::Document& original, std::span<const Survey> bodies,
                                        Stiffness stiffness, const Request& request) {
    model::Document document = original;
    // A box that happens to be a cube takes three lengths, until it is dimensioned as a whole.
    const auto stiffnessOf = [&](const Survey& body) {
        const bool isBoxy = body.levels.size() == body.faces.size();
        return body.isRegular && request.keepsRegular && (request.addsDimensions || !isBoxy) ? Stiffness::everything
                                                                                             : stiffness;
    };
    for (const Survey& body : bodies) {
        if (stiffnessOf(body) != Stiffness::everything) {
            holdToAxes(document, body);
        }
    }
    // What is to be rigid has to be made exact first, unless all is rigid.
    const bool isAllRigid =
        std::ranges::all_of(bodies, [&](const Survey& body) { return stiffnessOf(body) == Stiffness::everything; });
    if (model::Document exact = document; solves(exact, request.stop)) {
        document = std::move(exact);
    } else if (!isAllRigid) {
        return std::nullopt;
    }
    std::vector<std::vector<Lump>> lumps;
    for (const Survey& body : bodies) {
        lumps.push_back(addComponents(document, body, stiffnessOf(body)));
    }
    Holder holder(document, request.addsDimensions);
    for (std::size_t i = 0; i < bodies.size() && !request.stop.stop_requested(); ++i) {
        holdBody(document, bodies[i], lumps[i], holder);
    }
    for (const Survey& body : request.pins ? bodies : std::span<const Survey>{}) {
        holder.pin(lowestCornerOf(document, body));
    }
    const bool isSound = solves(document, request.stop) && farthestMove(original, document) < 1e-3 * sizeOf(original) &&
                         followsItsDimensions(document, original.constraints.nextId(), request.stop);
    return isSound ? std::optional(std::move(document)) : std::nullopt;
}

std::vector<Survey> surveysFor(const model::Document& document, const Request& request, double slack) {
    if (document.vertices.size() > mostVertices) {
        throw model::InputError(fmt::format("it has {} vertices, and at most {} can be constrained. Scale it instead",
                                            document.vertices.size(), mostVertices));
    }
    const std::set<model::VertexId> chosen(request.vertices.begin(), request.vertices.end());
    const auto isChosen = [&](model::FaceId face) {
        return chosen.empty() || std::ranges::any_of(cornersOf(document.faces[face]),
                                                     [&](model::VertexId corner) { return chosen.contains(corner); });
    };
    std::vector<Survey> surveys;
    for (const model::Body& body : bodiesOf(document)) {
        if (std::ranges::any_of(body.faces(), isChosen)) {
            surveys.push_back(surveyOf(document, body.faces(), slack));
        }
    }
    return surveys;
}

} // namespace

model::Document constrained(const model::Document& document, const Request& request) {
    // Meshes are often written with six digits, or in single precision.
    const std::vector<Survey> bodies = surveysFor(document, request, 1e-5);
    if (bodies.empty()) {
        throw model::InputError(document.recipe.empty() ? "there is no solid to constrain; interpret or lift it first"
                                                        : "its solids are made by steps, and have no drawn faces");
    }
    if (model::Document solved = document;
        !document.constraints.empty() &&
        (!solves(solved, request.stop) || farthestMove(document, solved) > 1e-4 * sizeOf(document))) {
        throw model::InputError("the constraints that it has are not met; solve it first");
    }
    std::optional<model::Document> held = heldWith(document, bodies, Stiffness::curves, request);
    // What only looked the same, within that slack, bends the solid when it is made so.
    if (!held || farthestMove(document, *held) > 5e-5 * sizeOf(document)) {
        const auto strict = heldWith(document, surveysFor(document, request, 1e-7), Stiffness::curves, request);
        held = strict && (!held || farthestMove(document, *strict) < farthestMove(document, *held)) ? strict : held;
    }
    for (const Stiffness stiffness : {Stiffness::slopes, Stiffness::everything}) {
        held = held ? held : heldWith(document, bodies, stiffness, request);
    }
    if (!held) {
        throw model::InputError("its faces cannot be made planar without changing its shape; solve it first");
    }
    return std::move(*held);
}

bool isFirstOnLooseSolid(const model::Document& document, model::ConstraintId dimension) {
    const model::Constraint& added = document.constraints[dimension];
    if (!isDimension(added) || added.relation == model::Relation::reference) {
        return false;
    }
    const model::Topology topology(document);
    const Vertices solid = topology.connectedTo(added.vertices);
    const auto isOnIt = [&](const auto& holder) {
        return std::ranges::any_of(holder.vertices, [&](auto own) { return std::ranges::binary_search(solid, own); });
    };
    const auto isEarlier = [&](const model::Constraint& other) {
        return other.id != dimension && isDimension(other) && other.relation != model::Relation::reference &&
               isOnIt(other);
    };
    const auto held = pairsHeldAlong(document);
    const auto isLoose = [&](const model::Edge& edge) {
        return std::ranges::binary_search(solid, edge.ends[0]) && topology.usesOf(edge.id).size() == 2 &&
               !held.contains(std::minmax(edge.ends[0], edge.ends[1]));
    };
    return std::ranges::none_of(document.constraints, isEarlier) && std::ranges::none_of(document.components, isOnIt) &&
           std::ranges::any_of(document.edges, isLoose);
}

} // namespace knarr::character
