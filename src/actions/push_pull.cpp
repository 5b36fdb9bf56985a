#include "actions/push_pull.hpp"

#include "actions/lasting_snaps.hpp"
#include "geometry/tolerance.hpp"
#include "model/editing.hpp"
#include "model/error.hpp"
#include "model/expression.hpp"
#include "model/face_shape.hpp"
#include "model/measure.hpp"
#include "model/names.hpp"
#include "model/shaping/extrusion.hpp"
#include "model/topology.hpp"

#include <fmt/core.h>

namespace knarr::actions {
namespace {

class PushPull {
public:
    PushPull(const model::Document& before, model::FaceId face, double distance, const std::string& formula)
        : before_(before), base_(before.faces[face]), normal_(planeOf(before, base_).normal), distance_(distance),
          formula_(model::plainNumber(formula) ? "" : formula), document_(before),
          extrusion_(extrude(document_, face, distance)) {}

    model::Document run() {
        if (!extrusion_.slid) {
            retireCorners();
        } else if (std::ranges::any_of(cornersOf(base_), [&](auto id) { return before_.vertices[id].locked; })) {
            throw model::InputError("a corner of that face is locked. Select it and press K to unlock it");
        }
        // What held the two sides of a groove level stays, until one of them is moved on purpose.
        document_.constraints.removeIf([&](const model::Constraint& constraint) {
            const auto missIn = [&](const model::Document& document) {
                return norm(cross(document.at(constraint.vertices[1]) - document.at(constraint.vertices[0]),
                                  unit(constraint.axis)));
            };
            return constraint.type == model::ConstraintType::along && before_.constraints.contains(constraint.id) &&
                   missIn(document_) > geometry::tolerance::contact * sizeOf(before_) &&
                   !findEdge(document_, constraint.vertices[0], constraint.vertices[1]);
        });
        // A way right through has no depth of its own.
        if (!updateDimensions() && document_.faces.contains(base_.id)) {
            addDimension();
        }
        if (!extrusion_.slid) {
            holdNewEdges();
        }
        return std::move(document_);
    }

private:
    /// Corners that were cut away, or that now only divide a straight edge, hand their dimensions to their tops.
    void retireCorners() {
        std::vector<model::VertexId> gone;
        std::vector<model::VertexId> inLine;
        const model::Topology topology(document_);
        for (const model::Vertex& vertex : document_.vertices) {
            const std::size_t spokes = topology.spokesAt(vertex.id).size();
            if (spokes == 0 && (base_.has(vertex.id) || std::ranges::any_of(extrusion_.tops, [&](const auto& pair) {
                                    return pair.second == vertex.id;
                                }))) {
                gone.push_back(vertex.id);
            } else if (spokes == 2 && base_.has(vertex.id)) {
                inLine.push_back(vertex.id);
            }
        }
        for (model::Constraint& constraint : document_.constraints) {
            const auto retires = [&](auto vertex) {
                return base_.has(vertex) && (model::includes(gone, vertex) || model::includes(inLine, vertex));
            };
            const auto isCorner = [&](auto vertex) { return base_.has(vertex); };
            if (isDimension(constraint) && std::ranges::any_of(constraint.vertices, retires) &&
                std::ranges::all_of(constraint.vertices, isCorner)) {
                std::ranges::for_each(constraint.vertices, [&](auto& vertex) { vertex = extrusion_.tops[vertex]; });
            }
        }
        removeVertices(document_, gone);
        for (const model::VertexId vertex : inLine) {
            healAt(document_, vertex);
        }
    }

    bool updateDimensions() {
        bool anySpans = false;
        for (model::Constraint& constraint : document_.constraints) {
            if (!isDimension(constraint) || constraint.relation != model::Relation::equal) {
                continue;
            }
            const double now = measure(document_, constraint);
            if (std::abs(now - measure(before_, before_.constraints[constraint.id])) <=
                geometry::tolerance::contact * sizeOf(before_)) {
                continue;
            }
            const double change = now - measure(before_, before_.constraints[constraint.id]);
            if (!formula_.empty() && std::abs(std::abs(change / distance_) - 1) < 1e-9) {
                constraint.value += fmt::format(" {} {}", change < 0 ? '-' : '+',
                                                model::isValidName(formula_) ? formula_ : '(' + formula_ + ')');
                anySpans = true;
                continue;
            }
            if (!model::plainNumber(constraint.value)) {
                throw model::InputError(fmt::format("that would change \"{}\", which is set to {}. Change that instead",
                                                    constraint.name, constraint.value));
            }
            constraint.value = valueText(now);
            anySpans = true;
        }
        return anySpans;
    }

