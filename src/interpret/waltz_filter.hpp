#pragma once

#include "interpret/problem.hpp"

namespace knarr::interpret {

/// A partial labeling. After each choice it removes, as Waltz filtering does, whatever no longer fits an edge or
/// another rule, and keeps a lower bound on the cost of every way to complete it.
class WaltzFilter {
public:
    enum class State : std::uint8_t { open, taken, dropped };
    struct Membership {
        std::size_t rule = 0, side = 0;
    };

    explicit WaltzFilter(const Problem& problem);

    /// False if the rules contradict each other before any choice.
    [[nodiscard]] bool isConsistent() const { return consistent_; }
    /// The rule that failed last.
    [[nodiscard]] std::size_t lastConflict() const { return lastConflict_; }

    /// False on a contradiction; undo then.
    bool decide(std::size_t choice, bool take);
    void undoTo(std::size_t decidedCount);

    [[nodiscard]] Cost lowerBound() const { return bound_; }
    [[nodiscard]] State stateOf(std::size_t choice) const { return states_[choice]; }
    /// In order.
    [[nodiscard]] std::span<const std::size_t> decided() const { return trail_; }
    [[nodiscard]] std::span<const Membership> rulesOf(std::size_t choice) const { return rulesOf_[choice]; }
    [[nodiscard]] const std::array<Count, 2>& countsOf(std::size_t rule) const { return counts_[rule]; }
    [[nodiscard]] Cost leastCostOf(std::size_t rule) const { return least_[rule]; }
    /// Rules looked at so far.
    [[nodiscard]] std::size_t work() const { return work_; }

private:
    void set(std::size_t choice, State state);
    void refresh(std::size_t rule);
    bool propagate();

    const Problem* problem_;
    geometry::Buckets<Membership> rulesOf_;
    std::vector<State> states_;
    std::vector<std::array<Count, 2>> counts_;
    std::vector<Cost> least_;
    std::vector<std::size_t> trail_, pending_;
    Cost bound_ = 0;
    bool consistent_ = true;
    std::size_t lastConflict_ = none, work_ = 0;
};

} // namespace knarr::interpret
