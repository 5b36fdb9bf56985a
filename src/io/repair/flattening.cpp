#include "io/repair/flattening.hpp"

#include "geometry/buckets.hpp"
#include "model/face_shape.hpp"
#include "model/validity.hpp"

#include <utility>

namespace knarr::io {
namespace {

/// Projects each warped face onto its plane in turn, and goes on with the neighbours that this bends.
class Flattener {
public:
    Flattener(model::Document& document, double rounding)
        : document_(document), goal_(planarToleranceOf(document) / 2), reach_(4 * rounding + 4 * goal_) {}

    std::size_t run() {
        for (std::size_t rank = 0; rank < document_.faces.size(); ++rank) {
            const model::Face& face = document_.faces.atRank(rank);
            const double warp = face.loops.size() > 1 || face.loops[0].size() > 3 ? warpOf(document_, face) : reach_;
            watched_.push_back(warp < reach_);
            pending_.insert(pending_.end(), warp > goal_ && warp < reach_ ? 1 : 0, rank);
        }
        const std::size_t count = pending_.size();
        if (count > 0) {
            survey();
            relax();
        }
        return count;
    }

private:
    void survey() {
        freedom_.assign(document_.vertices.size(), {1, 1, 1});
        std::ranges::transform(document_.vertices, std::back_inserter(given_), &model::Vertex::at);
        for (const model::Face& face : document_.faces) {
            const geometry::Box bounds = boundsOf(document_, face);
            for (std::size_t axis = 0; axis < 3; ++axis) {
                if (bounds.low[axis] == bounds.high[axis]) {
                    forEachSide(face, [&](model::VertexId from, model::VertexId) {
                        freedom_[document_.vertices.rank(from)][axis] = 0;
                    });
                }
            }
        }
        facesAt_ = {document_.vertices.size(), [&](auto put) {
                        for (std::size_t rank = 0; rank < watched_.size(); ++rank) {
                            forEachSide(document_.faces.atRank(rank), [&](model::VertexId from, model::VertexId) {
                                if (watched_[rank]) {
                                    put(document_.vertices.rank(from), rank);
                                }
                            });
                        }
                    }};
    }

    void relax() {
        constexpr int mostRounds = 200;
        for (int round = 0; round < mostRounds && !pending_.empty(); ++round) {
            for (const std::size_t face : std::exchange(pending_, {})) {
                flatten(document_.faces.atRank(face));
            }
            model::makeSet(pending_);
        }
    }

    void flatten(const model::Face& face) {
        const geometry::Plane plane = planeOf(document_, face);
        forEachSide(face, [&](model::VertexId corner, model::VertexId) {
            const std::size_t rank = document_.vertices.rank(corner);
            Vec3& at = document_.vertices.atRank(rank).at;
            const Vec3& free = freedom_[rank];
            const Vec3 way{free.x * plane.normal.x, free.y * plane.normal.y, free.z * plane.normal.z};
            const double height = plane.heightOf(at);
            if (std::abs(height) <= goal_ || dot(way, way) < 1e-4) {
                return;
            }
            if (const Vec3 moved = at - (height / dot(way, way)) * way; distance(moved, given_[rank]) <= reach_) {
                at = moved;
                pending_.insert(pending_.end(), facesAt_[rank].begin(), facesAt_[rank].end());
            }
        });
    }

    model::Document& document_;
    double goal_, reach_;
    std::vector<bool> watched_;
    std::vector<std::size_t> pending_;
    std::vector<Vec3> given_, freedom_;
    geometry::Buckets<std::size_t> facesAt_;
};

} // namespace

std::size_t flattenFaces(model::Document& document, double rounding) {
    return rounding > 0 ? Flattener(document, rounding).run() : 0;
}

void splitWarpedFaces(model::Document& document, std::span<const model::FaceId> faces) {
    // A little inside the limit, which a later shift or turn of the model must not tip it over.
    const double most = 0.9 * planarToleranceOf(document);
    for (const model::FaceId id : faces) {
        if (warpOf(document, document.faces[id]) > most) {
            std::vector<model::Triangle> triangles = trianglesOf(document, document.faces[id]);
            document.faces[id].loops = {{triangles.back().begin(), triangles.back().end()}};
            triangles.pop_back();
            for (const auto& [a, b, c] : triangles) {
                document.faces.add({.loops = {{a, b, c}}});
            }
        }
    }
}

} // namespace knarr::io
