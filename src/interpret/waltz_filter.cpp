#include "interpret/waltz_filter.hpp"

namespace knarr::interpret {

WaltzFilter::WaltzFilter(const Problem& problem)
    : problem_(&problem),
      rulesOf_(problem.costs().size(),
               [&](auto put) {
                   for (std::size_t rule = 0; rule < problem.rules().size(); ++rule) {
                       for (const std::size_t side : {0U, 1U}) {
                           for (const std::size_t choice : problem.choicesOf(problem.rules()[rule], side)) {
                               put(choice, Membership{rule, side});
                           }
                       }
                   }
               }),
      states_(problem.costs().size(), State::open), least_(problem.rules().size()) {
    for (const Cost cost : problem.costs()) {
        bound_ += std::min<Cost>(cost, 0);
    }
    counts_.reserve(least_.size());
    for (const Rule& rule : problem.rules()) {
        counts_.push_back({Count{0, rule.sizes[0]}, Count{0, rule.sizes[1]}});
        pending_.push_back(counts_.size() - 1);
        refresh(pending_.back());
    }
    consistent_ = propagate();
}

void WaltzFilter::refresh(std::size_t rule) {
    const auto finite = [](Cost cost) { return cost == forbidden ? 0 : cost; };
    const Cost least = problem_->leastCost(problem_->rules()[rule], counts_[rule][0], counts_[rule][1]);
    bound_ += finite(least) - finite(least_[rule]);
    least_[rule] = least;
    ++work_;
}

void WaltzFilter::set(std::size_t choice, State state) {
    const bool undoing = state == State::open;
    const bool taken = (undoing ? states_[choice] : state) == State::taken;
    const Cost cost = problem_->costs()[choice];
    const Cost rise = std::max<Cost>(taken ? cost : -cost, 0);
    bound_ += undoing ? -rise : rise;
    states_[choice] = state;
    for (const auto& [rule, side] : rulesOf_[choice]) {
        std::size_t& count = taken ? counts_[rule][side].taken : counts_[rule][side].possible;
        count = taken != undoing ? count + 1 : count - 1;
        refresh(rule);
        if (!undoing) {
            pending_.push_back(rule);
        }
    }
    if (!undoing) {
        trail_.push_back(choice);
    }
}

bool WaltzFilter::propagate() {
    while (!pending_.empty()) {
        const std::size_t index = pending_.back();
        pending_.pop_back();
        if (least_[index] == forbidden) {
            lastConflict_ = index;
            pending_.clear();
            return false;
        }
        const Rule& rule = problem_->rules()[index];
        const bool binds = rule.kind == Rule::Kind::edge ? rule.label.allowed != ~0U : rule.penalty == forbidden;
        for (std::size_t side = 0; side < 2 && binds && least_[index] != forbidden; ++side) {
            const Count now = counts_[index][side];
            const auto rulesOut = [&](Count count) {
                const auto& [left, right] = counts_[index];
                return problem_->leastCost(rule, side == 0 ? count : left, side == 1 ? count : right) == forbidden;
            };
            const State forced = now.taken == now.possible                 ? State::open
                                 : rulesOut({now.taken + 1, now.possible}) ? State::dropped
                                 : rulesOut({now.taken, now.possible - 1}) ? State::taken
                                                                           : State::open;
            for (std::size_t i = 0; forced != State::open && i < rule.sizes[side]; ++i) {
                if (const std::size_t choice = problem_->choicesOf(rule, side)[i]; states_[choice] == State::open) {
                    set(choice, forced);
                }
            }
        }
    }
    return true;
}

bool WaltzFilter::decide(std::size_t choice, bool take) {
    set(choice, take ? State::taken : State::dropped);
    return propagate();
}

void WaltzFilter::undoTo(std::size_t decidedCount) {
    for (; trail_.size() > decidedCount; trail_.pop_back()) {
        set(trail_.back(), State::open);
    }
}

} // namespace knarr::interpret
