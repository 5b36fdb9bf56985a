#include "actions/offers.hpp"

#include "geometry/segment.hpp"
#include "model/bodies.hpp"
#include "model/error.hpp"
#include "model/face_shape.hpp"
#include "model/mass.hpp"
#include "model/measure.hpp"
#include "model/names.hpp"
#include "model/topology.hpp"
#include "solve/solve.hpp"

namespace knarr::actions {
namespace {

using model::Constraint;
using model::VertexId;
using Type = model::ConstraintType;
using Vertices = std::vector<VertexId>;

constexpr std::array<OfferKind, 27> allOfferKinds{{
    {"length", "Length", "Set the length of an edge, or the distance between two vertices.", true},
    {"angle", "Angle", "Set the angle between two edges, or at the second of three vertices.", true},
    {"face-angle", "Angle between faces", "Set the angle at which two faces meet, such as the pitch of a roof.", true},
    {"line-distance", "Distance", "Set the distance from a vertex to an edge's line, or between parallel edges.", true},
    {"face-distance", "Gap", "Make two faces parallel and set the distance between them.", true},
    {"offset-x", "Offset in x", "Set how far apart two vertices are along the x axis.", true},
    {"offset-y", "Offset in y", "Set how far apart two vertices are along the y axis.", true},
    {"offset-z", "Offset in z", "Set how far apart two vertices are along the z axis.", true},
    {"ratio", "Ratio", "Make the first edge so many times as long as the second.", true},
    {"line-ratio", "Distance : length",
     "Select a vertex and two edges: its distance to the first is so many times the second's length.", true},
    {"lines-ratio", "Distance : distance",
     "Select two vertices and two edges: the first's distance to its edge is so many times the second's.", true},
    {"along", "Along axis", "Hold each edge along the axis that it is nearest to."},
    {"equal", "Equal lengths", "Make the edges equally long."},
    {"parallel", "Parallel", "Make the edges parallel."},
    {"perpendicular", "Perpendicular", "Put two edges at right angles."},
    {"coincident", "Coincident", "Bring two vertices to one place."},
    {"face-to-face", "Face to face", "Bring the corners of two faces together."},
    {"midpoint", "Midpoint", "Put a vertex at the middle of an edge."},
    {"on-edge", "On edge", "Keep a vertex on an edge's line."},
    {"on-face", "On face", "Keep vertices in a face's plane."},
    {"planar", "In one plane", "Keep four or more vertices in one plane."},
    {"equilateral", "Equilateral", "Make three vertices, or a triangle, equilateral."},
    {"rectangle", "Rectangle", "Make four vertices, or a four-sided face, a rectangle."},
    {"mirror", "Symmetric", "Make two edges mirror images, or two vertices mirror images in a face."},
    {"tack", "Tack", "Pin a vertex to its place in space, even in a component."},
    {"edge-tack", "Tack edge", "Make an edge pass through the point where you clicked it."},
    {"line-gap", "Distance to line",
     "Set the distance from the first of three vertices to the line through the others.", true},
}};

class OfferMaker {
public:
    OfferMaker(const model::Document& document, const Items& selection, const Vec3& picked)
        : document_(document), picked_(picked), vertices_(idsIn<VertexId>(selection)),
          edges_(idsIn<model::EdgeId>(selection)), faces_(idsIn<model::FaceId>(selection)),
          all_(verticesOf(document, selection)) {
        // A box takes in vertices, edges and faces alike; then it is the edges that are meant.
        Vertices ends = verticesOf(document, itemsOf(edges_));
        std::ranges::sort(ends);
        const auto isEnd = [&](VertexId vertex) { return std::ranges::binary_search(ends, vertex); };
        std::erase_if(vertices_, isEnd);
        std::erase_if(faces_,
                      [&](model::FaceId face) { return std::ranges::all_of(document.faces[face].loops[0], isEnd); });
    }

