#include "interpret/branch_and_bound.hpp"
#include "interpret/waltz_filter.hpp"
#include "support/checks.hpp"

namespace knarr::interpret {
namespace {

Problem randomProblem(test::Random& random, std::size_t choices) {
    Problem problem(choices, static_cast<Bias>(random.below(3)), random.chance(0.5));
    for (std::size_t choice = 0; choice < choices; ++choice) {
        problem.charge(choice, (static_cast<Cost>(random.below(9)) - 4) * point);
    }
    for (std::size_t count = 4 + random.below(12); count > 0; --count) {
        std::array<std::vector<std::size_t>, 2> sides;
        const std::size_t first = random.below(choices);
        for (std::size_t choice = first; choice < std::min(choices, first + 4); ++choice) {
            sides[choice == first ? 0 : random.below(2)].push_back(choice);
        }
        Rule rule{random.chance(0.5) ? Rule::Kind::edge : static_cast<Rule::Kind>(1 + random.below(3)),
                  random.chance(0.4) ? forbidden : 7 * point};
        rule.label.previous = {random.below(2), random.below(2)};
        rule.label.allowed = random.chance(0.2) ? ~faceCountBit(random.below(3)) : ~0U;
        problem.addRule(rule, sides[0], sides[1]);
    }
    return problem;
}

std::vector<Cost> exhaustiveCosts(const Problem& problem) {
    std::vector<Cost> costs;
    for (std::size_t set = 0; set < std::size_t{1} << problem.costs().size(); ++set) {
        const auto isTaken = [set](std::size_t choice) { return ((set >> choice) & 1U) != 0; };
        Cost total = 0;
        for (std::size_t choice = 0; choice < problem.costs().size(); ++choice) {
            total += isTaken(choice) ? problem.costs()[choice] : 0;
        }
        for (const Rule& rule : problem.rules()) {
            const auto left = static_cast<std::size_t>(std::ranges::count_if(problem.choicesOf(rule, 0), isTaken));
            const auto right = static_cast<std::size_t>(std::ranges::count_if(problem.choicesOf(rule, 1), isTaken));
            total = std::min(total + problem.leastCost(rule, {left, left}, {right, right}), 2 * forbidden);
        }
        costs.insert(costs.end(), total < forbidden / 2 ? 1 : 0, total);
    }
    std::ranges::sort(costs);
    return costs;
}

} // namespace

TEST(BranchAndBound, GivesTheSameCostsInTheSameOrderAsExhaustiveSearch) {
    test::forSeeds(80, [](test::Random& random) {
        const Problem problem = randomProblem(random, 4 + random.below(8));
        const std::size_t wanted = 1 + random.below(12);
        std::vector<Cost> expected = exhaustiveCosts(problem);
        expected.resize(std::min(expected.size(), wanted));
        Budget budget(10'000'000);
        std::vector<Cost> found;
        for (const Labeling& labeling : findCheapest(problem, wanted, budget).labelings) {
            found.push_back(labeling.cost);
        }
        EXPECT_EQ(found, expected);
    });
}

TEST(WaltzFilter, OneChoiceRunsAlongAChainOfEdges) {
    Problem problem(4, Bias::solid, false);
    for (std::size_t edge = 0; edge < 3; ++edge) {
        problem.addRule({.kind = Rule::Kind::edge, .label = {.allowed = faceCountBit(1)}}, std::array{edge},
                        std::array{edge + 1});
    }
    WaltzFilter filter(problem);
    ASSERT_TRUE(filter.decide(0, true));
    EXPECT_EQ(filter.stateOf(2), WaltzFilter::State::taken);
    EXPECT_EQ(filter.stateOf(3), WaltzFilter::State::dropped);
    filter.undoTo(0);
    EXPECT_EQ(filter.stateOf(3), WaltzFilter::State::open);
}

} // namespace knarr::interpret
