#include "solve/substitution.hpp"

#include "geometry/disjoint_sets.hpp"

namespace knarr::solve {

Substitution::Substitution(const System& system) : groups_(system.values.size()), kept_(system.equations.size()) {
    const std::size_t count = system.values.size();
    const std::size_t ground = count;
    const auto nodeOf = [&](std::size_t variable) { return system.isKnown(variable) ? ground : variable; };
    for (std::size_t variable = 0; variable < count; ++variable) {
        groups_[variable] = system.isKnown(variable) ? nowhere : variable;
    }
    // Earlier links win, so that it is the later of two equal constraints that counts as redundant.
    std::vector<std::size_t> links;
    std::optional<geometry::DisjointSets> tied;
    for (std::size_t i = 0; i < system.equations.size(); ++i) {
        if (system.equations[i].form == Equation::Form::link) {
            const std::span<const std::size_t> ends = system.inputsOf(system.equations[i]);
            kept_[i] = (tied ? *tied : tied.emplace(count + 1)).join(nodeOf(ends[0]), nodeOf(ends[1]));
            links.insert(links.end(), kept_[i] ? 1 : 0, i);
        }
    }
    if (!links.empty()) {
        const geometry::Buckets<Follower> neighbours(count + 1, [&](auto put) {
            for (const std::size_t link : links) {
                const std::span<const std::size_t> ends = system.inputsOf(system.equations[link]);
                put(nodeOf(ends[0]), Follower{ends[1], link});
                put(nodeOf(ends[1]), Follower{ends[0], link});
            }
        });
        std::vector<bool> reached(count + 1);
        for (std::size_t turn = 0; turn <= count; ++turn) {
            const std::size_t root = turn == 0 ? ground : turn - 1;
            std::size_t next = followers_.size();
            for (std::size_t node = root; !reached[root] || next < followers_.size();) {
                node = reached[root] ? followers_[next++].variable : root;
                reached[node] = true;
                for (const Follower& follower : neighbours[node]) {
                    if (!reached[nodeOf(follower.variable)]) {
                        groups_[follower.variable] = root == ground ? nowhere : root;
                        followers_.push_back(follower);
                    }
                }
            }
        }
    }
    members_ = {count, [&](auto put) {
                    for (std::size_t variable = 0; variable < count; ++variable) {
                        if (groups_[variable] != nowhere) {
                            put(groups_[variable], variable);
                        }
                    }
                }};
}

void Substitution::apply(const System& system, Values& values) const {
    double moment = 0;
    for (std::size_t i = 0; i < followers_.size(); ++i) {
        const auto [variable, index] = followers_[i];
        const Equation& link = system.equations[index];
        const std::size_t* inputs = &system.inputs[link.firstInput];
        const double* coefficients = &system.coefficients[link.firstInput];
        const std::size_t own = inputs[0] == variable ? 0 : 1;
        const double offset = link.inputCount > 2 ? coefficients[2] * values[inputs[2]] : 0;
        const double place = values[inputs[1 - own]] - offset / coefficients[own];
        const std::size_t group = groups_[variable];
        moment += group == nowhere ? 0 : system.weights[variable] * (place - values[variable]);
        values[variable] = place;
        // The root has stood still so far: move the whole group back to its old centre of weight.
        if (moment != 0 && (i + 1 == followers_.size() || groups_[followers_[i + 1].variable] != group)) {
            double weight = 0;
            for (const std::size_t member : members_[group]) {
                weight += system.weights[member];
            }
            for (const std::size_t member : members_[group]) {
                values[member] -= moment / weight;
            }
            moment = 0;
        }
    }
}

} // namespace knarr::solve
