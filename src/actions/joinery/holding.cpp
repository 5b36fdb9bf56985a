#include "actions/joinery/holding.hpp"

#include "actions/joinery/blocks.hpp"
#include "actions/lasting_snaps.hpp"
#include "actions/offers.hpp"
#include "actions/references.hpp"
#include "construct/labels.hpp"
#include "model/error.hpp"
#include "model/expression.hpp"
#include "model/face_shape.hpp"
#include "model/measure.hpp"
#include "model/names.hpp"
#include "model/shaping/placement.hpp"
#include "solve/solve.hpp"

#include <fmt/core.h>

namespace knarr::actions {
namespace {

using model::Constraint;
using model::ConstraintType;

/// Absent if it cannot be solved, or is too large to try while the user waits.
std::optional<std::size_t> freedomLeftIn(model::Document document) {
    constexpr std::size_t mostVertices = 2000;
    const solve::Report report =
        document.vertices.size() <= mostVertices ? solve::solve(document) : solve::Report{solve::Status::failed};
    return report.status == solve::Status::solved ? std::optional(report.diagnosis.degreesOfFreedom) : std::nullopt;
}

class Holder {
public:
    Holder(model::Document& document, const Placing& placing)
        : document_(document), placing_(placing), own_(document, placing.body), near_(nearnessIn(document)) {
        for (Block& block : placing.snaps ? blocksOf(document) : std::vector<Block>{}) {
            if (!own_.has(block.vertices[0])) {
                const bool isNeighbour =
                    block.bounds.overlaps(own_.bounds.grown(near_)) ||
                    std::ranges::any_of(placing.partners, [&](auto vertex) { return block.has(vertex); });
                (isNeighbour ? neighbours_ : strangers_).push_back(std::move(block));
            }
        }
    }

    void run() {
        const std::vector<Constraint> resting = placing_.snaps ? restsOnMadeFaces() : std::vector<Constraint>{};
        const bool isAlone = neighbours_.empty() && resting.empty();
        if (isAlone && placing_.asked.empty() && !placing_.getsSizes) {
            return;
        }
        keepShape();
        addAsked(true);
        addTypedDistance(true);
        addContacts();
        std::ranges::for_each(resting, [&](const Constraint& rest) { add(rest, Reach::model); });
        addAsked(false);
        addTypedDistance(false);
        addFlushFaces();
        for (std::size_t axis = 0; axis < 3; ++axis) {
            addEqualGaps(axis);
            addSizes(axis);
            addNearestDistance(axis);
        }
    }

private:
    /// What has to be left open for a constraint to be added. One that would only tie others together is a coincidence.
    enum class Reach { model, body };

    [[nodiscard]] bool isBoxLike() const {
        constexpr std::size_t mostFlanks = 18;
        return own_.askew.empty() && own_.flanks.size() <= mostFlanks;
    }

    /// With the rest held still, and without what hangs on the body.
    [[nodiscard]] std::optional<std::size_t> ownFreedom() const {
        model::Document alone = document_;
        std::ranges::for_each(alone.vertices,
                              [&](model::Vertex& vertex) { vertex.locked = vertex.locked || !own_.has(vertex.id); });
        std::vector<model::ConstraintId> foreign;
        for (const Constraint& constraint : alone.constraints) {
            const model::VertexId hanger = hangerOf(constraint);
            foreign.insert(foreign.end(), hanger != model::VertexId{} && !own_.has(hanger) ? 1 : 0, constraint.id);
        }
        removeConstraints(alone, foreign);
        return freedomLeftIn(std::move(alone));
    }

    /// Or a snap would pull one corner, and leave the others behind.
    void keepShape() {
        const auto holdsOwn = [&](const auto& holder) {
            return std::ranges::any_of(holder.vertices, [&](auto vertex) { return own_.has(vertex); });
        };
        if (isBoxLike()) {
            std::vector<model::EdgeId> edges;
            std::ranges::for_each(document_.edges, [&](const model::Edge& edge) {
                edges.insert(edges.end(), own_.has(edge.ends[0]) ? 1 : 0, edge.id);
            });
            holdAlongAxes(document_, edges);
        } else if (std::ranges::none_of(document_.constraints, holdsOwn) &&
                   std::ranges::none_of(document_.components, holdsOwn)) {
            document_.components.add({.name = fmt::format("Shape {}", document_.components.size() + 1),
                                      .vertices = own_.vertices,
                                      .locks = {.rotation = true}});
        }
        modelFreedom_ = freedomLeftIn(document_);
        bodyFreedom_ = ownFreedom();
    }

