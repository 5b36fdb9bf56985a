#include "model/shaping/facing.hpp"

#include "geometry/tolerance.hpp"
#include "model/face_shape.hpp"
#include "model/orientation.hpp"
#include "model/shaping/face_tracing.hpp"
#include "model/validity.hpp"

namespace knarr::model {
namespace {

class FaceFinder {
public:
    FaceFinder(const Document& document, EdgeId edge)
        : document_(document), topology_(document), edge_(document.edges[edge]),
          near_(geometry::tolerance::planar * sizeOf(document)) {}

    [[nodiscard]] bool isWire() const { return topology_.usesOf(edge_.id).empty(); }

    [[nodiscard]] const Face* faceUnder() const {
        const Vec3 middle = pointOn(document_, edge_.id, 0.5);
        const auto found = std::ranges::find_if(document_.faces, [&](const Face& face) {
            return boundsOf(document_, face).grown(near_).overlaps(geometry::boxAround({middle})) &&
                   liesIn(edge_, planeOf(document_, face)) && FaceShape(document_, face).covers(middle);
        });
        return found == document_.faces.end() ? nullptr : &*found;
    }

    [[nodiscard]] std::vector<Face> piecesOf(const Face& face) const {
        const FaceShape shape(document_, face);
        const std::vector<EdgeId> own = topology_.edgesOf(face);
        std::vector<Side> sides = sidesOf(face);
        for (const Edge& edge : document_.edges) {
            if (liesIn(edge, shape.plane) && !includes(own, edge.id) &&
                shape.covers(pointOn(document_, edge.id, 0.5))) {
                addBothWays(edge, sides);
            }
        }
        return traceFaces(document_, shape.plane, std::move(sides));
    }

    /// In each plane that the edge spans with a neighbour, the smaller of the regions beside it.
    [[nodiscard]] std::vector<Face> closedLoops() const {
        std::vector<Face> found;
        for (const geometry::Plane& plane : planesThroughEdge()) {
            std::vector<Side> sides;
            for (const Edge& edge : document_.edges) {
                if (liesIn(edge, plane)) {
                    addBothWays(edge, sides);
                }
            }
            const std::vector<Face> faces = traceFaces(document_, plane, std::move(sides));
            const auto smallest = std::find_if(faces.rbegin(), faces.rend(), [&](const Face& face) {
                return includes(topology_.edgesOf({.loops = {face.loops[0]}}), edge_.id);
            });
            if (smallest != faces.rend() && !isBuried(*smallest)) {
                found.push_back(*smallest);
            }
        }
        return found;
    }

private:
    [[nodiscard]] bool liesIn(const Edge& edge, const geometry::Plane& plane) const {
        return std::ranges::all_of(edge.ends,
                                   [&](VertexId end) { return std::abs(plane.heightOf(document_.at(end))) <= near_; });
    }

    static void addBothWays(const Edge& edge, std::vector<Side>& sides) {
        sides.emplace_back(edge.ends[0], edge.ends[1]);
        sides.emplace_back(edge.ends[1], edge.ends[0]);
    }

    [[nodiscard]] std::vector<geometry::Plane> planesThroughEdge() const {
        constexpr std::size_t mostPlanes = 12;
        const Vec3& origin = document_.at(edge_.ends[0]);
        const Vec3 along = unit(document_.at(edge_.ends[1]) - origin);
        std::vector<geometry::Plane> planes;
        for (const VertexId end : edge_.ends) {
            for (const Topology::Spoke& spoke : topology_.spokesAt(end)) {
                const Vec3 normal = cross(along, document_.at(spoke.to) - origin);
                const auto holdsSpoke = [&](const auto& plane) { return liesIn(document_.edges[spoke.edge], plane); };
                if (norm(normal) > near_ && planes.size() < mostPlanes && std::ranges::none_of(planes, holdsSpoke)) {
                    // A sheet by itself shows its outside from above, from the front and from the right.
                    planes.push_back({origin, dot(normal, {0.01, -0.1, 1}) > 0 ? unit(normal) : -unit(normal)});
                }
            }
        }
        return planes;
    }

    /// Whether it lies on a face, or has more than half of all directions from it covered by the backs of faces.
    [[nodiscard]] bool isBuried(const Face& candidate) const {
        const Vec3 point = pointInside(document_, candidate);
        double solidAngle = 0;
        for (const Face& face : document_.faces) {
            if (std::abs(planeOf(document_, face).heightOf(point)) <= near_) {
                if (FaceShape(document_, face).covers(point)) {
                    return true;
                }
                continue;
            }
            const Vec3 a = unit(document_.at(face.loops[0][0]) - point);
            forEachSide(face, [&](VertexId from, VertexId to) {
                const Vec3 b = unit(document_.at(from) - point);
                const Vec3 c = unit(document_.at(to) - point);
                solidAngle += 2 * std::atan2(dot(a, cross(b, c)), 1 + dot(a, b) + dot(b, c) + dot(c, a));
            });
        }
        // The lid of an open box sees exactly half.
        return solidAngle > 2 * geometry::pi + 1e-3;
    }

    const Document& document_;
    Topology topology_;
    Edge edge_;
    double near_;
};

bool isSoundAt(const Document& document, std::span<const FaceId> faces) {
    return findDefectsAt(document, Topology(document), faces, 1).empty();
}

void divideFace(Document& document, FaceId face, std::vector<Face> pieces) {
    const Table<Face> before = document.faces;
    std::vector<FaceId> ids{face};
    replaceFace(document, face, std::move(pieces));
    for (std::size_t rank = before.size(); rank < document.faces.size(); ++rank) {
        ids.push_back(document.faces.atRank(rank).id);
    }
    if (!isSoundAt(document, ids)) {
        document.faces = before;
    }
}

} // namespace

void addFacesAlong(Document& document, EdgeId edge) {
    const FaceFinder finder(document, edge);
    if (!finder.isWire()) {
        return;
    }
    if (const Face* face = finder.faceUnder()) {
        if (std::vector<Face> pieces = finder.piecesOf(*face); pieces.size() > 1 || face->loops.size() > 1) {
            divideFace(document, face->id, std::move(pieces));
        }
        // A line that divides nothing may still close a loop that stands on the face.
        if (!FaceFinder(document, edge).isWire()) {
            return;
        }
    }
    const std::size_t before = document.faces.size();
    for (Face& face : finder.closedLoops()) {
        if (const FaceId id = document.faces.add(std::move(face)); !isSoundAt(document, std::array{id})) {
            document.faces.remove(id);
        }
    }
    if (document.faces.size() > before) {
        orientFaces(document);
    }
}

bool joinFacesAlong(Document& document, EdgeId edge) {
    const Topology topology(document);
    const std::span<const Topology::Use> uses = topology.usesOf(edge);
    if (uses.size() != 2 || uses[0].face == uses[1].face || uses[0].forward == uses[1].forward) {
        return false;
    }
    const Face& kept = document.faces[std::min(uses[0].face, uses[1].face)];
    const Face& other = document.faces[std::max(uses[0].face, uses[1].face)];
    const geometry::Plane plane = planeOf(document, kept);
    if (distance(plane.normal, planeOf(document, other).normal) > geometry::tolerance::parallel) {
        return false;
    }
    std::vector<Side> sides = sidesOf(kept);
    std::ranges::copy(sidesOf(other), std::back_inserter(sides));
    cancelOpposites(sides);
    const FaceId otherId = other.id;
    replaceFace(document, kept.id, traceFaces(document, plane, std::move(sides)));
    document.faces.remove(otherId);
    return true;
}

} // namespace knarr::model
