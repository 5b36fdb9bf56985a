#include "interpret/branch_and_bound.hpp"

#include "interpret/waltz_filter.hpp"

#include <utility>

namespace knarr::interpret {
namespace {

using State = WaltzFilter::State;

/// Depth first, keeping the best few: unlike the thesis's best-first tree, its memory does not grow with the search.
/// Within the search a labeling's cost is its excess over the lower bound where its region was entered.
class BranchAndBound {
public:
    BranchAndBound(const Problem& problem, std::size_t count, Budget& budget, std::size_t workLimit)
        : problem_(problem), filter_(problem), count_(count), budget_(budget), workLimit_(workLimit),
          choiceSeen_(problem.costs().size()), ruleSeen_(problem.rules().size()) {}

    [[nodiscard]] const WaltzFilter& filter() const { return filter_; }

    /// Only labelings cheaper than `ceiling`.
    SearchResult run(Cost ceiling) {
        SearchResult result;
        if (filter_.isConsistent()) {
            std::vector<std::size_t> all(problem_.costs().size());
            std::iota(all.begin(), all.end(), 0U);
            result.labelings = completions(split(all), 0, 0, ceiling - 1, 0);
        }
        for (Labeling& labeling : result.labelings) {
            std::ranges::sort(labeling.taken);
        }
        result.complete = !outOfWork_;
        const std::size_t trouble = outOfWork_ ? lastBranched_ : filter_.lastConflict();
        result.troubledEdge = trouble == none ? none : problem_.rules()[trouble].edge;
        return result;
    }

private:
    /// Open choices that unsettled rules connect, and the edge rules among those, neighbours close together.
    struct Region {
        std::vector<std::size_t> choices, edgeRules;
    };
    struct Branch {
        std::size_t choice = none;
        bool take = true, isLast = false;
        std::size_t decidedCount = 0, firstOpenRule = 0;
    };

    std::vector<Region> split(std::span<const std::size_t> choices) {
        std::vector<Region> regions;
        ++visit_;
        const auto reach = [&](std::size_t choice) {
            if (filter_.stateOf(choice) == State::open && std::exchange(choiceSeen_[choice], visit_) != visit_) {
                regions.back().choices.push_back(choice);
            }
        };
        for (const std::size_t start : choices) {
            if (filter_.stateOf(start) != State::open || choiceSeen_[start] == visit_) {
                continue;
            }
            regions.emplace_back();
            reach(start);
            for (std::size_t done = 0; done < regions.back().choices.size(); ++done) {
                for (const auto& [index, side] : filter_.rulesOf(regions.back().choices[done])) {
                    const Rule& rule = problem_.rules()[index];
                    const auto& [left, right] = filter_.countsOf(index);
                    if (std::exchange(ruleSeen_[index], visit_) != visit_ && !Problem::isSettled(rule, left, right)) {
                        std::ranges::for_each(problem_.choicesOf(rule), reach);
                        regions.back().edgeRules.insert(regions.back().edgeRules.end(),
                                                        rule.kind == Rule::Kind::edge ? 1 : 0, index);
                    }
                }
            }
        }
        extraWork_ += choices.size();
        return regions;
    }

    /// The best ways to finish from here: what has been taken since `decidedCount`, and the best of each region.
    std::vector<Labeling> completions(const std::vector<Region>& regions, std::size_t decidedCount, Cost base,
                                      Cost slack, int depth) {
        std::vector<Labeling> combined{{filter_.lowerBound() - base, {}}};
        if (combined[0].cost > slack) {
            return {};
        }
        std::ranges::copy_if(filter_.decided().subspan(decidedCount), std::back_inserter(combined[0].taken),
                             [&](std::size_t choice) { return filter_.stateOf(choice) == State::taken; });
        for (std::size_t i = 0; i < regions.size() && !combined.empty(); ++i) {
            const std::vector<Labeling> options = search(regions[i], slack - combined[0].cost, depth + 1);
            combined = combine(std::move(combined), options, slack);
        }
        return combined;
    }

    std::vector<Labeling> combine(std::vector<Labeling> firsts, std::span<const Labeling> seconds, Cost slack) {
        std::vector<std::tuple<Cost, std::size_t, std::size_t>> pairs;
        for (std::size_t i = 0; i < firsts.size(); ++i) {
            for (std::size_t j = 0; j < seconds.size() && (i + 1) * (j + 1) <= count_; ++j) {
                if (firsts[i].cost + seconds[j].cost <= slack) {
                    pairs.emplace_back(firsts[i].cost + seconds[j].cost, i, j);
                }
            }
        }
        std::ranges::sort(pairs);
        pairs.resize(std::min(pairs.size(), count_));
        std::vector<Labeling> combined;
        for (const auto& [cost, i, j] : pairs) {
            combined.push_back({cost, pairs.size() == 1 ? std::move(firsts[i].taken) : firsts[i].taken});
            combined.back().taken.insert(combined.back().taken.end(), seconds[j].taken.begin(), seconds[j].taken.end());
            extraWork_ += pairs.size() == 1 ? 1 : combined.back().taken.size() / 8;
        }
        return combined;
    }

