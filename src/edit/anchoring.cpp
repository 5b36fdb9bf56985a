#include "edit/anchoring.hpp"

#include "construct/late.hpp"
#include "construct/planes.hpp"
#include "geometry/disjoint_sets.hpp"
#include "geometry/rotation.hpp"
#include "geometry/tolerance.hpp"
#include "model/names.hpp"

namespace knarr::edit {
namespace {

using Type = model::ConstraintType;

/// The drawn vertices that move as a whole with this one.
std::vector<std::size_t> ranksTiedTo(const model::Document& document, model::VertexId vertex) {
    geometry::DisjointSets parts(document.vertices.size());
    const auto tie = [&](std::span<const model::VertexId> vertices) {
        for (const model::VertexId other : vertices) {
            parts.join(document.vertices.rank(vertices.front()), document.vertices.rank(other));
        }
    };
    std::ranges::for_each(document.edges, tie, &model::Edge::ends);
    std::ranges::for_each(document.faces, tie, model::cornersOf);
    std::ranges::for_each(document.constraints, tie, &model::Constraint::vertices);
    std::ranges::for_each(document.components, tie, &model::Component::vertices);
    std::vector<std::size_t> ranks;
    for (std::size_t rank = 0; rank < document.vertices.size(); ++rank) {
        ranks.insert(ranks.end(), parts.find(rank) == parts.find(document.vertices.rank(vertex)) ? 1 : 0, rank);
    }
    return ranks;
}

bool isPinned(const model::Document& document, model::VertexId vertex) {
    std::vector<model::VertexId> part;
    std::ranges::for_each(ranksTiedTo(document, vertex),
                          [&](std::size_t rank) { part.push_back(document.vertices.atRank(rank).id); });
    const auto isOfPart = [&](const auto& holder) {
        return !holder.vertices.empty() && std::ranges::binary_search(part, holder.vertices[0]);
    };
    return std::ranges::any_of(part, [&](model::VertexId own) { return document.vertices[own].locked; }) ||
           std::ranges::any_of(document.constraints,
                               [&](const model::Constraint& each) {
                                   return (isTack(each.type) || hasPlane(each.type)) && isOfPart(each);
                               }) ||
           std::ranges::any_of(document.components,
                               [&](const model::Component& each) { return each.locks.position && isOfPart(each); });
}

} // namespace

std::vector<model::VertexId> baseOf(const model::Document& document, const model::Constraint& dimension) {
    const std::vector<model::VertexId>& v = dimension.vertices;
    const auto way = [&](std::size_t from, std::size_t to) { return document.at(v[to]) - document.at(v[from]); };
    if (dimension.type == Type::angle) {
        const auto isAlongAnAxis = [](const Vec3& arm) {
            return std::abs(unit(arm)[dominantAxis(arm)]) > 1 - geometry::tolerance::parallel;
        };
        const std::size_t last = v.size() - 1;
        return isAlongAnAxis(way(last - 1, last)) && !isAlongAnAxis(way(0, 1)) ? std::vector{v[last - 1], v[last]}
                                                                               : std::vector{v[1], v[0]};
    }
    return {dimension.type == Type::lineDistance ||
                    (dimension.type == Type::distance && way(0, 1)[dominantAxis(way(0, 1))] < 0)
                ? v[1]
                : v[0]};
}

Anchoring::Anchoring(const model::Document& before, const std::string& name) {
    if (!name.empty()) {
        *this = Anchoring(before, findConstraint(before, name));
    }
}

Anchoring::Anchoring(const model::Document& before, const model::Constraint* dimension) {
    if (before.faces.empty() || !before.recipe.late.empty()) {
        return;
    }
    if (dimension != nullptr && !dimension->vertices.empty()) {
        base_ = baseOf(before, *dimension);
        locks_ = traitsOf(dimension->type).quantity == model::Quantity::length;
    } else {
        std::vector<model::VertexId> corners;
        std::ranges::for_each(before.faces, [&](const model::Face& face) {
            std::ranges::copy(face.loops[0], std::back_inserter(corners));
        });
        base_ = {std::ranges::min(corners, {}, [&](model::VertexId corner) {
            return dot(before.at(corner), {1, 1, 1000});
        })};
    }
    if (isPinned(before, base_[0])) {
        base_.clear();
        locks_ = false;
    }
    places_ = positionsOf(before, base_);
    mayTurn_ = base_.size() == 2 && std::ranges::none_of(before.constraints, model::hasAxis, &model::Constraint::type);
}

model::Document Anchoring::held(model::Document document) const {
    if (locks_) {
        document.vertices[base_[0]].locked = true;
    }
    return document;
}

void Anchoring::release(model::Document& solved) const {
    if (base_.empty()) {
        return;
    }
    solved.vertices[base_[0]].locked = false;
    const Vec3 from = solved.at(base_[0]);
    const Vec3 arm = solved.at(base_.back()) - from;
    const Vec3 wanted = places_.back() - places_[0];
    const geometry::Rotation turn = mayTurn_ && norm(cross(arm, wanted)) > 0
                                        ? geometry::Rotation::about(cross(arm, wanted), angleBetween(arm, wanted))
                                        : geometry::Rotation{};
    if (from == places_[0] && !mayTurn_) {
        return;
    }
    for (const std::size_t rank : ranksTiedTo(solved, base_[0])) {
        Vec3& at = solved.vertices.atRank(rank).at;
        at = places_[0] + turn(at - from);
    }
    construct::followPlanes(solved);
}

} // namespace knarr::edit