    std::vector<Offer> run() {
        if (edges_.empty() && faces_.empty()) {
            forVertices();
        } else if (faces_.empty()) {
            forEdges();
        } else if (edges_.empty()) {
            forFaces();
        }
        if (all_.size() >= 4 && !(vertices_.empty() && edges_.empty() && faces_.size() == 1) && all_.size() <= 200 &&
            isRoughlyFlat()) {
            offer("planar", {.type = Type::planar, .vertices = all_});
        }
        return std::move(offers_);
    }

private:
    [[nodiscard]] Vertices endsOf(std::size_t edge) const {
        return {document_.edges[edges_[edge]].ends.begin(), document_.edges[edges_[edge]].ends.end()};
    }
    [[nodiscard]] Vec3 directionOf(const Vertices& pair) const { return document_.at(pair[1]) - document_.at(pair[0]); }
    [[nodiscard]] const model::Loop& outlineOf(std::size_t face) const {
        return document_.faces[faces_[face]].loops[0];
    }

    [[nodiscard]] bool isRoughlyFlat() const {
        const std::vector<Vec3> points = positionsOf(document_, all_);
        const auto [a, b, c] = geometry::widestTriangle(points);
        const Vec3 normal = unit(cross(points[b] - points[a], points[c] - points[a]));
        return std::ranges::all_of(points, [&](const Vec3& point) {
            return std::abs(dot(point - points[a], normal)) < 0.4 * distance(points[a], points[b]);
        });
    }

    [[nodiscard]] Vertices triangleOf(std::size_t face) const {
        const auto [a, b, c] = geometry::widestTriangle(positionsOf(document_, outlineOf(face)));
        return {outlineOf(face)[a], outlineOf(face)[b], outlineOf(face)[c]};
    }

    static Vertices joined(std::initializer_list<Vertices> parts) {
        Vertices all;
        for (const Vertices& part : parts) {
            all.insert(all.end(), part.begin(), part.end());
        }
        return all;
    }

    void offer(std::string_view id, Constraint constraint) {
        if (isDimension(constraint) && constraint.value.empty()) {
            constraint.value = model::exactText(measure(document_, constraint));
        }
        if (flawOf(constraint)) {
            return;
        }
        const auto found = std::ranges::find(offers_, id, &Offer::id);
        (found == offers_.end() ? offers_.emplace_back(Offer{id}) : *found)
            .constraints.push_back(std::move(constraint));
    }

    void forPair(const Vertices& pair) {
        offer("length", {.type = Type::distance, .vertices = pair});
        const Vec3 span = directionOf(pair);
        constexpr std::array ids{"offset-x", "offset-y", "offset-z"};
        for (std::size_t axis = 0; axis < 3; ++axis) {
            if (std::abs(span[axis]) < (1 - 1e-9) * norm(span) && std::abs(span[axis]) > 1e-9 * norm(span)) {
                offer(ids[axis], {.type = Type::offset,
                                  .vertices = span[axis] < 0 ? Vertices{pair[1], pair[0]} : pair,
                                  .axis = geometry::axisVector(axis)});
            }
        }
    }

    void forVertices() {
        if (vertices_.size() == 1) {
            offer("tack", {.type = Type::tack, .vertices = vertices_, .at = document_.at(vertices_[0])});
        } else if (vertices_.size() == 2) {
            forPair(vertices_);
            offer("along", {.type = Type::along,
                            .vertices = vertices_,
                            .axis = geometry::axisVector(dominantAxis(directionOf(vertices_)))});
            offer("coincident", {.type = Type::coincident, .vertices = vertices_});
        } else if (vertices_.size() == 3) {
            offer("angle", {.type = Type::angle, .vertices = vertices_});
            offer("line-gap", {.type = Type::lineDistance, .vertices = vertices_});
            offer("equilateral", {.type = Type::equilateral, .vertices = vertices_});
        } else if (vertices_.size() == 4) {
            offer("rectangle", {.type = Type::rectangle, .vertices = inOrderRound(vertices_)});
        }
    }

    /// Of the three ways round four points, the one that does not cross itself encloses the most.
    [[nodiscard]] Vertices inOrderRound(const Vertices& four) const {
        const std::array<Vertices, 3> ways{four, Vertices{four[0], four[2], four[1], four[3]},
                                           Vertices{four[0], four[1], four[3], four[2]}};
        return *std::ranges::max_element(
            ways, {}, [&](const Vertices& way) { return norm(geometry::areaVector(positionsOf(document_, way))); });
    }

