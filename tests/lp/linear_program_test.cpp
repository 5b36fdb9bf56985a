#include "lp/linear_program.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <thread>

namespace knarr::lp {
namespace {

/// The most of x + y with x + 2y <= 4 and 3x + y <= 6 is at (1.6, 1.2).
double bestX() {
    LinearProgram program;
    const Column x = program.addColumn(0, unbounded, -1);
    const Column y = program.addColumn(0, unbounded, -1);
    program.addRow({{y, 1}, {x, 1}, {y, 1}}, -unbounded, 4);
    program.addRow({{x, 3}, {y, 1}}, -unbounded, 6);
    return program.minimise().value()[x];
}

} // namespace

TEST(LinearProgram, FindsTheOptimumOnAnyThread) {
    double elsewhere = 0;
    std::thread other([&] { elsewhere = bestX(); });
    EXPECT_NEAR(bestX(), 1.6, 1e-9);
    other.join();
    EXPECT_NEAR(elsewhere, 1.6, 1e-9);
}

TEST(LinearProgram, GivesNothingWhereGlpkWouldAbortOrFail) {
    for (const double coefficient : {std::nan(""), 0.0}) {
        LinearProgram program;
        program.addRow({{program.addColumn(0, 1, 1), coefficient}}, 1, 2);
        EXPECT_FALSE(program.minimise());
    }
    LinearProgram foreign;
    foreign.addRow({{Column{5}, 1}}, 0, 1);
    EXPECT_FALSE(foreign.minimise());
    EXPECT_TRUE(LinearProgram().minimise());
}

} // namespace knarr::lp