    bool add(Constraint constraint, Reach reach) {
        if (flawOf(constraint) || (reach == Reach::body && bodyFreedom_.value_or(0) == 0) ||
            (!modelFreedom_ && constraint.isAutomatic)) {
            return false;
        }
        constraint.name = constraint.name.empty() ? "" : freshName(document_, constraint.name);
        const model::ConstraintId id = addConstraint(document_, std::move(constraint));
        if (!modelFreedom_) {
            return true;
        }
        const std::optional<std::size_t> body = ownFreedom();
        const std::optional<std::size_t> whole =
            reach == Reach::model || body < bodyFreedom_ ? freedomLeftIn(document_) : std::nullopt;
        if (!whole || whole == modelFreedom_) {
            document_.constraints.remove(id);
            return false;
        }
        modelFreedom_ = whole;
        bodyFreedom_ = body;
        return true;
    }

    void addAsked(bool formulas) {
        for (const Constraint& constraint : placing_.asked) {
            if ((!isDimension(constraint) || !model::plainNumber(constraint.value)) == formulas) {
                add(constraint, Reach::model);
            }
        }
    }

    template <class Visit>
    void forEachPair(Visit visit) const {
        for (const Flank& own : own_.flanks) {
            for (const Block& block : neighbours_) {
                for (const Flank& other : block.flanks) {
                    if (own.axis == other.axis) {
                        visit(own, other);
                    }
                }
            }
        }
    }

    [[nodiscard]] Constraint flushOf(const Flank& own, const Flank& other) const {
        const auto [there, here] = cornersBetween(document_, other, own);
        return {.type = ConstraintType::flush,
                .vertices = {here, there},
                .axis = geometry::axisVector(own.axis),
                .isAutomatic = true};
    }

    [[nodiscard]] Constraint distanceOf(const Flank& from, const Flank& own, const char* stem) const {
        const auto [there, here] = cornersBetween(document_, from, own);
        return {.name = stem,
                .type = ConstraintType::offset,
                .vertices = {there, here},
                .value = valueText(std::abs(own.at - from.at)),
                .axis = (own.at < from.at ? -1 : 1) * geometry::axisVector(own.axis) + Vec3{},
                .isAutomatic = true};
    }

    void addTypedDistance(bool formula) {
        if (!placing_.typed || model::plainNumber(placing_.typed->formula).has_value() == formula) {
            return;
        }
        bool isAdded = false;
        forEachPair([&](const Flank& own, const Flank& other) {
            if (!isAdded && std::abs(std::abs(own.at - other.at) - placing_.typed->value) <= near_) {
                Constraint dimension = distanceOf(other, own,
                                                  own.sense == other.sense              ? "spacing"
                                                  : (own.at - other.at) * own.sense > 0 ? "overall"
                                                                                        : "gap");
                dimension.value = placing_.typed->formula;
                dimension.isAutomatic = false;
                isAdded = add(std::move(dimension), Reach::body);
            }
        });
    }

    void addContacts() {
        forEachPair([&](const Flank& own, const Flank& other) {
            if (areFaceToFace(own, other, near_)) {
                add(flushOf(own, other), Reach::model);
            }
        });
        for (const Block& block : neighbours_) {
            constexpr std::size_t mostFaces = 60;
            for (const model::FaceId face : std::span(block.askew).first(std::min(block.askew.size(), mostFaces))) {
                const model::FaceShape shape(document_, document_.faces[face]);
                const auto corner =
                    std::ranges::find_if(own_.vertices, [&](model::VertexId vertex) { return liesOn(shape, vertex); });
                if (corner != own_.vertices.end()) {
                    const model::Loop& outline = document_.faces[face].loops[0];
                    const auto [a, b, c] = geometry::widestTriangle(positionsOf(document_, outline));
                    add({.type = ConstraintType::onFace,
                         .vertices = {*corner, outline[a], outline[b], outline[c]},
                         .isAutomatic = true},
                        Reach::body);
                }
            }
        }
    }

    [[nodiscard]] bool liesOn(const model::FaceShape& shape, model::VertexId vertex) const {
        return std::abs(shape.plane.heightOf(document_.at(vertex))) <= near_ &&
               shape.covers(document_.at(vertex), near_);
    }

