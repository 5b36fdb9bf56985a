#pragma once

#include "interpret/interpret.hpp"
#include "interpret/wireframe.hpp"

namespace knarr::interpret {

using Cost = std::int64_t;
/// One of the thesis's cost units. Smaller amounts only break ties.
constexpr Cost point = Cost{1} << 24;
constexpr Cost forbidden = Cost{1} << 60;

/// How many choices on one side of a rule are taken, and could still be.
struct Count {
    std::size_t taken = 0, possible = 0;
};

/// A cost that depends only on how many of two lists of choices are taken.
struct Rule {
    enum class Kind {
        edge,   ///< The lists are the surfaces to the left and right of an edge; see `EdgeLabel`.
        nogood, ///< Broken if all on the left are taken and none on the right.
        both,   ///< Broken if each side has one.
        cover,  ///< Broken unless more are taken on the left than on the right.
    };
    /// What the cost of an edge's label depends on (thesis 3.3.1).
    struct EdgeLabel {
        std::array<std::size_t, 2> fixed{};    ///< Surfaces that the search does not touch.
        std::array<std::size_t, 2> previous{}; ///< Surfaces in the current object.
        std::uint32_t allowed = ~0U;           ///< A bit for each number of faces; the last stands for all higher.
    };

    Kind kind = Kind::nogood;
    Cost penalty = forbidden;
    std::size_t edge = none; ///< The edge that it is about.
    EdgeLabel label;
    std::size_t firstChoice = 0;
    std::array<std::size_t, 2> sizes{};
};

/// Labeling as yes-or-no choices, one for each cycle of arcs. Taking a cycle labels all its edges and vertices
/// consistently, so the rules are all that is left to satisfy.
class Problem {
public:
    Problem(std::size_t choiceCount, Bias bias, bool favoursCurrent)
        : costs_(choiceCount), bias_(bias), favoursCurrent_(favoursCurrent) {}

    void addRule(Rule rule, std::span<const std::size_t> left, std::span<const std::size_t> right = {});
    /// A cost, or a refund, for taking a choice.
    void charge(std::size_t choice, Cost cost);
    /// Narrows the numbers of faces that an edge rule allows.
    void restrict(std::size_t rule, std::uint32_t allowed) { rules_[rule].label.allowed &= allowed; }

    [[nodiscard]] std::span<const Cost> costs() const { return costs_; }
    [[nodiscard]] std::span<const Rule> rules() const { return rules_; }
    [[nodiscard]] std::span<const std::size_t> choicesOf(const Rule& rule, std::size_t side) const {
        return {choices_.data() + rule.firstChoice + side * rule.sizes[0], rule.sizes[side]};
    }
    [[nodiscard]] std::span<const std::size_t> choicesOf(const Rule& rule) const {
        return {choices_.data() + rule.firstChoice, rule.sizes[0] + rule.sizes[1]};
    }

    /// The least that the rule can still cost.
    [[nodiscard]] Cost leastCost(const Rule& rule, Count left, Count right) const;
    /// Whether its cost no longer depends on the open choices.
    [[nodiscard]] static bool isSettled(const Rule& rule, Count left, Count right);

private:
    [[nodiscard]] Cost labelCost(const Rule::EdgeLabel& label, std::size_t left, std::size_t right) const;

    std::vector<Cost> costs_;
    std::vector<Rule> rules_;
    std::vector<std::size_t> choices_;
    Bias bias_;
    bool favoursCurrent_;
};

[[nodiscard]] constexpr std::uint32_t faceCountBit(std::size_t faces) {
    return 1U << std::min<std::size_t>(faces, 31);
}

} // namespace knarr::interpret
