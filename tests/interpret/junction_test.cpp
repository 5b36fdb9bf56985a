#include "interpret/junction.hpp"

#include "geometry/vec.hpp"

#include <gtest/gtest.h>

#include <bit>
#include <set>

namespace knarr::interpret {
namespace {

using Counts = std::multiset<std::size_t>;

std::vector<Ray> raysOf(const std::vector<double>& degrees, unsigned hiddenMask) {
    std::vector<Ray> rays;
    rays.reserve(degrees.size());
    for (const double angle : degrees) {
        rays.push_back({angle * geometry::radiansPerDegree, ((hiddenMask >> rays.size()) & 1U) != 0});
    }
    return rays;
}

struct Row {
    const char* name;
    std::vector<double> degrees;
    std::size_t allHidden, allVisible;
    Counts others; ///< Patterns with some hidden edges and at least two visible.
};

class JunctionCounts : public ::testing::TestWithParam<Row> {};

} // namespace

// The counts of the thesis's appendix D.
INSTANTIATE_TEST_SUITE_P(
    AppendixD, JunctionCounts,
    ::testing::Values(Row{"Arrow2", {0, 70}, 4, 4, {}}, Row{"Straight", {0, 180}, 6, 6, {}},
                      Row{"Arrow3", {0, 50, 120}, 23, 19, {5, 5, 9}}, Row{"Fork3", {0, 110, 230}, 23, 23, {5, 5, 5}},
                      Row{"T", {0, 70, 180}, 21, 21, {3, 3, 6}},
                      Row{"Arrow4", {0, 40, 95, 150}, 149, 85, {18, 18, 16, 31, 45, 18, 56, 18, 56, 31}},
                      Row{"Fork4", {0, 75, 160, 235}, 169, 106, {16, 18, 18, 18, 22, 22, 38, 38, 56, 56}},
                      Row{"K", {0, 50, 115, 180}, 133, 89, {9, 13, 13, 16, 16, 20, 23, 23, 51, 51}},
                      Row{"Psi", {0, 70, 180, 290}, 152, 102, {13, 13, 13, 13, 13, 15, 37, 41, 41, 49}},
                      Row{"X", {0, 70, 180, 250}, 155, 98, {10, 10, 10, 10, 14, 14, 43, 43, 43, 43}}),
    [](const auto& row) { return row.param.name; });

TEST_P(JunctionCounts, MatchTheLibrary) {
    const Row& row = GetParam();
    const unsigned all = (1U << row.degrees.size()) - 1;
    const auto count = [&](unsigned hidden) { return validLabelings(raysOf(row.degrees, hidden), 2).size(); };
    EXPECT_EQ(count(all), row.allHidden);
    EXPECT_EQ(count(0), row.allVisible);
    Counts others;
    for (unsigned hidden = 1; hidden < all; ++hidden) {
        if (std::popcount(all & ~hidden) >= 2) {
            others.insert(count(hidden));
        } else {
            EXPECT_EQ(count(hidden), 0) << "a vertex cannot show just one edge";
        }
    }
    EXPECT_EQ(others, row.others);
}

TEST(Junction, ThreeFacesMayShareAnEdgeIfTheyDoNotCross) {
    // The vertex of the thesis's figure 5-10: c at 45 degrees, b hidden at 90, a at 180.
    const std::vector<Ray> rays = raysOf({45, 90, 180}, 0b010);
    EXPECT_TRUE(isValidLabeling(rays, std::vector<Arc>{{2, 1}, {0, 2}}));
    EXPECT_TRUE(isValidLabeling(rays, std::vector<Arc>{{2, 1}, {0, 2}, {1, 2}}));
    EXPECT_FALSE(isValidLabeling(rays, std::vector<Arc>{{2, 1}, {0, 2}, {2, 0}}));
}

TEST(Junction, TheLibraryKeepsOneVerdictForAClass) {
    JunctionLibrary library;
    const std::vector<Arc> corner{{0, 1}, {1, 2}, {0, 2}};
    EXPECT_TRUE(library.isValid(raysOf({10, 50, 120}, 0b010), corner));
    EXPECT_TRUE(library.isValid(raysOf({100, 130, 260}, 0b010), corner));
    EXPECT_EQ(library.size(), 1);
    EXPECT_FALSE(library.isValid(raysOf({10, 50, 120}, 0b001), corner));
}

} // namespace knarr::interpret