    /// On an edge that runs from the moved face along its normal: for a new wall, one that is as long as the move.
    void addDimension() {
        const model::Topology topology(document_);
        std::optional<std::array<model::VertexId, 2>> best;
        double bestScore = -geometry::infinity;
        for (const model::VertexId top : cornersOf(document_.faces[base_.id])) {
            for (const model::Topology::Spoke& spoke : topology.spokesAt(top)) {
                const Vec3 span = document_.at(top) - document_.at(spoke.to);
                const bool isTheMove = distance(span, distance_ * normal_) <= 1e-6 * std::abs(distance_);
                // Among equals, the one nearest to the starting view.
                const double score = (isTheMove ? 1e6 : 0) + dot(document_.at(top), {1, -0.5, 0.2}) / sizeOf(before_);
                if (norm(cross(unit(span), normal_)) <= geometry::tolerance::parallel && score > bestScore) {
                    best = {spoke.to, top};
                    bestScore = score;
                }
            }
        }
        if (best) {
            const bool isSunk = dot(document_.at((*best)[1]) - document_.at((*best)[0]), normal_) < 0;
            const model::ConstraintId id = document_.constraints.nextId();
            holdLength(document_, (*best)[0], (*best)[1], isSunk ? "depth" : "height");
            if (!formula_.empty() && bestScore > 1e5 && document_.constraints.contains(id)) {
                document_.constraints[id].value = formula_;
            }
        }
    }

    void holdNewEdges() {
        std::vector<model::EdgeId> fresh;
        for (const model::Edge& edge : document_.edges) {
            if (!before_.edges.contains(edge.id) || before_.edges[edge.id] != edge) {
                fresh.push_back(edge.id);
            }
        }
        holdAlongAxes(document_, fresh);
        for (const auto& [corner, top] : extrusion_.tops) {
            holdWallAt(corner, top);
        }
        forEachSide(base_, [&](model::VertexId a, model::VertexId b) {
            const std::vector ends{extrusion_.tops[a], extrusion_.tops[b], a, b};
            if (!isAxis(unit(before_.at(b) - before_.at(a))) &&
                std::ranges::all_of(ends, [&](auto vertex) { return document_.vertices.contains(vertex); })) {
                document_.constraints.add(
                    {.type = model::ConstraintType::parallel, .vertices = ends, .isAutomatic = true});
            }
        });
        nameConstraints(document_);
        dropRedundantSnaps(document_, before_);
    }

    /// Square to the two sides there, so that it follows if the face is tilted later.
    void holdWallAt(model::VertexId corner, model::VertexId top) {
        forEachSide(base_, [&](model::VertexId a, model::VertexId b) {
            const std::vector ends{corner, top, a, b};
            if (!isAxis(normal_) && (a == corner || b == corner) &&
                std::ranges::all_of(ends, [&](auto vertex) { return document_.vertices.contains(vertex); })) {
                document_.constraints.add(
                    {.type = model::ConstraintType::perpendicular, .vertices = ends, .isAutomatic = true});
            }
        });
    }

    static bool isAxis(const Vec3& direction) {
        return norm(cross(direction, geometry::axisVector(dominantAxis(direction)))) < 1e-10;
    }

    const model::Document& before_;
    const model::Face& base_;
    Vec3 normal_;
    double distance_;
    std::string formula_;
    model::Document document_;
    model::Extrusion extrusion_;
};

} // namespace

model::Document pushPull(const model::Document& before, model::FaceId face, double distance,
                         const std::string& formula) {
    return PushPull(before, face, distance, formula).run();
}

} // namespace knarr::actions