    /// Faces that steps have made have no vertices that the solver knows, but they have names.
    [[nodiscard]] std::vector<Constraint> restsOnMadeFaces() {
        std::vector<Constraint> rests;
        if (document_.recipe.empty()) {
            return rests;
        }
        construct::Evaluator evaluator;
        const model::Document drawn = document_;
        const construct::Built built = build(drawn, evaluator, construct::roughly);
        const SolidNames names(drawn, built);
        for (const Flank& own : own_.flanks) {
            for (const auto& [face, surface] : built.surfaceOfFace) {
                const solid::Surface& made = built.surfaces[model::number(surface)];
                const geometry::Box bounds = boundsOf(built.solid, built.solid.faces[face]);
                const model::Step* maker = construct::stepLabelled(drawn.recipe, made.name);
                if (maker == nullptr || !made.isFlat() || maker->operation == "seat" ||
                    std::abs(bounds.low[own.axis] - own.at) > near_ ||
                    std::abs(bounds.high[own.axis] - own.at) > near_ ||
                    !areInLine(bounds, own.bounds, own.axis, near_)) {
                    continue;
                }
                if (const NamedPlane plane = names.planeOf(face);
                    plane.plane.normal[own.axis] * own.sense < 0 && plane.name.text != "plane_at") {
                    rests.push_back({.name = "gap",
                                     .type = ConstraintType::fromPlane,
                                     .vertices = {own.corners[0]},
                                     .value = "0",
                                     .axis = plane.plane.normal,
                                     .at = plane.plane.origin,
                                     .plane = textOf(plane.name, document_),
                                     .isAutomatic = true});
                    break;
                }
            }
        }
        return rests;
    }

    void addFlushFaces() {
        std::vector<const Flank*> held;
        forEachPair([&](const Flank& own, const Flank& other) {
            if (std::abs(own.at - other.at) <= near_ && !model::includes(held, &own)) {
                add(flushOf(own, other), Reach::body);
                held.push_back(&own);
            }
        });
    }

    /// From `a` to the body's own `b` is as far as from `c` to `d`, if it is.
    void addIfEven(const Flank* a, const Flank* b, const Flank* c, const Flank* d) {
        if (a != nullptr && b != nullptr && c != nullptr && d != nullptr && std::abs(b->at - a->at) > near_ &&
            std::abs(b->at - a->at - (d->at - c->at)) <= near_) {
            const auto [first, second] = cornersBetween(document_, *a, *b);
            const auto [third, fourth] = cornersBetween(document_, *c, *d);
            add({.type = ConstraintType::even,
                 .vertices = {first, second, third, fourth},
                 .axis = geometry::axisVector(b->axis),
                 .isAutomatic = true},
                Reach::body);
        }
    }

    /// The nearest body beyond that end of the box, of those in line with this one.
    [[nodiscard]] const Block* nextFrom(const geometry::Box& box, std::size_t axis, double sense) const {
        const Block* next = nullptr;
        double least = geometry::infinity;
        for (const std::vector<Block>* blocks : {&neighbours_, &strangers_}) {
            for (const Block& block : *blocks) {
                const double gap =
                    sense < 0 ? box.low[axis] - block.bounds.high[axis] : block.bounds.low[axis] - box.high[axis];
                if (gap > -near_ && gap < least && areInLine(block.bounds, own_.bounds, axis, near_)) {
                    least = gap;
                    next = &block;
                }
            }
        }
        return next;
    }

    void addEqualGaps(std::size_t axis) {
        const auto endOf = [&](const Block* block, double sense) {
            return block == nullptr ? nullptr : block->end(axis, sense);
        };
        for (const double sense : {-1, 1}) {
            const Flank* own = own_.end(axis, sense);
            const Block* next = nextFrom(own_.bounds, axis, sense);
            // Midway between two bodies, or the next in a row.
            addIfEven(endOf(next, -sense), own, own_.end(axis, -sense),
                      endOf(nextFrom(own_.bounds, axis, -sense), sense));
            addIfEven(endOf(next, -sense), own,
                      endOf(next == nullptr ? nullptr : nextFrom(next->bounds, axis, sense), -sense),
                      endOf(next, sense));
            for (const Block& host : neighbours_) {
                // Centred on a body, ending at its middle, or opposite another on it.
                addIfEven(host.end(axis, sense), own, own_.end(axis, -sense), host.end(axis, -sense));
                addIfEven(host.end(axis, sense), own, own, host.end(axis, -sense));
                std::ranges::for_each(neighbours_, [&](const Block& twin) {
                    addIfEven(&twin == &host ? nullptr : host.end(axis, sense), own, twin.end(axis, -sense),
                              host.end(axis, -sense));
                });
            }
        }
    }

    void addSizes(std::size_t axis) {
        const Flank* base = own_.end(axis, -1);
        for (const Flank& flank : isBoxLike() && base != nullptr ? std::span(own_.flanks) : std::span<const Flank>{}) {
            if (flank.axis == axis && flank.at - base->at > near_) {
                add(sizeBetween(*base, flank), Reach::body);
            }
        }
    }