    void forEdgeSet() {
        for (Constraint& along : squareToAxes(document_, edges_)) {
            offer("along", std::move(along));
        }
        for (std::size_t edge = 1; edge < edges_.size(); ++edge) {
            offer("equal", {.type = Type::ratio, .vertices = joined({endsOf(edge), endsOf(0)}), .value = "1"});
        }
    }

    void forTwoEdges() {
        const Vertices first = endsOf(0);
        Vertices second = endsOf(1);
        offer("ratio", {.type = Type::ratio, .vertices = joined({first, second})});
        offer("perpendicular", {.type = Type::perpendicular, .vertices = joined({first, second})});
        if (const auto shared = std::ranges::find_first_of(first, second); shared != first.end()) {
            const Vertices tips{document_.edges[edges_[0]].otherEnd(*shared),
                                document_.edges[edges_[1]].otherEnd(*shared)};
            offer("angle", {.type = Type::angle, .vertices = {tips[0], *shared, tips[1]}});
            return;
        }
        if (dot(directionOf(first), directionOf(second)) < 0) {
            std::swap(second[0], second[1]);
        }
        if (angleBetween(directionOf(first), directionOf(second)) < 1e-3) {
            offer("line-distance", {.type = Type::lineDistance, .vertices = joined({{first[0]}, second})});
        } else {
            offer("angle", {.type = Type::angle, .vertices = joined({first, second})});
        }
        offer("mirror", {.type = Type::mirror, .vertices = {first[0], second[0], first[1], second[1]}});
    }

    void forEdges() {
        if (vertices_.empty()) {
            forEdgeSet();
            for (std::size_t edge = 1; edge < edges_.size() && edges_.size() <= 12 &&
                                       (edges_.size() == 2 || all_.size() == 2 * edges_.size());
                 ++edge) {
                offer("parallel", {.type = Type::parallel, .vertices = joined({endsOf(edge), endsOf(0)})});
            }
            if (edges_.size() == 1) {
                // A dragged length moves its second end, which should be the one farther from the ground or the origin.
                const Vec3 span = directionOf(endsOf(0));
                forPair(span[dominantAxis(span)] < 0 ? Vertices{endsOf(0)[1], endsOf(0)[0]} : endsOf(0));
                const double fraction =
                    geometry::fractionOnSegment(picked_, document_.at(all_[0]), document_.at(all_[1]));
                offer("edge-tack", {.type = Type::edgeTack,
                                    .vertices = all_,
                                    .at = mix(document_.at(all_[0]), document_.at(all_[1]), fraction)});
            } else if (edges_.size() == 2) {
                forTwoEdges();
            } else if (edges_.size() == all_.size() && all_.size() <= 4) {
                forPolygon(all_.size() == 4 ? inOrderRound(all_) : all_);
            }
        } else if (vertices_.size() == 1 && edges_.size() == 1) {
            offer("line-distance", {.type = Type::lineDistance, .vertices = joined({vertices_, endsOf(0)})});
            offer("midpoint", {.type = Type::midpoint, .vertices = joined({vertices_, endsOf(0)})});
            offer("on-edge", {.type = Type::onEdge, .vertices = joined({vertices_, endsOf(0)})});
        } else if (vertices_.size() == 1 && edges_.size() == 2) {
            offer("line-ratio", {.type = Type::lineRatio, .vertices = joined({vertices_, endsOf(0), endsOf(1)})});
        } else if (vertices_.size() == 2 && edges_.size() == 2) {
            offer("lines-ratio", {.type = Type::linesRatio,
                                  .vertices = joined({{vertices_[0]}, endsOf(0), {vertices_[1]}, endsOf(1)})});
        }
    }

    void forPolygon(const Vertices& corners) {
        if (corners.size() <= 4) {
            offer(corners.size() == 3 ? "equilateral" : "rectangle",
                  {.type = corners.size() == 3 ? Type::equilateral : Type::rectangle, .vertices = corners});
        }
    }

