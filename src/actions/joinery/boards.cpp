#include "actions/joinery/boards.hpp"

#include "actions/joinery/blocks.hpp"
#include "actions/joinery/copies.hpp"
#include "actions/joinery/holding.hpp"
#include "construct/authoring.hpp"
#include "model/bodies.hpp"
#include "model/error.hpp"
#include "model/expression.hpp"
#include "model/measure.hpp"
#include "model/names.hpp"
#include "model/shaping/primitives.hpp"
#include "solve/values.hpp"

#include <fmt/core.h>

namespace knarr::actions {
namespace {

using model::Constraint;
using model::ConstraintType;
using model::VertexId;

/// Those that have one of the vertices, then the rest.
std::array<std::vector<Block>, 2> blocksPartedBy(const model::Document& document, std::span<const VertexId> vertices) {
    std::array<std::vector<Block>, 2> parts;
    for (Block& block : blocksOf(document)) {
        const bool isChosen = std::ranges::any_of(vertices, [&](VertexId vertex) { return block.has(vertex); });
        parts.at(isChosen ? 0 : 1).push_back(std::move(block));
    }
    return parts;
}

struct Joint {
    Flank end, host;
};

/// A shelf goes into both sides but not into the back, a panel into all of its frame, and a lid into what it lies on.
std::vector<Joint> jointsOf(const model::Document& document, std::span<const VertexId> bodies) {
    const auto [chosen, others] = blocksPartedBy(document, bodies);
    const double near = nearnessIn(document);
    std::vector<Joint> joints;
    for (const Block& block : chosen) {
        std::vector<Joint> all;
        for (const Flank& end : block.flanks) {
            for (const Block& other : others) {
                const auto host = std::ranges::find_if(other.flanks, [&](const Flank& flank) {
                    return areFaceToFace(end, flank, near) && flank.bounds.grown(near).holds(end.bounds);
                });
                if (host != other.flanks.end()) {
                    all.push_back({end, *host});
                    break;
                }
            }
        }
        const std::array<std::size_t, 3> axes = block.axesBySize();
        const std::size_t known = joints.size();
        std::ranges::copy_if(all, std::back_inserter(joints), [&](const Joint& joint) {
            const auto isOpposite = [&](const Joint& other) {
                return other.end.axis == joint.end.axis && other.end.sense != joint.end.sense;
            };
            return joint.end.axis == axes[2] || (joint.end.axis == axes[1] && std::ranges::any_of(all, isOpposite));
        });
        if (joints.size() == known) {
            std::ranges::move(all, std::back_inserter(joints));
        }
    }
    return joints;
}

model::Document withEndsMoved(model::Document document, std::span<const Joint> joints, double depth) {
    for (const Joint& joint : joints) {
        std::ranges::for_each(joint.end.corners, [&](VertexId corner) {
            document.vertices[corner].at[joint.end.axis] = joint.end.at + joint.end.sense * depth;
        });
    }
    return document;
}

} // namespace

std::vector<VertexId> addBoard(model::Document& document, const geometry::Box& box) {
    model::Document board = model::makeBox({1, 1, 1});
    for (model::Vertex& vertex : board.vertices) {
        for (std::size_t axis = 0; axis < 3; ++axis) {
            vertex.at[axis] = (vertex.at[axis] == 0 ? box.low : box.high)[axis];
        }
    }
    std::string name;
    for (int count = 1; name.empty() || std::ranges::count(document.bodyNames, name, &model::BodyName::name) > 0;
         ++count) {
        name = fmt::format("Board {}", count);
    }
    std::vector<VertexId> vertices = addCopy(document, board, allVerticesOf(board));
    const model::BodyId body = document.bodyNames.add({.name = name});
    std::ranges::for_each(vertices, [&](VertexId vertex) { document.vertices[vertex].body = body; });
    return vertices;
}

void holdBoard(model::Document& document, const std::vector<VertexId>& board, const std::array<std::string, 3>& sizes,
               bool snaps) {
    const Block block(document, board);
    Placing placing{.body = board, .snaps = snaps, .getsSizes = true};
    for (std::size_t axis = 0; axis < 3; ++axis) {
        if (!sizes.at(axis).empty()) {
            const auto [from, to] = cornersBetween(document, *block.end(axis, -1), *block.end(axis, 1));
            placing.asked.push_back({.name = block.nameOfSize(axis),
                                     .type = ConstraintType::distance,
                                     .vertices = {from, to},
                                     .value = sizes.at(axis)});
        }
    }
    holdAgainstOthers(document, placing);
}

bool haveEndsToSink(const model::Document& document, std::span<const VertexId> bodies) {
    return !jointsOf(document, bodies).empty();
}

void sinkEnds(model::Document& document, std::span<const VertexId> bodies, const std::string& depth) {
    const std::vector<Joint> joints = jointsOf(document, bodies);
    const double value = solve::evaluate(document, depth);
    if (joints.empty() || !(value > 0)) {
        throw model::InputError(joints.empty() ? "no end of it lies against another body"
                                               : "the depth must be above zero");
    }
    giveOwnSizes(document, linksBrokenIn(withEndsMoved(document, joints, value)));
    const std::string name = construct::addVariable(document, "seat_depth", depth);
    const std::string term = model::isValidName(name) ? name : '(' + name + ')';
    const model::Document before = std::exchange(document, withEndsMoved(document, joints, value));
    std::vector<model::ConstraintId> broken;
    for (Constraint& constraint : document.constraints) {
        const bool isSet = isDimension(constraint) && constraint.relation == model::Relation::equal;
        if (const long times =
                isSet ? std::lround((measure(document, constraint) - measure(before, constraint)) / value) : 0;
            times != 0) {
            constraint.value += fmt::format(" {} {}{}", times < 0 ? '-' : '+',
                                            std::abs(times) == 1 ? "" : fmt::format("{}*", std::abs(times)), term);
        }
        broken.insert(broken.end(), isBroken(document, constraint) ? 1 : 0, constraint.id);
    }
    removeConstraints(document, broken);
    const auto [sunk, others] = blocksPartedBy(document, bodies);
    for (const Block& block : sunk) {
        Placing placing{.body = block.vertices};
        for (const auto& [end, host] : joints) {
            if (const auto [there, here] = cornersBetween(document, host, end); block.has(here)) {
                placing.asked.push_back({.name = "housed",
                                         .type = ConstraintType::offset,
                                         .vertices = {there, here},
                                         .value = name,
                                         .axis = end.sense * geometry::axisVector(end.axis) + Vec3{}});
            }
        }
        holdAgainstOthers(document, placing);
    }
}

std::vector<VertexId> spaceEvenly(model::Document& document, std::span<const VertexId> bodies) {
    auto [row, others] = blocksPartedBy(document, bodies);
    if (row.empty()) {
        throw model::InputError("first select the drawn bodies to space");
    }
    geometry::Box centres;
    std::ranges::for_each(row, [&](const Block& block) { centres.add(block.bounds.centre()); });
    const std::size_t axis = row.size() == 1 ? row[0].axesBySize()[0] : dominantAxis(centres.high - centres.low);
    const auto lowOf = [&](const Block& block) { return block.bounds.low[axis]; };
    const double near = nearnessIn(document);
    std::erase_if(others,
                  [&, &row = row](const Block& block) { return !areInLine(block.bounds, row[0].bounds, axis, near); });
    std::ranges::sort(row, {}, lowOf);
    std::ranges::sort(others, {}, lowOf);
    const auto first = std::ranges::lower_bound(others, lowOf(row.front()), {}, lowOf);
    if (const auto last = std::ranges::upper_bound(others, lowOf(row.back()), {}, lowOf);
        first != others.begin() && last != others.end()) {
        row.insert(row.begin(), *(first - 1));
        row.push_back(*last);
    }
    if (row.size() < 3 || std::ranges::any_of(row, [&](const Block& block) {
            return block.end(axis, -1) == nullptr || block.end(axis, 1) == nullptr;
        })) {
        throw model::InputError("select boards that lie between two others, or three or more in a row");
    }
    double room = lowOf(row.back()) - row.front().bounds.high[axis];
    std::for_each(row.begin() + 1, row.end() - 1,
                  [&](const Block& block) { room -= block.bounds.high[axis] - lowOf(block); });
    if (room < 0) {
        throw model::InputError("there is no room for them between the outer two");
    }
    std::vector<VertexId> moved;
    std::vector<model::ConstraintId> placed;
    double from = row.front().bounds.high[axis];
    for (std::size_t i = 1; i + 1 < row.size(); ++i) {
        const Block& block = row[i];
        const double shift = from + room / static_cast<double>(row.size() - 1) - lowOf(block);
        from = block.bounds.high[axis] + shift;
        applyMotion(document, block.vertices, {shift * geometry::axisVector(axis)});
        std::ranges::copy(block.vertices, std::back_inserter(moved));
        for (const Constraint& constraint : document.constraints) {
            const bool hangsIt =
                block.has(hangerOf(constraint)) && constraint.type != ConstraintType::alike &&
                constraint.axis[axis] != 0 &&
                !std::ranges::all_of(constraint.vertices, [&](VertexId vertex) { return block.has(vertex); });
            placed.insert(placed.end(), hangsIt ? 1 : 0, constraint.id);
        }
    }
    removeConstraints(document, placed);
    for (std::size_t i = 1; i + 1 < row.size(); ++i) {
        const auto [a, b] = cornersBetween(document, *row[i - 1].end(axis, 1), *row[i].end(axis, -1));
        const auto [c, d] = cornersBetween(document, *row[i].end(axis, 1), *row[i + 1].end(axis, -1));
        addConstraint(document,
                      {.type = ConstraintType::even, .vertices = {a, b, c, d}, .axis = geometry::axisVector(axis)});
    }
    return moved;
}

} // namespace knarr::actions
