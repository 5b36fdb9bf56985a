#include "ranges/constraint_tree.hpp"

#include "geometry/disjoint_sets.hpp"
#include "geometry/tolerance.hpp"

#include <utility>

namespace knarr::ranges {
namespace {

using solve::nowhere;

/// An equation or bound on the difference of two coordinates along one axis.
bool isDifference(const solve::System& system, const solve::Equation& equation) {
    const std::span<const std::size_t> inputs = system.inputsOf(equation);
    const bool isBound = equation.form == solve::Equation::Form::linear && equation.inequality && inputs.size() == 3 &&
                         system.isKnown(inputs[2]);
    return (equation.form == solve::Equation::Form::link || isBound) &&
           std::max(inputs[0], inputs[1]) < 3 * system.vertexCount;
}

} // namespace

bool isRectilinear(const model::Document& document, const solve::System& system) {
    geometry::DisjointSets level(3 * system.vertexCount);
    for (const solve::Equation& equation : system.equations) {
        if (!isDifference(system, equation)) {
            return false;
        }
        if (equation.inputCount == 2) {
            level.join(system.inputsOf(equation)[0], system.inputsOf(equation)[1]);
        }
    }
    return std::ranges::all_of(document.edges, [&](const model::Edge& edge) {
        const std::size_t a = 3 * document.vertices.rank(edge.ends[0]);
        const std::size_t b = 3 * document.vertices.rank(edge.ends[1]);
        return std::ranges::count_if(std::array{0U, 1U, 2U},
                                     [&](std::size_t k) { return level.find(a + k) == level.find(b + k); }) >= 2;
    });
}

ConstraintTree::ConstraintTree(const model::Document& document, const solve::System& system, std::size_t axis)
    : axis_(axis) {
    findNodes(document, system);
    findLinks(system);
    constraintStops_ = stops_.size();
}

void ConstraintTree::findNodes(const model::Document& document, const solve::System& system) {
    geometry::DisjointSets together(system.vertexCount);
    for (const solve::Equation& equation : system.equations) {
        if (const std::span<const std::size_t> ends = system.inputsOf(equation);
            ends.size() == 2 && ends[0] % 3 == axis_) {
            together.join(ends[0] / 3, ends[1] / 3);
        }
    }
    // Locked vertices are at different coordinates, but never move apart.
    for (std::size_t vertex = 0, first = nowhere; vertex < system.vertexCount; ++vertex) {
        if (document.vertices.atRank(vertex).locked) {
            together.join(first = std::min(first, vertex), vertex);
        }
    }
    nodeOf_.resize(system.vertexCount);
    for (std::size_t vertex = 0; vertex < nodeOf_.size(); ++vertex) {
        nodeOf_[vertex] = together.find(vertex) == vertex ? nodes_.size() : nodeOf_[together.find(vertex)];
        nodes_.resize(std::max(nodes_.size(), nodeOf_[vertex] + 1));
    }
}

void ConstraintTree::findLinks(const solve::System& system) {
    geometry::DisjointSets connected(nodes_.size());
    std::vector<std::size_t> treeLinks;
    for (const solve::Equation& equation : system.equations) {
        const std::span<const std::size_t> inputs = system.inputsOf(equation);
        if (inputs.size() != 3 || inputs[0] % 3 != axis_) {
            continue;
        }
        const bool rises = equation.scale * system.coefficients[equation.firstInput] > 0;
        const std::size_t from = nodeOf_[inputs[rises ? 1 : 0] / 3];
        const std::size_t to = nodeOf_[inputs[rises ? 0 : 1] / 3];
        if (equation.inequality) {
            stops_.push_back({from,
                              to,
                              std::max(system.residual(equation, system.values), 0.0),
                              Obstacle::Kind::bound,
                              {},
                              equation.owner});
            continue;
        }
        linkOf_[equation.owner] = links_.size();
        links_.push_back({equation.owner, from, to, system.values[inputs[2]]});
        if (connected.join(from, to)) {
            treeLinks.push_back(links_.size() - 1);
        } else {
            verdict_ = Verdict::overConstrained;
            stops_.insert(stops_.end(), {{from, to, 0, Obstacle::Kind::held, {}, equation.owner},
                                         {to, from, 0, Obstacle::Kind::held, {}, equation.owner}});
        }
    }
    if (treeLinks.size() + 1 < nodes_.size()) {
        verdict_ = Verdict::underConstrained;
    } else if (!nodes_.empty()) {
        plant(treeLinks);
    }
}

/// Roots the tree where no branch has more than half of it, and numbers it so that a subtree is an interval.
void ConstraintTree::plant(const std::vector<std::size_t>& treeLinks) {
    const geometry::Buckets<std::size_t> linksAt(nodes_.size(), [&](auto put) {
        for (const std::size_t link : treeLinks) {
            put(links_[link].from, link);
            put(links_[link].to, link);
        }
    });
    const auto numberFrom = [&](std::size_t root) {
        byNumber_.clear();
        nodes_[root].parent = nowhere;
        nodes_[root].low = 0;
        for (std::vector<std::pair<std::size_t, std::size_t>> path{{root, 0}}; !path.empty();) {
            const auto [node, next] = path.back();
            if (next == linksAt[node].size()) {
                nodes_[node].high = byNumber_.size();
                byNumber_.push_back(node);
                path.pop_back();
                continue;
            }
            Link& link = links_[linksAt[node][path.back().second++]];
            if (const std::size_t other = link.from + link.to - node; other != nodes_[node].parent) {
                link.child = other;
                nodes_[other].parent = node;
                nodes_[other].low = byNumber_.size();
                path.emplace_back(other, 0);
            }
        }
    };
    numberFrom(0);
    numberFrom(*std::ranges::find_if(
        byNumber_, [&](std::size_t node) { return 2 * (nodes_[node].high - nodes_[node].low + 1) > nodes_.size(); }));
}

void ConstraintTree::addGeometricStops(const model::Document& document, const model::Topology& topology) {
    const auto addStop = [&](Obstacle::Kind kind, Plate lower, Plate upper) {
        Stop stop{nodeOf_[document.vertices.rank(lower.vertex)],
                  nodeOf_[document.vertices.rank(upper.vertex)],
                  0,
                  kind,
                  {lower, upper}};
        const double gap = document.at(upper.vertex)[axis_] - document.at(lower.vertex)[axis_];
        if (stop.lower != stop.upper && gap > 0) {
            stop.gap = gap - gapOf(stop);
            stops_.push_back(stop);
        }
    };
    for (const model::Edge& edge : document.edges) {
        addStop(Obstacle::Kind::edgeCollapses, {{}, edge.id, edge.ends[0]}, {{}, edge.id, edge.ends[1]});
        addStop(Obstacle::Kind::edgeCollapses, {{}, edge.id, edge.ends[1]}, {{}, edge.id, edge.ends[0]});
    }
    for (const auto& [lower, upper] : visibilityPairs(document, topology, axis_)) {
        addStop(Obstacle::Kind::contact, lower, upper);
    }
}

/// A stop limits every dimension on the tree's path between its two nodes. Taking the stops from the nearest on, each
/// dimension is settled by the first that passes it, and skipped by all later ones.
void ConstraintTree::findAllLimits() {
    // A collapse is the better reason than the meeting that comes with it, so it wins a near tie.
    std::vector<std::pair<double, std::size_t>> byGap;
    byGap.reserve(stops_.size());
    for (const Stop& stop : stops_) {
        byGap.emplace_back(gapOf(stop) * (stop.kind == Obstacle::Kind::contact ? 1 + 1e-12 : 1), byGap.size());
    }
    std::sort(byGap.begin(), byGap.end());
    for (const std::size_t way : {0U, 1U}) {
        std::vector<std::size_t> unsettledAbove(nodes_.size());
        std::iota(unsettledAbove.begin(), unsettledAbove.end(), 0U);
        const auto unsettledFrom = [&](std::size_t node) {
            while (unsettledAbove[node] != node) {
                node = unsettledAbove[node] = unsettledAbove[unsettledAbove[node]];
            }
            return node;
        };
        for (Node& node : nodes_) {
            node.stops[way] = nowhere;
        }
        for (const auto& [gap, index] : byGap) {
            const std::size_t other = nodes_[way == 0 ? stops_[index].lower : stops_[index].upper].high;
            for (std::size_t node = unsettledFrom(way == 0 ? stops_[index].upper : stops_[index].lower);
                 other < nodes_[node].low || other > nodes_[node].high; node = unsettledFrom(node)) {
                nodes_[node].stops[way] = index;
                unsettledAbove[node] = nodes_[node].parent;
            }
        }
    }
}

Obstacle ConstraintTree::obstacleOf(const model::Document& document, const model::Topology& topology,
                                    const Stop& stop) const {
    if (stop.constraint != model::ConstraintId{}) {
        return {stop.kind, {document.constraints[stop.constraint].vertices, {}}, {}, {stop.constraint}};
    }
    Obstacle obstacle{stop.kind};
    for (std::size_t side = 0; side < (stop.kind == Obstacle::Kind::contact ? 2U : 1U); ++side) {
        const Plate& plate = stop.plates[side];
        if (plate.face != model::FaceId{}) {
            obstacle.faces.push_back(plate.face);
            obstacle.parts[side] = document.faces[plate.face].loops[0];
        } else {
            obstacle.parts[side] = {document.edges[plate.edge].ends[0], document.edges[plate.edge].ends[1]};
        }
    }
    if (stop.kind == Obstacle::Kind::edgeCollapses) {
        const auto isAtEitherEnd = [&](model::VertexId vertex) {
            return model::includes(std::array{stop.lower, stop.upper}, nodeOf_[document.vertices.rank(vertex)]);
        };
        for (const model::Topology::Use& use : topology.usesOf(stop.plates[0].edge)) {
            if (std::ranges::all_of(document.faces[use.face].loops[0], isAtEitherEnd)) {
                obstacle.kind = Obstacle::Kind::faceCollapses;
                obstacle.faces.push_back(use.face);
            }
        }
    }
    return obstacle;
}

std::array<std::optional<Limit>, 2> ConstraintTree::limitsOf(const model::Document& document,
                                                             const model::Topology& topology, const Driver& driver) {
    if (!std::exchange(seesGeometry_, true)) {
        addGeometricStops(document, topology);
    }
    if (!std::exchange(hasLimits_, true)) {
        findAllLimits();
    }
    const Link& link = links_[linkOf_.at(driver.dimension->id)];
    std::array<std::optional<Limit>, 2> limits;
    for (const std::size_t end : {0U, 1U}) {
        if (link.child == nowhere) {
            limits[end] = Limit{link.value, {Obstacle::Kind::held, {driver.dimension->vertices, {}}}};
        } else if (const std::size_t stop = nodes_[link.child].stops[link.child == link.to ? end : 1 - end];
                   stop != nowhere) {
            limits[end] = Limit{link.value + (end == 0 ? -1 : 1) * gapOf(stops_[stop]),
                                obstacleOf(document, topology, stops_[stop])};
        }
    }
    if (const double least = driver.domain().low;
        !std::isinf(least) && (!limits[0] || limits[0]->value < least - geometry::tolerance::contact * driver.scale)) {
        limits[0] = driver.endAt(least).limit;
    }
    return limits;
}

void ConstraintTree::change(model::ConstraintId dimension, double value) {
    Link& link = links_[linkOf_.at(dimension)];
    const double shift = (link.child == link.to ? 1 : -1) * (value - std::exchange(link.value, value));
    for (std::size_t number = link.child == nowhere ? 1 : nodes_[link.child].low;
         link.child != nowhere && number <= nodes_[link.child].high; ++number) {
        nodes_[byNumber_[number]].shift += shift;
    }
    hasLimits_ = false;
}

void ConstraintTree::forgetVisibility() {
    stops_.resize(constraintStops_);
    seesGeometry_ = hasLimits_ = false;
}

} // namespace knarr::ranges
