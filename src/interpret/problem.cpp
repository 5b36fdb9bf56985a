#include "interpret/problem.hpp"

#include <bit>

namespace knarr::interpret {
namespace {

bool isBroken(const Rule& rule, std::size_t left, std::size_t right) {
    switch (rule.kind) {
    case Rule::Kind::nogood: return left == rule.sizes[0] && right == 0;
    case Rule::Kind::both: return left > 0 && (right > 0 || rule.sizes[1] == 0);
    case Rule::Kind::cover: return left <= right;
    case Rule::Kind::edge: break;
    }
    return false;
}

/// With the open choices made in the rule's favour, or against it.
bool isBroken(const Rule& rule, Count left, Count right, bool favourably) {
    const bool moreLeft = (rule.kind == Rule::Kind::cover) == favourably;
    const bool moreRight = (rule.kind == Rule::Kind::nogood) == favourably;
    return isBroken(rule, moreLeft ? left.possible : left.taken, moreRight ? right.possible : right.taken);
}

Cost gapBetween(std::size_t a, std::size_t b) {
    return static_cast<Cost>(a > b ? a - b : b - a);
}

} // namespace

void Problem::addRule(Rule rule, std::span<const std::size_t> left, std::span<const std::size_t> right) {
    rule.firstChoice = choices_.size();
    rule.sizes = {left.size(), right.size()};
    choices_.insert(choices_.end(), left.begin(), left.end());
    choices_.insert(choices_.end(), right.begin(), right.end());
    rules_.push_back(rule);
}

void Problem::charge(std::size_t choice, Cost cost) {
    costs_[choice] += cost;
}

Cost Problem::labelCost(const Rule::EdgeLabel& label, std::size_t left, std::size_t right) const {
    left += label.fixed[0];
    right += label.fixed[1];
    const std::size_t faces = left + right;
    if ((label.allowed & faceCountBit(faces)) == 0) {
        return forbidden;
    }
    const Cost fromSolid = gapBetween(faces, 2);
    Cost points = bias_ == Bias::neutral || (bias_ == Bias::shell && faces == 1) ? 0 : 9 * fromSolid;
    if (favoursCurrent_) {
        // Every searched surface is charged as new here; those of the current object get a refund.
        points += gapBetween(left, label.previous[0]) + gapBetween(right, label.previous[1]) +
                  static_cast<Cost>(faces - label.fixed[0] - label.fixed[1]);
    }
    // The thesis counts an edge at both its ends. Of equally cheap readings, the more closed comes first.
    constexpr Cost tieBreak = 64;
    return 2 * points * point + (bias_ == Bias::solid ? 0 : tieBreak * fromSolid);
}

Cost Problem::leastCost(const Rule& rule, Count left, Count right) const {
    if (rule.kind != Rule::Kind::edge) {
        return isBroken(rule, left, right, true) ? rule.penalty : 0;
    }
    // Beyond the current object's faces and the first allowed number above them, more only cost more.
    const std::size_t usual =
        std::max({std::size_t{2}, rule.label.previous[0] + rule.label.previous[1], left.taken + right.taken});
    const std::uint32_t above = rule.label.allowed >> std::min<std::size_t>(usual, 31);
    const std::size_t most = usual + (above == 0 ? 0 : static_cast<std::size_t>(std::countr_zero(above)));
    Cost least = forbidden;
    for (std::size_t l = left.taken; l <= left.possible && l + right.taken <= most; ++l) {
        for (std::size_t r = right.taken; r <= right.possible && l + r <= most; ++r) {
            least = std::min(least, labelCost(rule.label, l, r));
        }
    }
    return least;
}

bool Problem::isSettled(const Rule& rule, Count left, Count right) {
    return rule.kind == Rule::Kind::edge ? left.taken == left.possible && right.taken == right.possible
                                         : isBroken(rule, left, right, true) == isBroken(rule, left, right, false);
}

} // namespace knarr::interpret
