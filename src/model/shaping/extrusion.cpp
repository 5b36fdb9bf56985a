#include "model/shaping/extrusion.hpp"

#include "geometry/segment.hpp"
#include "geometry/tolerance.hpp"
#include "model/editing.hpp"
#include "model/error.hpp"
#include "model/face_shape.hpp"
#include "model/orientation.hpp"
#include "model/shaping/face_tracing.hpp"
#include "model/shaping/facing.hpp"
#include "model/validity.hpp"

#include <set>

namespace knarr::model {
namespace {

class Extruder {
public:
    Extruder(Document& document, FaceId face, double distance)
        : document_(document), base_(document.faces[face]), plane_(planeOf(document, base_)),
          shift_(distance * plane_.normal), near_(geometry::tolerance::planar * sizeOf(document)) {}

    Extrusion run() {
        const Topology topology(document_);
        isLoose_ = std::ranges::all_of(topology.edgesOf(base_),
                                       [&](EdgeId edge) { return topology.usesOf(edge).size() % 2 == 1; });
        // A sheet has no inside, so it can always be pulled, and never pushed.
        if (isLoose_ && dot(shift_, plane_.normal) < 0) {
            reverse(base_);
            plane_.normal = -plane_.normal;
            document_.faces[base_.id] = base_;
        }
        findNeighbours(topology);
        result_.slid = canSlide();
        for (const VertexId corner : cornersOf(base_)) {
            result_.tops[corner] = result_.slid ? corner : vertexAt(document_.at(corner) + shift_);
        }
        result_.slid ? slide() : rebuild();
        check();
        return result_;
    }

private:
    [[nodiscard]] bool canStretch(FaceId face) const {
        return std::abs(dot(planeOf(document_, document_.faces[face]).normal, plane_.normal)) <=
               geometry::tolerance::parallel;
    }

    void findNeighbours(const Topology& topology) {
        for (const Side& side : sidesOf(base_)) {
            for (const Topology::Use& use : topology.usesOf(*topology.edgeBetween(side.first, side.second))) {
                if (canStretch(use.face) &&
                    includes(sidesOf(document_.faces[use.face]), Side{side.second, side.first})) {
                    stretched_[side] = use.face;
                }
            }
        }
    }

    [[nodiscard]] std::optional<VertexId> existingAt(const Vec3& point) const {
        const auto found = std::ranges::find_if(
            document_.vertices, [&](const Vertex& vertex) { return distance(vertex.at, point) <= near_; });
        return found == document_.vertices.end() ? std::nullopt : std::optional(found->id);
    }

    [[nodiscard]] bool canSlide() const {
        const Topology topology(document_);
        return !isLoose_ && stretched_.size() == sidesOf(base_).size() && !faceLandedOn() &&
               std::ranges::all_of(cornersOf(base_), [&](VertexId corner) {
                   return !existingAt(document_.at(corner) + shift_) &&
                          std::ranges::all_of(topology.facesAt(corner),
                                              [&](FaceId face) { return face == base_.id || canStretch(face); });
               });
    }

    /// A face that looks the other way, where the moved one comes to lie.
    [[nodiscard]] std::optional<FaceId> faceLandedOn() const {
        const Vec3 point = pointInside(document_, base_) + shift_;
        for (const Face& face : document_.faces) {
            const geometry::Plane plane = planeOf(document_, face);
            if (norm(plane.normal + plane_.normal) <= geometry::tolerance::parallel &&
                std::abs(plane.heightOf(point)) <= near_ && FaceShape(document_, face).covers(point)) {
                return face.id;
            }
        }
        return std::nullopt;
    }

    VertexId vertexAt(const Vec3& point) {
        if (const std::optional<VertexId> existing = existingAt(point)) {
            return *existing;
        }
        for (const Edge& edge : document_.edges) {
            const Vec3& a = document_.at(edge.ends[0]);
            const Vec3& b = document_.at(edge.ends[1]);
            if (geometry::distanceToSegment(point, a, b) <= near_) {
                return splitEdge(document_, edge.id, geometry::fractionOnLine(point, a, b));
            }
        }
        return document_.vertices.add({.at = point});
    }

    void slide() {
        std::vector<Vec3> normals;
        for (const auto& [side, face] : stretched_) {
            touched_.push_back(face);
            normals.push_back(planeOf(document_, document_.faces[face]).normal);
        }
        for (const auto& [corner, top] : result_.tops) {
            document_.vertices[corner].at += shift_;
        }
        for (std::size_t i = 0; i < normals.size(); ++i) {
            if (dot(normals[i], planeOf(document_, document_.faces[touched_[i]]).normal) <= 0) {
                refuse();
            }
        }
        touched_.push_back(base_.id);
    }

