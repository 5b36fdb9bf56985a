#include "edit/anchoring.hpp"

#include "construct/late.hpp"
#include "construct/planes.hpp"
#include "geometry/disjoint_sets.hpp"
#include "geometry/plane.hpp"
#include "geometry/rotation.hpp"
#include "geometry/tolerance.hpp"
#include "model/face_shape.hpp"
#include "model/measure.hpp"
#include "model/names.hpp"
#include "model/topology.hpp"
#include "solve/solve.hpp"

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

/// The low corner of the box around the faces that move with the vertex. Nothing if it is part of no face.
std::optional<Vec3> cornerOfSolidAt(const model::Document& document, model::VertexId vertex) {
    const std::vector<std::size_t> ranks = ranksTiedTo(document, vertex);
    geometry::Box bounds;
    for (const model::Face& face : document.faces) {
        if (std::ranges::binary_search(ranks, document.vertices.rank(face.loops[0][0]))) {
            bounds.add(boundsOf(document, face));
        }
    }
    return bounds.empty() ? std::nullopt : std::optional(bounds.low);
}

/// The most of a body that can stay while the angle between two of its faces changes. What moves is the edge between
/// them or the far side of one, the highest if it will do: a roof's ridge, and not its eaves.
std::vector<model::VertexId> stillPartFor(const model::Document& document, const model::Constraint& angle) {
    constexpr std::size_t mostVertices = 400;
    if (document.vertices.size() > mostVertices || angle.relation != model::Relation::equal) {
        return {};
    }
    const std::vector<model::VertexId>& v = angle.vertices;
    std::vector<std::vector<model::VertexId>> movers{{v[0], v[1]}};
    for (const model::Face& face : document.faces) {
        if (face.has(v[0]) && face.has(v[1]) && (face.has(v[2]) || face.has(v[3]))) {
            std::erase_if(movers.emplace_back(cornersOf(face)), [&](auto own) { return own == v[0] || own == v[1]; });
        }
    }
    std::ranges::stable_sort(movers, {},
                             [&](const auto& some) { return -geometry::centroidOf(positionsOf(document, some)).z; });
    for (const std::vector<model::VertexId>& moving : movers) {
        std::vector<model::VertexId> still = model::Topology(document).connectedTo(v);
        std::erase_if(still, [&](auto own) { return model::includes(moving, own) || document.vertices[own].locked; });
        model::Document trial = document;
        std::ranges::for_each(still, [&](model::VertexId own) { trial.vertices[own].locked = true; });
        trial.constraints[angle.id].value = model::exactText(0.99 * measure(document, angle));
        if (solve::solve(trial, {.method = solve::Method::newton, .explain = false}).status == solve::Status::solved) {
            return still;
        }
    }
    return {};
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
    if (dimension != nullptr && dimension->type == Type::faceAngle) {
        locked_ = stillPartFor(before, *dimension);
        if (!locked_.empty()) {
            return;
        }
    }
    if (dimension != nullptr && !dimension->vertices.empty()) {
        base_ = baseOf(before, *dimension);
        locked_.assign(traitsOf(dimension->type).quantity == model::Quantity::length ? 1 : 0, base_[0]);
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
        locked_.clear();
        return;
    }
    corner_ = cornerOfSolidAt(before, base_[0]);
    places_ = positionsOf(before, base_);
    mayTurn_ = base_.size() == 2 && std::ranges::none_of(before.constraints, model::hasAxis, &model::Constraint::type);
}

model::Document Anchoring::held(model::Document document) const {
    std::ranges::for_each(locked_, [&](model::VertexId vertex) { document.vertices[vertex].locked = true; });
    return document;
}

void Anchoring::release(model::Document& solved) const {
    std::ranges::for_each(locked_, [&](model::VertexId vertex) { solved.vertices[vertex].locked = false; });
    if (base_.empty()) {
        return;
    }
    const Vec3 from = solved.at(base_[0]);
    const Vec3 arm = solved.at(base_.back()) - from;
    const Vec3 wanted = places_.back() - places_[0];
    const geometry::Rotation turn = mayTurn_ && norm(cross(arm, wanted)) > 0
                                        ? geometry::Rotation::about(cross(arm, wanted), angleBetween(arm, wanted))
                                        : geometry::Rotation{};
    const auto isHome = [&] {
        return !corner_ || distance(*cornerOfSolidAt(solved, base_[0]), *corner_) < 1e-12 * sizeOf(solved);
    };
    if (from == places_[0] && !mayTurn_ && isHome()) {
        return;
    }
    const std::vector<std::size_t> ranks = ranksTiedTo(solved, base_[0]);
    for (const std::size_t rank : ranks) {
        Vec3& at = solved.vertices.atRank(rank).at;
        at = places_[0] + turn(at - from);
    }
    const Vec3 back = isHome() ? Vec3{} : *corner_ - *cornerOfSolidAt(solved, base_[0]);
    std::ranges::for_each(ranks, [&](std::size_t rank) { solved.vertices.atRank(rank).at += back; });
    construct::followPlanes(solved);
}

} // namespace knarr::edit
