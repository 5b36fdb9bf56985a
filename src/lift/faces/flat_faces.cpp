#include "lift/faces/flat_faces.hpp"

#include "interpret/branch_and_bound.hpp"

#include <map>
#include <utility>

namespace knarr::lift {
namespace {

using interpret::faceCountBit;

/// A vertex, and two of its edges in order.
using Arc = std::array<std::size_t, 3>;

Arc arcOf(const FlatCycle& cycle, std::size_t i) {
    const auto [low, high] =
        std::minmax(cycle.edges[i], cycle.edges[(i + cycle.edges.size() - 1) % cycle.edges.size()]);
    return {cycle.vertices[i], low, high};
}

/// Every reading takes as many arcs at a vertex as it has edges, and at three edges the same arcs. Taking the least
/// that each can cost off the cycles changes no order, and makes the search's bound tight.
void chargeCycles(const Figure& figure, std::span<const FlatCycle> cycles, interpret::Problem& problem) {
    const auto placeOf = [&](const FlatCycle& cycle, std::size_t i) {
        return figure.spokes[cycle.vertices[i]].size() == 3 ? arcOf(cycle, i) : Arc{cycle.vertices[i]};
    };
    std::map<Arc, double> least;
    for (const FlatCycle& cycle : cycles) {
        const double share = cycle.cost / static_cast<double>(cycle.edges.size());
        for (std::size_t i = 0; i < cycle.edges.size(); ++i) {
            double& known = least.try_emplace(placeOf(cycle, i), share).first->second;
            known = std::min(known, share);
        }
    }
    for (std::size_t choice = 0; choice < cycles.size(); ++choice) {
        double cost = cycles[choice].cost;
        for (std::size_t i = 0; i < cycles[choice].edges.size(); ++i) {
            cost -= least[placeOf(cycles[choice], i)];
        }
        problem.charge(choice, std::llround(cost * interpret::point));
    }
}

/// Winds the rings so that neighbours run opposite ways along their edge. False on a one-sided surface.
bool windAlike(std::vector<Ring>& rings) {
    std::map<std::array<std::size_t, 2>, std::vector<std::pair<std::size_t, bool>>> uses;
    for (std::size_t ring = 0; ring < rings.size(); ++ring) {
        for (std::size_t i = 0; i < rings[ring].size(); ++i) {
            const std::size_t a = rings[ring][i];
            const std::size_t b = rings[ring][(i + 1) % rings[ring].size()];
            uses[{std::min(a, b), std::max(a, b)}].emplace_back(ring, a < b);
        }
    }
    std::vector<int> senses(rings.size());
    senses[0] = 1;
    for (bool spreads = true; std::exchange(spreads, false);) {
        for (const auto& [edge, pair] : uses) {
            int& first = senses[pair[0].first];
            int& second = senses[pair[1].first];
            const int relation = pair[0].second == pair[1].second ? -1 : 1;
            if (first * second == -relation) {
                return false;
            }
            if ((first == 0) != (second == 0)) {
                (first == 0 ? first : second) = relation * (first + second);
                spreads = true;
            }
        }
    }
    for (std::size_t ring = 0; ring < rings.size(); ++ring) {
        std::reverse(rings[ring].begin(), senses[ring] < 0 ? rings[ring].end() : rings[ring].begin());
    }
    return true;
}

} // namespace

FlatFaces findFlatFaces(const Sketch& sketch, const Body& body, int accidents, std::size_t count,
                        interpret::Budget& budget) {
    const std::vector<FlatCycle> cycles = findFlatCycles(sketch, body, accidents, budget);
    std::vector<std::vector<std::size_t>> onEdge(sketch.figure.edges.size());
    std::map<Arc, std::vector<std::size_t>> onArc;
    for (std::size_t choice = 0; choice < cycles.size(); ++choice) {
        for (std::size_t i = 0; i < cycles[choice].edges.size(); ++i) {
            onEdge[cycles[choice].edges[i]].push_back(choice);
            onArc[arcOf(cycles[choice], i)].push_back(choice);
        }
    }
    FlatFaces result;
    std::ranges::copy_if(body.edges, std::back_inserter(result.troubledEdges),
                         [&](std::size_t edge) { return onEdge[edge].size() < 2; });
    if (!result.troubledEdges.empty()) {
        return result;
    }
    interpret::Problem problem(cycles.size(), interpret::Bias::neutral, false);
    chargeCycles(sketch.figure, cycles, problem);
    using interpret::Rule;
    for (const std::size_t edge : body.edges) {
        problem.addRule({.kind = Rule::Kind::edge, .edge = edge, .label = {.allowed = faceCountBit(2)}}, onEdge[edge]);
    }
    for (const auto& [arc, choices] : onArc) {
        if (sketch.figure.spokes[arc[0]].size() == 3) {
            problem.addRule({.kind = Rule::Kind::edge, .edge = arc[1], .label = {.allowed = faceCountBit(1)}}, choices);
            continue;
        }
        for (std::size_t i = 1; i < choices.size(); ++i) {
            problem.addRule({.kind = Rule::Kind::both, .edge = arc[1]}, std::span(choices).first(i),
                            std::span(choices).subspan(i, 1));
        }
    }
    const interpret::SearchResult found = interpret::findCheapest(problem, count, budget);
    for (const interpret::Labeling& labeling : found.labelings) {
        std::vector<Ring> rings;
        std::ranges::for_each(labeling.taken, [&](std::size_t choice) { rings.push_back(cycles[choice].vertices); });
        if (windAlike(rings)) {
            result.labelings.push_back(std::move(rings));
        }
    }
    result.troubledEdges.assign(found.troubledEdge == interpret::none ? 0 : 1, found.troubledEdge);
    return result;
}

} // namespace knarr::lift