    /// The corner that is farthest into the face from a side of it, which runs as the face's loop does.
    [[nodiscard]] VertexId wingOf(std::size_t face, VertexId from, VertexId to) const {
        const Vec3 inward = cross(planeOf(document_, document_.faces[faces_[face]]).normal, directionOf({from, to}));
        return std::ranges::max(outlineOf(face), {},
                                [&](VertexId corner) { return dot(document_.at(corner), inward); });
    }

    /// The longest side that is square to the line where the two planes meet, pointing away from that line.
    [[nodiscard]] Vertices fallLineOf(std::size_t face) const {
        const geometry::Plane other = planeOf(document_, document_.faces[faces_[1 - face]]);
        const Vec3 hinge = unit(cross(planeOf(document_, document_.faces[faces_[face]]).normal, other.normal));
        const auto gapAt = [&](VertexId corner) { return std::abs(other.heightOf(document_.at(corner))); };
        Vertices best;
        double most = geometry::tolerance::planar * sizeOf(document_);
        forEachSide(document_.faces[faces_[face]], [&](VertexId from, VertexId to) {
            if (const double rise = std::abs(gapAt(to) - gapAt(from));
                rise > most && std::abs(dot(unit(directionOf({from, to})), hinge)) < geometry::tolerance::parallel) {
                most = rise;
                best = gapAt(from) < gapAt(to) ? Vertices{from, to} : Vertices{to, from};
            }
        });
        return best;
    }

    void forFaceAngle() {
        Vertices hinge;
        forEachSide(document_.faces[faces_[0]], [&](VertexId from, VertexId to) {
            forEachSide(document_.faces[faces_[1]], [&](VertexId back, VertexId forth) {
                hinge = hinge.empty() && back == to && forth == from ? Vertices{from, to} : hinge;
            });
        });
        if (!hinge.empty()) {
            offer("face-angle",
                  {.type = Type::faceAngle,
                   .vertices = {hinge[0], hinge[1], wingOf(0, hinge[0], hinge[1]), wingOf(1, hinge[1], hinge[0])}});
        } else if (const Vertices lines = joined({fallLineOf(0), fallLineOf(1)}); lines.size() == 4) {
            offer("face-angle", {.type = Type::angle, .vertices = lines});
        }
    }

    void forTwoFaces() {
        forFaceAngle();
        const model::Loop& first = outlineOf(0);
        const model::Loop& second = outlineOf(1);
        if (std::ranges::find_first_of(first, second) != first.end()) {
            return;
        }
        offer("face-distance", {.type = Type::faceDistance, .vertices = joined({triangleOf(0), triangleOf(1)})});
        const std::size_t count = first.size();
        if (second.size() != count || count > 64) {
            return;
        }
        // Faces that meet run round in opposite senses; take the turn that moves the corners least.
        const auto partnerOf = [&](std::size_t i, std::size_t turn) { return second[(turn + count - i) % count]; };
        std::pair<double, std::size_t> best{geometry::infinity, 0};
        for (std::size_t turn = 0; turn < count; ++turn) {
            double total = 0;
            for (std::size_t i = 0; i < count; ++i) {
                total += std::pow(norm(directionOf({first[i], partnerOf(i, turn)})), 2);
            }
            best = std::min(best, {total, turn});
        }
        for (std::size_t i = 0; i < count; ++i) {
            offer("face-to-face", {.type = Type::coincident, .vertices = {first[i], partnerOf(i, best.second)}});
        }
    }

    void forFaces() {
        if (vertices_.empty()) {
            const model::Topology topology(document_);
            for (const model::FaceId face : faces_) {
                std::ranges::copy(topology.edgesOf(document_.faces[face]), std::back_inserter(edges_));
            }
            model::makeSet(edges_);
            forEdgeSet();
            edges_.clear();
            if (faces_.size() == 1) {
                forPolygon(outlineOf(0));
            } else if (faces_.size() == 2) {
                forTwoFaces();
            }
        } else if (faces_.size() == 1 && std::ranges::find_first_of(vertices_, outlineOf(0)) == vertices_.end()) {
            const Vertices plane = triangleOf(0);
            for (const VertexId vertex : vertices_) {
                offer("on-face", {.type = Type::onFace, .vertices = joined({{vertex}, plane})});
            }
            if (vertices_.size() == 2) {
                offer("mirror",
                      {.type = Type::mirror,
                       .vertices = joined({vertices_, {plane[0], plane[0], plane[1], plane[1], plane[2], plane[2]}})});
            }
        }
    }

