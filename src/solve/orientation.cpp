#include "solve/orientation.hpp"

#include <algorithm>
#include <limits>

namespace knarr::solve {
namespace {

constexpr std::size_t unmatched = std::numeric_limits<std::size_t>::max();

class GraphOrienter {
public:
    GraphOrienter(const geometry::Buckets<std::size_t>& unknownsOf, std::size_t unknownCount)
        : unknownsOf_(unknownsOf),
          equationsOf_(unknownCount,
                       [&](auto put) {
                           for (std::size_t equation = 0; equation < unknownsOf.size(); ++equation) {
                               for (const std::size_t unknown : unknownsOf[equation]) {
                                   put(unknown, equation);
                               }
                           }
                       }),
          solvesFor_(unknownsOf.size(), unmatched), solvedBy_(unknownCount, unmatched) {}

    std::vector<Cluster> run() {
        propagate(unknownsOf_, equationsOf_, solvesFor_, solvedBy_); // An equation with one unknown left solves it.
        propagate(equationsOf_, unknownsOf_, solvedBy_, solvesFor_); // An unknown in one equation left takes it.
        completeMatching();
        return clustersOf(findFree());
    }

private:
    /// Pairs each node on one side that has a single unpaired neighbour with it, until there is none.
    static void propagate(const geometry::Buckets<std::size_t>& neighbours,
                          const geometry::Buckets<std::size_t>& across, std::vector<std::size_t>& partners,
                          std::vector<std::size_t>& partnersAcross) {
        const auto isOpen = [&](std::size_t other) { return partnersAcross[other] == unmatched; };
        std::vector<std::size_t> open(neighbours.size());
        std::vector<std::size_t> ready;
        for (std::size_t node = neighbours.size(); node-- > 0;) {
            open[node] = static_cast<std::size_t>(std::ranges::count_if(neighbours[node], isOpen));
            if (open[node] == 1) {
                ready.push_back(node);
            }
        }
        while (!ready.empty()) {
            const std::size_t node = ready.back();
            ready.pop_back();
            if (open[node] != 1 || partners[node] != unmatched) {
                continue;
            }
            partners[node] = *std::ranges::find_if(neighbours[node], isOpen);
            partnersAcross[partners[node]] = node;
            for (const std::size_t other : across[partners[node]]) {
                if (--open[other] == 1) {
                    ready.push_back(other);
                }
            }
        }
    }

    /// Augmenting paths, breadth first. What a failed search reached can never help, so it stays marked.
    void completeMatching() {
        std::vector<std::size_t> reachedFrom(solvedBy_.size(), unmatched);
        std::vector<std::size_t> reached;
        for (std::size_t start = 0; start < solvesFor_.size(); ++start) {
            std::size_t end = unmatched;
            reached.clear();
            for (std::size_t next = 0; solvesFor_[start] == unmatched && end == unmatched && next <= reached.size();
                 ++next) {
                const std::size_t equation = next == 0 ? start : solvedBy_[reached[next - 1]];
                for (const std::size_t unknown : unknownsOf_[equation]) {
                    if (reachedFrom[unknown] == unmatched && end == unmatched) {
                        reachedFrom[unknown] = equation;
                        reached.push_back(unknown);
                        end = solvedBy_[unknown] == unmatched ? unknown : end;
                    }
                }
            }
            const bool augments = end != unmatched;
            while (end != unmatched) {
                solvedBy_[end] = reachedFrom[end];
                std::swap(end, solvesFor_[reachedFrom[end]]);
            }
            for (std::size_t i = 0; augments && i < reached.size(); ++i) {
                reachedFrom[reached[i]] = unmatched;
            }
        }
    }

    /// The unknowns that no equation solves for, and all that are solved from them.
    [[nodiscard]] std::vector<bool> findFree() const {
        std::vector<bool> free(solvedBy_.size());
        std::vector<std::size_t> pending;
        for (std::size_t unknown = 0; unknown < free.size(); ++unknown) {
            if (solvedBy_[unknown] == unmatched) {
                free[unknown] = true;
                pending.push_back(unknown);
            }
        }
        while (!pending.empty()) {
            const std::size_t unknown = pending.back();
            pending.pop_back();
            for (const std::size_t equation : equationsOf_[unknown]) {
                if (const std::size_t solved = solvesFor_[equation]; solved != unmatched && !free[solved]) {
                    free[solved] = true;
                    pending.push_back(solved);
                }
            }
        }
        return free;
    }

    /// Tarjan's strongly connected components, over "is solved from".
    [[nodiscard]] std::vector<Cluster> clustersOf(std::vector<bool> done) const {
        struct Visit {
            std::size_t unknown, next, place;
        };
        std::vector<Cluster> clusters;
        std::vector<std::size_t> low(done.size(), unmatched);
        std::vector<std::size_t> open;
        std::vector<Visit> path;
        const auto enter = [&](std::size_t unknown) {
            path.push_back({unknown, 0, open.size()});
            low[unknown] = open.size();
            open.push_back(unknown);
        };
        for (std::size_t start = 0; start < done.size(); ++start) {
            if (!done[start]) {
                enter(start);
            }
            while (!path.empty()) {
                Visit& visit = path.back();
                if (const auto needs = unknownsOf_[solvedBy_[visit.unknown]]; visit.next < needs.size()) {
                    const std::size_t need = needs[visit.next];
                    if (!done[need] && low[need] == unmatched) {
                        enter(need);
                    } else {
                        low[visit.unknown] = std::min(low[visit.unknown], done[need] ? unmatched : low[need]);
                        ++visit.next;
                    }
                    continue;
                }
                if (low[visit.unknown] == visit.place) {
                    Cluster& cluster = clusters.emplace_back();
                    for (; open.size() > visit.place; open.pop_back()) {
                        done[open.back()] = true;
                        cluster.unknowns.push_back(open.back());
                        cluster.equations.push_back(solvedBy_[open.back()]);
                    }
                }
                path.pop_back();
            }
        }
        return clusters;
    }

    const geometry::Buckets<std::size_t>& unknownsOf_;
    geometry::Buckets<std::size_t> equationsOf_;
    std::vector<std::size_t> solvesFor_, solvedBy_;
};

} // namespace

std::vector<Cluster> determinedClusters(const geometry::Buckets<std::size_t>& unknownsOf, std::size_t unknownCount) {
    return GraphOrienter(unknownsOf, unknownCount).run();
}

} // namespace knarr::solve
