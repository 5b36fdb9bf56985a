#include "actions/joinery/copies.hpp"

#include "actions/joinery/holding.hpp"
#include "model/bodies.hpp"
#include "model/names.hpp"

#include <fmt/core.h>

#include <map>

namespace knarr::actions {
namespace {

using model::Constraint;
using model::ConstraintType;
using model::VertexId;

std::string withoutNumber(const std::string& name) {
    return name.substr(0, name.find_last_not_of("0123456789 ") + 1);
}

void nameCopies(model::Document& document, std::span<const VertexId> originals, std::span<const VertexId> copies) {
    std::map<model::BodyId, model::BodyId> names;
    for (std::size_t i = 0; i < originals.size(); ++i) {
        const model::BodyId body = document.vertices[originals[i]].body;
        if (body != model::BodyId{} && !names.contains(body)) {
            model::BodyName named = document.bodyNames[body];
            const std::string stem = withoutNumber(named.name);
            for (int count = 2; std::ranges::count(document.bodyNames, named.name, &model::BodyName::name) > 0;
                 ++count) {
                named.name = fmt::format("{}{}{}", stem, stem.empty() ? "" : " ", count);
            }
            names[body] = document.bodyNames.add(std::move(named));
        }
        document.vertices[copies[i]].body = body == model::BodyId{} ? body : names[body];
    }
}

/// A copy of a copy is linked to the first original, which has the dimensions.
void linkToRoot(const model::Document& document, Constraint& link) {
    for (const Constraint& earlier : document.constraints) {
        if (earlier.type != ConstraintType::alike || norm(cross(earlier.axis, link.axis)) > 1e-12) {
            continue;
        }
        std::map<VertexId, VertexId> originals;
        for (std::size_t i = 0; i < earlier.vertices.size(); i += 2) {
            originals[earlier.vertices[i + 1]] = earlier.vertices[i];
        }
        std::vector<VertexId> vertices = link.vertices;
        bool isCopy = true;
        for (std::size_t i = 0; isCopy && i < vertices.size(); i += 2) {
            isCopy = originals.contains(vertices[i]);
            vertices[i] = originals[vertices[i]];
        }
        if (isCopy) {
            link.vertices = std::move(vertices);
            link.axis = link.axis == Vec3{} ? earlier.axis : earlier.axis == Vec3{} ? link.axis : Vec3{};
            return;
        }
    }
}

void undoLink(model::Document& document, const Constraint& link) {
    std::map<VertexId, VertexId> twins;
    Placing placing;
    for (std::size_t i = 0; i < link.vertices.size(); i += 2) {
        placing.body.push_back(twins[link.vertices[i]] = link.vertices[i + 1]);
    }
    for (Constraint constraint : document.constraints) {
        if (constraint.type != ConstraintType::along && !constraint.vertices.empty() && !isTack(constraint.type) &&
            !hasPlane(constraint.type) &&
            std::ranges::all_of(constraint.vertices, [&](VertexId vertex) { return twins.contains(vertex); })) {
            std::ranges::for_each(constraint.vertices, [&](VertexId& vertex) { vertex = twins[vertex]; });
            constraint.name = hasAutomaticName(constraint) ? "" : withoutNumber(constraint.name);
            constraint.axis = model::Motion{.mirrorNormal = unit(link.axis)}.turn(constraint.axis) + Vec3{};
            placing.asked.push_back(std::move(constraint));
        }
    }
    document.constraints.remove(link.id);
    holdAgainstOthers(document, placing);
}

} // namespace

std::vector<VertexId> addCopyOfBodies(model::Document& document, std::span<const VertexId> bodies,
                                      const model::Motion& motion, bool linked) {
    const model::ConstraintId firstNew = document.constraints.nextId();
    std::vector<VertexId> copies = addCopy(document, model::Document(document), bodies);
    applyMotion(document, copies, motion);
    nameCopies(document, bodies, copies);
    if (linked) {
        document.constraints.removeIf(
            [&](const Constraint& each) { return each.id >= firstNew && each.type != ConstraintType::along; });
        Constraint link{.type = ConstraintType::alike, .axis = motion.mirrorNormal.value_or(Vec3{})};
        for (std::size_t i = 0; i < copies.size(); ++i) {
            link.vertices.insert(link.vertices.end(), {bodies[i], copies[i]});
        }
        linkToRoot(document, link);
        addConstraint(document, std::move(link));
    }
    return copies;
}

std::vector<model::ConstraintId> linksAt(const model::Document& document, std::span<const VertexId> vertices) {
    std::vector<model::ConstraintId> links;
    for (const Constraint& constraint : document.constraints) {
        if (constraint.type == ConstraintType::alike &&
            std::ranges::find_first_of(constraint.vertices, vertices) != constraint.vertices.end()) {
            links.push_back(constraint.id);
        }
    }
    return links;
}

void giveOwnSizes(model::Document& document, std::span<const model::ConstraintId> links) {
    for (const model::ConstraintId link : links) {
        undoLink(document, Constraint(document.constraints[link]));
    }
}

Items withLinksUndone(model::Document& document, Items items) {
    const std::vector<VertexId> vertices = verticesOf(document, items);
    std::vector<model::ConstraintId> links;
    for (const Constraint& link : document.constraints) {
        const bool losesOriginal = link.type == ConstraintType::alike && model::includes(vertices, link.vertices[0]) &&
                                   !model::includes(vertices, link.vertices[1]);
        links.insert(links.end(),
                     losesOriginal || (link.type == ConstraintType::alike && model::includes(items, Item(link.id))) ? 1
                                                                                                                    : 0,
                     link.id);
    }
    giveOwnSizes(document, links);
    std::erase_if(items, [&](const Item& item) { return model::includes(itemsOf(links), item); });
    return items;
}

std::vector<model::ConstraintId> linksBrokenIn(const model::Document& changed) {
    std::vector<model::ConstraintId> links;
    for (const Constraint& constraint : changed.constraints) {
        links.insert(links.end(), constraint.type == ConstraintType::alike && isBroken(changed, constraint) ? 1 : 0,
                     constraint.id);
    }
    return links;
}

void spreadToCopies(model::Document& document, const model::Document& before) {
    const auto shiftOf = [&](VertexId vertex) { return document.at(vertex) - before.at(vertex); };
    for (bool hasSpread = true; std::exchange(hasSpread, false);) {
        for (const Constraint& link : document.constraints) {
            for (std::size_t i = 0; link.type == ConstraintType::alike && i < link.vertices.size(); ++i) {
                const VertexId twin = link.vertices[i ^ 1U];
                if (const Vec3 shift = shiftOf(link.vertices[i]); shift != Vec3{} && shiftOf(twin) == Vec3{}) {
                    document.vertices[twin].at += model::Motion{.mirrorNormal = unit(link.axis)}.turn(shift);
                    hasSpread = hasSpread || shiftOf(twin) != Vec3{};
                }
            }
        }
    }
}

} // namespace knarr::actions
