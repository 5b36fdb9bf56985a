#include "ranges/cluster_planner.hpp"

namespace knarr::ranges {
namespace {

class ClusterPlanner {
public:
    ClusterPlanner(const Framework& framework, const solve::Values* present)
        : framework_(framework), start_(framework.start), present_(present) {}

    std::optional<ClusterPlan> run(std::span<const std::size_t> wanted) {
        const auto hasAll = [](const std::vector<bool>& cluster, std::span<const std::size_t> vertices) {
            return std::ranges::all_of(vertices, [&](std::size_t vertex) { return cluster[vertex]; });
        };
        const auto finishes = [&] {
            plan_.clusterCount = clusters_.size();
            return hasAll(clusters_.back(), wanted);
        };
        if (!framework_.locked.empty()) {
            grow(framework_.locked, nullptr);
            if (finishes()) {
                return plan_;
            }
        }
        for (const Framework::Dimension& base : framework_.dimensions) {
            if (base.vertices.size() != 2 ||
                std::ranges::any_of(clusters_, [&](const auto& cluster) { return hasAll(cluster, base.vertices); })) {
                continue;
            }
            const std::size_t known = plan_.steps.size();
            grow({base.vertices[0]}, &base);
            if (finishes()) {
                // What is locked must end where it is.
                if (!framework_.locked.empty() && present_ != nullptr) {
                    grow(framework_.locked, nullptr);
                }
                return finishes() ? std::optional(plan_) : std::nullopt;
            }
            if (plan_.steps.size() == known + 1) {
                plan_.steps.pop_back();
                clusters_.pop_back();
            }
        }
        return std::nullopt;
    }

private:
    [[nodiscard]] std::size_t slotOf(std::size_t vertex, std::size_t cluster) const {
        return cluster * start_.size() + vertex;
    }
    [[nodiscard]] std::size_t own(std::size_t vertex) const { return slotOf(vertex, clusters_.size() - 1); }

    void add(SubProblem step) {
        clusters_.back()[step.slot % start_.size()] = true;
        plan_.steps.push_back(std::move(step));
    }

    void grow(const std::vector<std::size_t>& fixed, const Framework::Dimension* base) {
        clusters_.emplace_back(start_.size());
        slots_.insert(slots_.end(), start_.begin(), start_.end());
        std::ranges::for_each(fixed, [&](std::size_t vertex) { clusters_.back()[vertex] = true; });
        if (base != nullptr) {
            add({own(base->vertices[1]),
                 {{Locus::Kind::distance, own(fixed[0]), own(fixed[0]), base->variable, base->id}},
                 1,
                 unit(start_[base->vertices[1]] - start_[fixed[0]])});
        }
        for (std::size_t vertex = 0; vertex < start_.size();) {
            std::optional<SubProblem> step = clusters_.back()[vertex] ? std::nullopt : stepFor(vertex);
            vertex = step ? 0 : vertex + 1;
            if (step) {
                add(std::move(*step));
            }
        }
    }

    [[nodiscard]] std::vector<Locus> givenLociOf(std::size_t vertex) const {
        std::vector<Locus> loci;
        for (const auto& [v, variable, id] : framework_.dimensions) {
            if (!model::includes(v, vertex) || !std::ranges::all_of(v, [&](std::size_t other) {
                    return other == vertex || clusters_.back()[other];
                })) {
                continue;
            }
            const std::size_t other = own(v.front() + v.back() - vertex);
            loci.push_back(v.size() == 2    ? Locus{Locus::Kind::distance, other, other, variable, id}
                           : v[1] == vertex ? Locus{Locus::Kind::sight, own(v[0]), own(v[2]), variable, id}
                                            : Locus{Locus::Kind::bearing, own(v[1]), other, variable, id});
        }
        return loci;
    }

