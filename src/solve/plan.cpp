#include "solve/plan.hpp"

#include "geometry/disjoint_sets.hpp"
#include "solve/orientation.hpp"

namespace knarr::solve {
namespace {

/// Calls `visit(group)` once for each group that the equation depends on.
template <class Visit>
void forEachGroup(const System& system, const Substitution& substitution, std::size_t index,
                  std::vector<std::size_t>& lastSeenIn, Visit visit) {
    const Equation& equation = system.equations[index];
    const std::span<const std::size_t> inputs = system.inputsOf(equation);
    const bool isDifference =
        equation.form == Equation::Form::link ||
        (equation.form == Equation::Form::linear && inputs.size() == 3 && system.isKnown(inputs[2]));
    if (isDifference && substitution.groupOf(inputs[0]) == substitution.groupOf(inputs[1])) {
        return;
    }
    for (const std::size_t input : inputs) {
        if (const std::size_t group = substitution.groupOf(input); group != nowhere && lastSeenIn[group] != index) {
            lastSeenIn[group] = index;
            visit(group);
        }
    }
}

geometry::Buckets<std::size_t> groupsByEquation(const System& system, const Substitution& substitution,
                                                bool withInequalities) {
    return {system.equations.size(), [&](auto put) {
                std::vector<std::size_t> lastSeenIn(system.values.size(), nowhere);
                for (std::size_t index = 0; index < system.equations.size(); ++index) {
                    if (withInequalities || !system.equations[index].inequality) {
                        forEachGroup(system, substitution, index, lastSeenIn,
                                     [&](std::size_t group) { put(index, group); });
                    }
                }
            }};
}

/// Appends a cluster for each connected part of the groups that are in none yet.
void addFreeParts(const geometry::Buckets<std::size_t>& groupsOf, std::vector<Cluster>& clusters,
                  std::vector<std::size_t>& clusterOf) {
    geometry::DisjointSets parts(clusterOf.size());
    std::vector<bool> used(clusterOf.size());
    for (std::size_t equation = 0; equation < groupsOf.size(); ++equation) {
        std::size_t first = nowhere;
        for (const std::size_t group : groupsOf[equation]) {
            if (clusterOf[group] == nowhere) {
                first = first == nowhere ? group : first;
                parts.join(first, group);
                used[group] = true;
            }
        }
    }
    for (std::size_t group = 0; group < used.size(); ++group) {
        if (used[group]) {
            const std::size_t root = parts.find(group);
            if (root == group) {
                clusters.emplace_back();
            }
            clusterOf[group] = root == group ? clusters.size() - 1 : clusterOf[root];
            clusters[clusterOf[group]].unknowns.push_back(group);
        }
    }
}

} // namespace

Plan makePlan(const System& system, const Substitution& substitution, Planning planning) {
    const std::size_t count = system.values.size();
    const geometry::Buckets<std::size_t> groupsOf = groupsByEquation(system, substitution, true);
    // Without a known coordinate the whole model can drift, and no vertex is determined.
    const bool anchored = std::ranges::any_of(system.inputs, [&](std::size_t input) {
        return input < 3 * system.vertexCount && substitution.groupOf(input) == nowhere;
    });
    std::vector<Cluster> clusters;
    if (planning == Planning::ordered && anchored) {
        const bool allEqualities = std::ranges::none_of(system.equations, &Equation::inequality);
        clusters = determinedClusters(allEqualities ? groupsOf : groupsByEquation(system, substitution, false), count);
    }
    Plan plan;
    plan.determined.resize(count);
    std::vector<std::size_t> clusterOf(count, nowhere);
    const std::size_t determinedCount = clusters.size();
    for (std::size_t i = 0; i < determinedCount; ++i) {
        clusters[i].equations.clear();
        for (const std::size_t group : clusters[i].unknowns) {
            clusterOf[group] = i;
            plan.determined[group] = true;
        }
    }
    addFreeParts(groupsOf, clusters, clusterOf);
    for (std::size_t equation = 0; equation < groupsOf.size(); ++equation) {
        std::size_t latest = 0;
        for (const std::size_t group : groupsOf[equation]) {
            latest = std::max(latest, clusterOf[group]);
        }
        if (!substitution.keeps(equation)) {
            (groupsOf[equation].empty() ? plan.checks : clusters[latest].equations).push_back(equation);
        }
    }
    for (std::size_t group = 0; group < count; ++group) {
        plan.looseGroups += substitution.groupOf(group) == group && clusterOf[group] == nowhere ? 1U : 0U;
    }
    std::ranges::fill(clusterOf, nowhere);
    plan.blocks.reserve(clusters.size());
    for (std::size_t i = 0; i < clusters.size(); ++i) {
        plan.blocks.emplace_back(system, substitution, std::move(clusters[i].equations),
                                 std::move(clusters[i].unknowns), i < determinedCount, clusterOf);
    }
    return plan;
}

} // namespace knarr::solve