    /// A choice on the nearby edge with the fewest left.
    Branch pickBranch(const Region& region, std::size_t firstOpenRule) {
        constexpr std::size_t lookAhead = 64;
        Branch branch{.decidedCount = filter_.decided().size(), .firstOpenRule = firstOpenRule};
        std::size_t fewest = none;
        for (std::size_t i = firstOpenRule;
             i < region.edgeRules.size() && i < branch.firstOpenRule + lookAhead && fewest > 1; ++i) {
            const auto& [left, right] = filter_.countsOf(region.edgeRules[i]);
            const std::size_t open = left.possible - left.taken + right.possible - right.taken;
            branch.firstOpenRule += open == 0 && i == branch.firstOpenRule ? 1 : 0;
            if (open > 0 && open < fewest) {
                fewest = open;
                lastBranched_ = region.edgeRules[i];
            }
        }
        const auto among =
            fewest == none ? std::span(region.choices) : problem_.choicesOf(problem_.rules()[lastBranched_]);
        for (const std::size_t choice : among) {
            if (filter_.stateOf(choice) == State::open &&
                (branch.choice == none || problem_.costs()[choice] < problem_.costs()[branch.choice])) {
                branch.choice = choice;
            }
        }
        if (fewest != none) {
            // Whichever way raises the bound less goes first.
            const auto boundAfter = [&](bool take) {
                const Cost bound = filter_.decide(branch.choice, take) ? filter_.lowerBound() : forbidden;
                filter_.undoTo(branch.decidedCount);
                return bound;
            };
            branch.take = boundAfter(true) <= boundAfter(false);
        }
        return branch;
    }

    bool hasWorkLeft() {
        const std::size_t work = filter_.work() + ++extraWork_;
        outOfWork_ = !budget_.spend(work - std::exchange(workPaid_, work)) || work > workLimit_;
        return !outOfWork_;
    }

    std::vector<Labeling> search(const Region& region, Cost slack, int depth) {
        const Cost base = filter_.lowerBound();
        const std::size_t entry = filter_.decided().size();
        std::vector<Labeling> best;
        std::vector<Branch> path;
        // Out of work, it still goes down once, so that a large drawing gets some reading.
        for (bool alive = true; hasWorkLeft() || (best.empty() && alive && !budget_.isOver());) {
            const Cost limit = best.size() == count_ ? best.back().cost - 1 : slack;
            if (alive && filter_.lowerBound() - base <= limit) {
                const std::size_t open = region.choices.size() - (filter_.decided().size() - entry);
                const bool shrunk = open == 0 || (region.choices.size() > 8 && 4 * open <= 3 * region.choices.size());
                const bool hubDecided = !path.empty() && depth < 48 && filter_.rulesOf(path.back().choice).size() >= 16;
                const std::vector<Region> parts = shrunk || hubDecided ? split(region.choices) : std::vector<Region>{};
                if (!shrunk && parts.size() < 2) {
                    path.push_back(pickBranch(region, path.empty() ? 0 : path.back().firstOpenRule));
                    alive = filter_.decide(path.back().choice, path.back().take);
                    continue;
                }
                for (Labeling& labeling : completions(parts, entry, base, limit, depth)) {
                    best.insert(std::ranges::upper_bound(best, labeling.cost, {}, &Labeling::cost),
                                std::move(labeling));
                }
                best.resize(std::min(best.size(), count_));
            }
            while (!path.empty() && path.back().isLast) {
                path.pop_back();
            }
            if (path.empty()) {
                break;
            }
            path.back().isLast = true;
            filter_.undoTo(path.back().decidedCount);
            alive = filter_.decide(path.back().choice, !path.back().take);
        }
        filter_.undoTo(entry);
        return best;
    }

    const Problem& problem_;
    WaltzFilter filter_;
    std::size_t count_;
    Budget& budget_;
    std::size_t workLimit_, workPaid_ = 0, extraWork_ = 0, visit_ = 0, lastBranched_ = none;
    bool outOfWork_ = false;
    std::vector<std::size_t> choiceSeen_, ruleSeen_;
};

std::size_t workFor(const Problem& problem, std::size_t base) {
    return base + 200 * problem.rules().size();
}

} // namespace

SearchResult findCheapestClosed(const Problem& problem, std::size_t count, Budget& budget) {
    Problem closed = problem;
    for (std::size_t rule = 0; rule < problem.rules().size(); ++rule) {
        closed.restrict(rule, faceCountBit(2));
    }
    return BranchAndBound(closed, count, budget, workFor(problem, 2'000'000)).run(forbidden);
}

SearchResult findCheapest(const Problem& problem, std::size_t count, Budget& budget) {
    // Insisting on a solid lets filtering do nearly all the work, and gives the full search a tight ceiling.
    SearchResult closed = findCheapestClosed(problem, count, budget);
    const bool enough = closed.labelings.size() == count;
    BranchAndBound full(problem, count, budget, workFor(problem, enough ? 300'000 : 2'000'000));
    const Cost ceiling = enough ? closed.labelings.back().cost : forbidden;
    if (enough && full.filter().lowerBound() >= ceiling) {
        return closed;
    }
    SearchResult result = full.run(ceiling);
    for (Labeling& labeling : closed.labelings) {
        if (!model::includes(result.labelings, labeling)) {
            result.labelings.insert(std::ranges::lower_bound(result.labelings, labeling.cost, {}, &Labeling::cost),
                                    std::move(labeling));
        }
    }
    result.labelings.resize(std::min(result.labelings.size(), count));
    return result;
}

} // namespace knarr::interpret