    [[nodiscard]] std::optional<SubProblem> stepFor(std::size_t vertex) const {
        const std::size_t needed = framework_.isFlat || std::ranges::count(clusters_.back(), true) == 2 ? 2 : 3;
        std::vector<Locus> loci = givenLociOf(vertex);
        for (std::size_t earlier = 0; earlier + 1 < clusters_.size(); ++earlier) {
            std::vector<SubProblem::Carrier> shared;
            for (std::size_t other = 0; clusters_[earlier][vertex] && other < start_.size(); ++other) {
                if (!clusters_[earlier][other] || !clusters_.back()[other] || isInLineWith(shared, other)) {
                    continue;
                }
                shared.push_back({slotOf(other, earlier), own(other)});
                if (shared.size() == (framework_.isFlat ? 2 : 3)) {
                    return SubProblem{.slot = own(vertex),
                                      .direction = framework_.normal,
                                      .carriers = shared,
                                      .source = slotOf(vertex, earlier)};
                }
                if (loci.size() < needed && std::ranges::none_of(loci, [&](const Locus& locus) {
                        return locus.kind == Locus::Kind::distance && locus.a == own(other);
                    })) {
                    loci.push_back({.a = own(other),
                                    .b = own(other),
                                    .measured = {slotOf(vertex, earlier), slotOf(other, earlier)}});
                }
            }
        }
        std::ranges::stable_sort(loci, {}, &Locus::kind);
        return loci.size() == needed ? oriented({own(vertex), std::move(loci), 1, framework_.normal}) : std::nullopt;
    }

    [[nodiscard]] bool isInLineWith(std::span<const SubProblem::Carrier> shared, std::size_t vertex) const {
        return shared.size() == 2 && norm(cross(unit(slots_[shared[1].to] - slots_[shared[0].to]),
                                                start_[vertex] - slots_[shared[0].to])) <= framework_.near;
    }

    /// Picks the sides and the branch that give the point where it is now.
    [[nodiscard]] std::optional<SubProblem> oriented(SubProblem step) const {
        const Vec3& at = slots_[step.slot];
        const Locus& first = step.loci.front();
        if (!framework_.isFlat && step.loci.size() == 2) {
            const std::size_t other = step.loci[1].a != first.a   ? step.loci[1].a
                                      : step.loci[1].b != first.a ? step.loci[1].b
                                                                  : first.b;
            step.direction = unit(cross(slots_[other] - slots_[first.a], at - slots_[first.a]));
        }
        for (Locus& locus : step.loci) {
            const auto isArm = [&](const Locus& other) {
                return other.kind == Locus::Kind::distance && other.a == locus.a;
            };
            if (step.loci.size() == 3 && (locus.kind == Locus::Kind::sight || std::ranges::none_of(step.loci, isArm))) {
                return std::nullopt;
            }
            locus.side =
                dot(cross(slots_[locus.b] - slots_[locus.a], at - slots_[locus.a]), step.direction) < 0 ? -1 : 1;
        }
        for (const double branch : {1, -1}) {
            step.branch = branch;
            Positions trial = slots_;
            if (present_ == nullptr ||
                (step.place(*present_, trial) > 0 && distance(trial[step.slot], at) <= framework_.near)) {
                return step;
            }
        }
        return std::nullopt;
    }

    const Framework& framework_;
    const Positions& start_;
    const solve::Values* present_;
    std::vector<std::vector<bool>> clusters_;
    Positions slots_;
    ClusterPlan plan_;
};

} // namespace

Positions ClusterPlan::startingSlots(const Framework& framework) const {
    Positions slots;
    for (std::size_t cluster = 0; cluster < clusterCount; ++cluster) {
        slots.insert(slots.end(), framework.start.begin(), framework.start.end());
    }
    return slots;
}

std::optional<ClusterPlan> planClusters(const Framework& framework, std::span<const std::size_t> wanted,
                                        const solve::Values* present) {
    return ClusterPlanner(framework, present).run(wanted);
}

} // namespace knarr::ranges