    const model::Document& document_;
    Vec3 picked_;
    Vertices vertices_;
    std::vector<model::EdgeId> edges_;
    std::vector<model::FaceId> faces_;
    Vertices all_;
    std::vector<Offer> offers_;
};

/// A larger model is not tried at every click, but when the offer is taken.
bool wouldCollapse(const model::Document& document, const Offer& offer) {
    constexpr std::size_t mostVertices = 80;
    const Constraint& first = offer.constraints[0];
    if (document.faces.empty() || document.vertices.size() > mostVertices || offer.id == "ratio" ||
        isTack(first.type) || (isDimension(first) && first.type != Type::faceDistance && first.type != Type::ratio)) {
        return false;
    }
    model::Document tried = document;
    // These would give way.
    tried.constraints.removeIf([](const Constraint& each) {
        return each.isAutomatic && model::includes(std::array{Type::flush, Type::even, Type::equalLengths}, each.type);
    });
    std::ranges::for_each(offer.constraints, [&](const Constraint& each) { tried.constraints.add(each); });
    nameConstraints(tried);
    try {
        return solve::solve(tried, {.method = solve::Method::newton, .explain = false}).status ==
                   solve::Status::solved &&
               hasCollapsed(document, tried);
    } catch (const model::InputError&) {
        // Taking the offer says what is wrong with the document.
        return false;
    }
}

} // namespace

std::span<const OfferKind> offerKinds() {
    return allOfferKinds;
}

std::vector<Offer> offersFor(const model::Document& document, const Items& selection, const Vec3& picked) {
    return OfferMaker(document, selection, picked).run();
}

std::vector<Offer> withoutCollapsing(const model::Document& document, std::vector<Offer> offers) {
    std::erase_if(offers, [&](const Offer& offer) { return wouldCollapse(document, offer); });
    return offers;
}

bool hasCollapsed(const model::Document& before, const model::Document& after) {
    return std::ranges::any_of(bodiesOf(before), [&](const model::Body& body) {
        double volume = 0;
        const std::vector<model::FaceId> faces = body.faces();
        for (const model::FaceId face : faces) {
            volume += volumeUnder(after, after.faces[face], after.at(after.faces[faces[0]].loops[0][0]));
        }
        return body.isClosed() && body.volume() > 0 && volume < 1e-3 * body.volume();
    });
}

model::Document squaredUp(model::Document document) {
    std::vector<model::EdgeId> edges;
    for (const model::Edge& edge : document.edges) {
        edges.push_back(edge.id);
    }
    for (Constraint& along : squareToAxes(document, edges, 1e-6)) {
        along.isAutomatic = true;
        document.constraints.add(std::move(along));
    }
    nameConstraints(document);
    return document;
}

std::vector<Constraint> squareToAxes(const model::Document& document, std::span<const model::EdgeId> edges,
                                     double within) {
    std::vector<std::array<VertexId, 2>> held;
    for (const Constraint& constraint : document.constraints) {
        if (constraint.type == Type::along) {
            held.push_back({std::min(constraint.vertices[0], constraint.vertices[1]),
                            std::max(constraint.vertices[0], constraint.vertices[1])});
        }
    }
    std::ranges::sort(held);
    std::vector<Constraint> constraints;
    for (const model::EdgeId edge : edges) {
        const auto [a, b] = document.edges[edge].ends;
        const Vec3 direction = unit(document.at(b) - document.at(a));
        const Vec3 axis = geometry::axisVector(dominantAxis(direction));
        if (norm(cross(direction, axis)) <= std::sin(within * geometry::radiansPerDegree) &&
            !std::ranges::binary_search(held, std::array{std::min(a, b), std::max(a, b)})) {
            constraints.push_back({.type = Type::along, .vertices = {a, b}, .axis = axis});
        }
    }
    return constraints;
}

} // namespace knarr::actions
