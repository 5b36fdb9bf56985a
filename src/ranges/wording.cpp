#include "ranges/wording.hpp"

#include "geometry/disjoint_sets.hpp"
#include "geometry/tolerance.hpp"
#include "model/face_shape.hpp"
#include "model/typing/value_text.hpp"

#include <fmt/core.h>

#include <map>

namespace knarr::ranges {
namespace {

using Kind = Obstacle::Kind;

/// A set of faces joined by edges of their outlines: a body, or a feature that is attached through holes.
struct Piece {
    std::vector<std::size_t> faces;
    std::vector<Vec3> corners;
    geometry::Box bounds;
    std::vector<geometry::Plane> hosts;
};

std::map<std::size_t, Piece> findPieces(const model::Document& document) {
    geometry::DisjointSets joined(document.vertices.size());
    for (const model::Edge& edge : document.edges) {
        joined.join(document.vertices.rank(edge.ends[0]), document.vertices.rank(edge.ends[1]));
    }
    std::map<std::size_t, Piece> pieces;
    for (std::size_t rank = 0; rank < document.vertices.size(); ++rank) {
        Piece& piece = pieces[joined.find(rank)];
        piece.bounds.add(piece.corners.emplace_back(document.vertices.atRank(rank).at));
    }
    for (std::size_t rank = 0; rank < document.faces.size(); ++rank) {
        const model::Face& face = document.faces.atRank(rank);
        const std::size_t own = joined.find(document.vertices.rank(face.loops[0][0]));
        pieces[own].faces.push_back(rank);
        for (const model::Loop& hole : std::span(face.loops).subspan(1)) {
            if (const std::size_t guest = joined.find(document.vertices.rank(hole[0])); guest != own) {
                pieces[guest].hosts.push_back(planeOf(document, face));
            }
        }
    }
    return pieces;
}

bool liesOnHull(const geometry::Plane& plane, const Piece& piece) {
    const double slack = 10 * geometry::tolerance::planar * piece.bounds.diagonal();
    const auto isBehind = [&](const Vec3& point) { return plane.heightOf(point) <= slack; };
    const std::size_t axis = dominantAxis(plane.normal);
    return std::abs(plane.normal[axis]) > 1 - 1e-12
               ? isBehind(plane.normal[axis] > 0 ? piece.bounds.high : piece.bounds.low)
               : std::ranges::all_of(piece.corners, isBehind);
}

std::string boundText(const model::Document& document, const model::Constraint& bound) {
    const std::optional<double> number = model::plainNumber(bound.value);
    return number ? quantityText(document, traitsOf(bound.type).quantity, *number, model::Medium::print) : bound.value;
}

} // namespace

std::vector<model::VertexId> Obstacle::vertices() const {
    std::vector<model::VertexId> all = parts[0];
    all.insert(all.end(), parts[1].begin(), parts[1].end());
    model::makeSet(all);
    return all;
}

std::string_view keywordOf(Kind kind) {
    constexpr std::array keywords{"unsolvable",     "held",
                                  "bound",          "end_of_scale",
                                  "runs_away",      "edge_collapses",
                                  "face_collapses", "face_touches_itself",
                                  "contact",        "ceases_to_exist",
                                  "last_count",     "least_wall",
                                  "solid_changes"};
    return keywords.at(static_cast<std::size_t>(kind));
}

std::string wordsForLeastWall(const model::Document& document, std::string_view first, std::string_view second) {
    const std::string wall = quantityText(document, model::Quantity::length, document.leastWall, model::Medium::print);
    return first == second
               ? fmt::format("{} is down to the least wall, {}", first == "the side face" ? "the body" : first, wall)
               : fmt::format("{} is the least wall, {}, from {}", first, wall, second);
}

void Wording::nameFaces() {
    names_.resize(document_->faces.size());
    for (const auto& [root, piece] : findPieces(*document_)) {
        for (const std::size_t rank : piece.faces) {
            const geometry::Plane plane = planeOf(*document_, document_->faces.atRank(rank));
            const std::string_view feature =
                piece.hosts.size() > 1 ? "hole"
                : piece.hosts.size() == 1
                    ? piece.hosts[0].heightOf(geometry::centroidOf(piece.corners)) > 0 ? "boss" : "pocket"
                : liesOnHull(plane, piece) ? ""
                                           : "step";
            names_[rank] = {feature, names_.size() + root, plane.normal};
        }
    }
    // A recess in a body is a groove if two of its faces look at each other.
    geometry::DisjointSets recesses(names_.size());
    for (const model::Edge& edge : document_->edges) {
        const std::span<const model::Topology::Use> uses = topology_->usesOf(edge.id);
        if (uses.size() == 2 && names_[document_->faces.rank(uses[0].face)].feature == "step" &&
            names_[document_->faces.rank(uses[1].face)].feature == "step") {
            recesses.join(document_->faces.rank(uses[0].face), document_->faces.rank(uses[1].face));
        }
    }
    std::vector<std::vector<Vec3>> normals(names_.size());
    std::vector<bool> isGroove(names_.size());
    for (std::size_t rank = 0; rank < names_.size(); ++rank) {
        const std::size_t recess = recesses.find(rank);
        if (names_[rank].feature == "step" && !isGroove[recess]) {
            isGroove[recess] = std::ranges::any_of(
                normals[recess], [&](const Vec3& other) { return dot(other, names_[rank].normal) < -0.3; });
            normals[recess].push_back(names_[rank].normal);
        }
    }
    for (std::size_t rank = 0; rank < names_.size(); ++rank) {
        if (names_[rank].feature == "step") {
            names_[rank] = {isGroove[recesses.find(rank)] ? "groove" : "step", recesses.find(rank),
                            names_[rank].normal};
        }
    }
}

const Wording::FaceName& Wording::nameOf(model::FaceId face) {
    if (names_.empty()) {
        nameFaces();
    }
    return names_[document_->faces.rank(face)];
}

std::string Wording::phraseFor(model::FaceId face) {
    const FaceName& name = nameOf(face);
    if (!name.feature.empty()) {
        return fmt::format("the {}", name.feature);
    }
    const double rise = name.normal.z;
    return document_->faces.size() == 1 ? "the face"
           : rise > 0.99                ? "the top face"
           : rise < -0.99               ? "the bottom face"
           : std::abs(rise) < 0.15      ? "the side face"
                                        : "the sloping face";
}

std::vector<model::FaceId> Wording::facesAround(std::span<const model::VertexId> part) const {
    std::vector<model::FaceId> faces;
    if (part.size() == 1) {
        return topology_->facesAt(part[0]);
    }
    for (const model::Topology::Use& use : topology_->usesOf(*topology_->edgeBetween(part[0], part[1]))) {
        if (part.size() == 2 || std::ranges::equal(document_->faces[use.face].loops[0], part)) {
            faces.push_back(use.face);
        }
    }
    return faces;
}

void Wording::wordMeeting(Obstacle& obstacle) {
    const std::array around{facesAround(obstacle.parts[0]), facesAround(obstacle.parts[1])};
    // The faces that meet are those that look most squarely at each other, or back to back.
    std::optional<std::array<model::FaceId, 2>> best;
    double least = geometry::infinity;
    const auto compare = [&](const std::vector<model::FaceId>& first, const std::vector<model::FaceId>& second) {
        for (const model::FaceId a : first) {
            for (const model::FaceId b : second) {
                if (!model::includes(second, a) && !model::includes(first, b) &&
                    dot(nameOf(a).normal, nameOf(b).normal) < least) {
                    least = dot(nameOf(a).normal, nameOf(b).normal);
                    best = {a, b};
                }
            }
        }
    };
    compare(around[0], around[1]);
    // Where corners meet, the contact may have been found with an edge that only ends there.
    for (const model::VertexId a : best&& least > -0.5 ? obstacle.parts[0] : std::vector<model::VertexId>{}) {
        for (const model::VertexId b : obstacle.parts[1].size() <= 2 && obstacle.parts[0].size() <= 2
                                           ? obstacle.parts[1]
                                           : std::vector<model::VertexId>{}) {
            const auto isFeature = [&](model::FaceId face) { return !nameOf(face).feature.empty(); };
            std::array<std::vector<model::FaceId>, 2> features;
            std::ranges::copy_if(topology_->facesAt(a), std::back_inserter(features[0]), isFeature);
            std::ranges::copy_if(topology_->facesAt(b), std::back_inserter(features[1]), isFeature);
            compare(features[0], features[1]);
        }
    }
    if (!best) {
        const auto shared = std::ranges::find_first_of(around[0], around[1]);
        obstacle.faces = {shared != around[0].end() ? *shared : around[0].front()};
        const bool isTriangle = document_->faces[obstacle.faces[0]].loops[0].size() == 3;
        obstacle.kind = isTriangle ? Kind::faceCollapses : Kind::faceTouchesItself;
        obstacle.text = isTriangle ? "the triangle flattens" : "the face's outline touches itself";
        return;
    }
    auto [first, second] = *best;
    if (nameOf(first).feature.empty()) {
        std::swap(first, second);
    }
    obstacle.faces = {first, second};
    const auto bodyOf = [&](model::FaceId face) {
        return document_->vertices[document_->faces[face].loops[0][0]].body;
    };
    if (const auto [a, b] = std::minmax({bodyOf(first), bodyOf(second)}); a != b && a != model::BodyId{}) {
        obstacle.text =
            fmt::format(R"("{}" runs into "{}")", document_->bodyNames[b].name, document_->bodyNames[a].name);
        return;
    }
    const std::string subject = phraseFor(first);
    const std::string_view feature = nameOf(first).feature;
    obstacle.text = subject != phraseFor(second) ? fmt::format("{} reaches {}", subject, phraseFor(second))
                    : feature.empty()            ? "the body is pinched to nothing between two faces"
                    : nameOf(first).group == nameOf(second).group
                        ? fmt::format("two faces of the {} meet", feature)
                        : fmt::format("two {} meet", feature == "boss" ? "bosses" : std::string(feature) + 's');
}

void Wording::wordCollapse(Obstacle& obstacle) {
    const std::vector<model::FaceId> faces = obstacle.faces.empty() ? facesAround(obstacle.parts[0]) : obstacle.faces;
    const auto featured =
        std::ranges::find_if(faces, [&](model::FaceId face) { return !nameOf(face).feature.empty(); });
    const std::string_view what = obstacle.kind == Kind::faceCollapses ? "a face" : "an edge";
    if (featured != faces.end()) {
        obstacle.text = fmt::format("{} of {} shrinks to nothing", what, phraseFor(*featured));
        return;
    }
    // A face that vanishes between a feature and the outside means that the one has reached the other.
    for (const model::FaceId face : obstacle.faces) {
        std::vector<model::FaceId> ends;
        for (const model::VertexId end : obstacle.parts[0]) {
            std::ranges::copy_if(topology_->facesAt(end), std::back_inserter(ends), [&](model::FaceId other) {
                return !model::includes(facesAround(obstacle.parts[0]), other);
            });
        }
        if (ends.size() == 2 && nameOf(ends[0]).feature.empty() != nameOf(ends[1]).feature.empty()) {
            const std::size_t feature = nameOf(ends[0]).feature.empty() ? 1 : 0;
            obstacle.text = fmt::format("{} reaches {}", phraseFor(ends[feature]), phraseFor(ends[1 - feature]));
            obstacle.faces = {face, ends[0], ends[1]};
            return;
        }
    }
    obstacle.text = fmt::format("{} shrinks to nothing", obstacle.faces.size() == 1 ? phraseFor(obstacle.faces[0])
                                                         : obstacle.faces.empty()   ? "an edge"
                                                                                    : "the body");
}

std::string Wording::namesOf(std::span<const model::ConstraintId> constraints) const {
    std::vector<std::string_view> names;
    for (const model::ConstraintId id : constraints) {
        const model::Constraint& constraint = document_->constraints[id];
        if (names.size() < 4 && (isDimension(constraint) || constraint.type == model::ConstraintType::equation) &&
            constraint.value != "0") {
            names.push_back(constraint.name);
        }
    }
    std::string text = names.empty() ? "the other constraints" : "";
    for (std::size_t i = 0; i < names.size(); ++i) {
        text += fmt::format("{}{}", i == 0 ? "" : i + 1 == names.size() ? " and " : ", ", names[i]);
    }
    return text;
}

void Wording::complete(Obstacle& obstacle) {
    const model::Constraint* first =
        obstacle.constraints.empty() ? nullptr : &document_->constraints[obstacle.constraints[0]];
    switch (obstacle.kind) {
    case Kind::unsolvable:
        obstacle.text =
            std::ranges::any_of(document_->faces,
                                [&, corners = obstacle.vertices()](const model::Face& face) {
                                    return corners.size() == 3 && std::ranges::is_permutation(face.loops[0], corners);
                                })
                ? "the triangle flattens"
                : fmt::format("beyond it, {} cannot be met", namesOf(obstacle.constraints));
        break;
    case Kind::held: obstacle.text = fmt::format("it is also fixed by {}", namesOf(obstacle.constraints)); break;
    case Kind::bound:
        obstacle.text = fmt::format("{} reaches its bound, {} {}", first->name, symbolOf(first->relation),
                                    boundText(*document_, *first));
        break;
    case Kind::endOfScale:
        obstacle.text =
            first->name + (first->type == model::ConstraintType::angle       ? " becomes a straight line"
                           : first->type == model::ConstraintType::faceAngle ? " brings its faces into one plane"
                                                                             : " reaches zero");
        break;
    case Kind::runsAway: obstacle.text = "a corner runs off to infinity"; break;
    case Kind::edgeCollapses:
    case Kind::faceCollapses: wordCollapse(obstacle); break;
    case Kind::faceTouchesItself:
    case Kind::contact: wordMeeting(obstacle); break;
    case Kind::leastWall:
        if (nameOf(obstacle.faces[0]).feature.empty()) {
            std::swap(obstacle.faces[0], obstacle.faces[1]);
        }
        obstacle.text = wordsForLeastWall(*document_, phraseFor(obstacle.faces[0]), phraseFor(obstacle.faces[1]));
        break;
    case Kind::solidChanges:
    case Kind::ceasesToExist:
    case Kind::lastCount: break;
    }
}

} // namespace knarr::ranges