    /// The side, in pieces between the vertices that lie on it, so that it cancels against the edges there.
    void addThroughVertices(const Side& side, std::vector<Side>& sides) const {
        const Vec3& a = document_.at(side.first);
        const Vec3& b = document_.at(side.second);
        std::vector<std::pair<double, VertexId>> stops;
        for (const Vertex& vertex : document_.vertices) {
            if (geometry::distanceToSegment(vertex.at, a, b) <= near_) {
                stops.emplace_back(geometry::fractionOnLine(vertex.at, a, b), vertex.id);
            }
        }
        std::ranges::sort(stops);
        for (std::size_t i = 1; i < stops.size(); ++i) {
            sides.emplace_back(stops[i - 1].second, stops[i].second);
        }
    }

    void rebuild() {
        const std::set<EdgeId> faced = edgesWithFaces();
        const FaceId firstNew = document_.faces.nextId();
        const std::optional<FaceId> landing = faceLandedOn();
        std::map<FaceId, std::vector<Side>> gains;
        std::vector<Side>& cap = gains[landing.value_or(base_.id)];
        for (const auto& [a, b] : sidesOf(base_)) {
            const VertexId overA = result_.tops[a];
            const VertexId overB = result_.tops[b];
            addThroughVertices({overA, overB}, cap);
            std::vector<Side> wall{{a, b}};
            for (const Side& side : {Side{b, overB}, Side{overB, overA}, Side{overA, a}}) {
                addThroughVertices(side, wall);
            }
            if (const auto found = stretched_.find({a, b}); found != stretched_.end()) {
                std::ranges::copy(wall, std::back_inserter(gains[found->second]));
            } else {
                Loop loop(wall.size());
                std::ranges::transform(wall, loop.begin(), &Side::first);
                document_.faces.add({.loops = {std::move(loop)}});
            }
        }
        for (auto& [id, sides] : gains) {
            const geometry::Plane plane = planeOf(document_, document_.faces[id]);
            if (id != base_.id) {
                std::ranges::copy(sidesOf(document_.faces[id]), std::back_inserter(sides));
            }
            cancelOpposites(sides);
            replaceFace(document_, id, traceFaces(document_, plane, std::move(sides)));
            touched_.push_back(id);
        }
        if (landing) {
            document_.faces.remove(base_.id);
        }
        if (isLoose_) {
            reverse(document_.faces[document_.faces.add(base_)]);
        }
        for (const Face& face : document_.faces) {
            if (face.id >= firstNew) {
                touched_.push_back(face.id);
            }
        }
        addMissingEdges(document_);
        // A rib that is flush with the side of its body shares one face with it.
        for (const auto& [a, b] : isLoose_ ? sidesOf(base_) : std::vector<Side>{}) {
            if (const std::optional<EdgeId> edge = findEdge(document_, a, b)) {
                joinFacesAlong(document_, *edge);
            }
        }
        const std::set<EdgeId> stillFaced = edgesWithFaces();
        document_.edges.removeIf(
            [&](const Edge& edge) { return faced.contains(edge.id) && !stillFaced.contains(edge.id); });
    }

    [[nodiscard]] std::set<EdgeId> edgesWithFaces() const {
        const Topology topology(document_);
        std::set<EdgeId> edges;
        for (const Edge& edge : document_.edges) {
            if (!topology.usesOf(edge.id).empty()) {
                edges.insert(edges.end(), edge.id);
            }
        }
        return edges;
    }

    [[noreturn]] static void refuse() {
        throw InputError("the face cannot go that far, since the model would cut through itself. To open a hole, stop "
                         "exactly on the far side");
    }

    void check() {
        std::erase_if(touched_, [&](FaceId face) { return !document_.faces.contains(face); });
        makeSet(touched_);
        const Topology topology(document_);
        if (document_.faces.empty() || (wasClosed_ && !topology.isClosed()) ||
            !findDefectsAt(document_, topology, touched_, 1).empty()) {
            refuse();
        }
    }

    Document& document_;
    Face base_;
    geometry::Plane plane_;
    Vec3 shift_;
    double near_;
    bool wasClosed_ = Topology(document_).isClosed();
    bool isLoose_ = false;
    std::map<Side, FaceId> stretched_;
    std::vector<FaceId> touched_;
    Extrusion result_;
};

} // namespace

Extrusion extrude(Document& document, FaceId face, double distance) {
    if (std::abs(distance) <= 10 * geometry::tolerance::planar * sizeOf(document)) {
        throw InputError("the distance is too small to make a difference");
    }
    document.drawing.reset();
    return Extruder(document, face, distance).run();
}

} // namespace knarr::model