    [[nodiscard]] Constraint sizeBetween(const Flank& base, const Flank& flank) const {
        Constraint size = distanceOf(base, flank, own_.nameOfSize(base.axis));
        if (distance(document_.at(size.vertices[0]), document_.at(size.vertices[1])) <= flank.at - base.at + near_) {
            size.type = ConstraintType::distance;
            size.axis = {};
        }
        return size;
    }

    void addNearestDistance(std::size_t axis) {
        std::optional<Constraint> best;
        double least = geometry::infinity;
        for (const double sense : {-1, 1}) {
            const Flank* own = own_.end(axis, sense);
            const Block* next = nextFrom(own_.bounds, axis, sense);
            std::vector<const Flank*> others{next == nullptr ? nullptr : next->end(axis, -sense)};
            std::ranges::for_each(neighbours_, [&](const Block& host) { others.push_back(host.end(axis, sense)); });
            for (const Flank* other : others) {
                if (own != nullptr && other != nullptr && std::abs(own->at - other->at) < least - near_) {
                    least = std::abs(own->at - other->at);
                    best = distanceOf(*other, *own, "gap");
                }
            }
        }
        if (best && !neighbours_.empty()) {
            add(std::move(*best), Reach::body);
        }
    }

    model::Document& document_;
    const Placing& placing_;
    Block own_;
    double near_;
    std::vector<Block> neighbours_, strangers_;
    std::optional<std::size_t> modelFreedom_, bodyFreedom_;
};

} // namespace

void holdAgainstOthers(model::Document& document, const Placing& placing) {
    Holder(document, placing).run();
}

model::VertexId hangerOf(const Constraint& constraint) {
    switch (constraint.type) {
    case ConstraintType::flush:
    case ConstraintType::onFace:
    case ConstraintType::fromPlane: return constraint.vertices[0];
    case ConstraintType::even:
    case ConstraintType::alike:
    case ConstraintType::offset: return constraint.vertices[1];
    default: return {};
    }
}

bool isBroken(const model::Document& document, const Constraint& constraint) {
    const std::vector<Vec3> at = positionsOf(document, constraint.vertices);
    const auto exceeds = [near = 100 * nearnessIn(document)](double miss) { return std::abs(miss) > near; };
    switch (constraint.type) {
    case ConstraintType::flush: return exceeds(dot(at[1] - at[0], unit(constraint.axis)));
    case ConstraintType::even: return exceeds(dot(at[1] - at[0] - (at[3] - at[2]), unit(constraint.axis)));
    case ConstraintType::onFace: return exceeds(dot(at[0] - at[1], unit(cross(at[2] - at[1], at[3] - at[1]))));
    case ConstraintType::alike: {
        const model::Motion mirror{.mirrorNormal = unit(constraint.axis)};
        for (std::size_t i = 2; i < at.size(); i += 2) {
            if (exceeds(distance(mirror.turn(at[i] - at[0]), at[i + 1] - at[1]))) {
                return true;
            }
        }
        return false;
    }
    default: return false;
    }
}

std::size_t giveWay(model::Document& document, const model::Document& before, Giving giving) {
    const auto hasMoved = [&](model::VertexId vertex) {
        return before.vertices.contains(vertex) && document.at(vertex) != before.at(vertex);
    };
    std::vector<model::ConstraintId> gone;
    for (Constraint& constraint : document.constraints) {
        const model::VertexId hanger = hangerOf(constraint);
        if (hanger == model::VertexId{} || !before.constraints.contains(constraint.id) ||
            (giving == Giving::own && !hasMoved(hanger))) {
            continue;
        }
        const Constraint& old = before.constraints[constraint.id];
        const bool isOutdated =
            isDimension(constraint) && constraint.relation == model::Relation::equal && constraint.value == old.value &&
            std::abs(measure(document, constraint) - measure(before, old)) > 100 * nearnessIn(document);
        if (isBroken(document, constraint) || (isOutdated && (constraint.isAutomatic || giving == Giving::all))) {
            gone.push_back(constraint.id);
        } else if (isOutdated && !model::plainNumber(constraint.value)) {
            throw model::InputError(fmt::format(
                R"(that would change "{}", which is set to {}. Change that instead, or hold Ctrl to let go of it)",
                constraint.name, constraint.value));
        } else if (isOutdated) {
            constraint.value = valueText(measure(document, constraint));
        }
    }
    const auto snaps =
        std::ranges::count_if(gone, [&](model::ConstraintId id) { return !isDimension(document.constraints[id]); });
    removeConstraints(document, gone);
    return static_cast<std::size_t>(snaps);
}

} // namespace knarr::actions
