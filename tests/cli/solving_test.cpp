#include "cli/program.hpp"
#include "support/constrained.hpp"

namespace knarr::test {

TEST_F(Program, SolveSetsValuesWithUnitsAndFormulas) {
    given(dimensionedBox());
    EXPECT_EQ(run({"solve", "--set", "w=1in", "--set", "d=2*w", "IN", "-o", "OUT", "--json"}), 0);
    EXPECT_TRUE(says(out, R"("status": "solved", "dof": 0)"));
    EXPECT_TRUE(isNear(result().at(v(3)), {25.4, 50.8, 0}));
    EXPECT_EQ(run({"solve", "IN", "--set", "depth=3"}), 2);
    EXPECT_TRUE(says(err, "in.knarr: no dimension or parameter is called \"depth\""));
}

TEST_F(Program, AConflictExitsWithOneAndWritesNothing) {
    Document box = dimensionedBox();
    constrain(box, Type::distance, {1, 2}, "11", "again");
    given(box);
    EXPECT_EQ(run({"solve", "IN", "-o", "OUT", "--json"}), 1);
    EXPECT_TRUE(says(out, R"("conflict": ["w", "again"])"));
    EXPECT_EQ(run({"drag", "IN", "--vertex", "2", "--to=1,2,3", "-o", "OUT"}), 1);
    EXPECT_FALSE(std::filesystem::exists(folder / "out.knarr"));
}

TEST_F(Program, DragEndsAsNearAsItMay) {
    given(fourBarLinkage());
    EXPECT_EQ(run({"drag", "IN", "--vertex", "2", "--to=-35,0,0", "--steps", "2", "-o", "OUT", "--json"}), 0);
    EXPECT_TRUE(says(out, "slowest_step_seconds"));
    EXPECT_TRUE(isNear(result().at(v(2)), {-20, 0, 0}, 1e-3));
    EXPECT_EQ(run({"drag", "IN", "--vertex", "9", "--to=0,0,0"}), 2);
}

TEST_F(Program, RangesComeAsATableOrAsJson) {
    given(dimensionedBox());
    EXPECT_EQ(run({"ranges", "IN"}), 0);
    EXPECT_TRUE(says(out, "What stops it"));
    EXPECT_TRUE(says(out, "the body shrinks to nothing"));
    EXPECT_EQ(run({"ranges", "IN", "w", "h", "--method", "trace", "--all-intervals", "--json"}), 0);
    EXPECT_TRUE(
        says(out, R"({"name": "h", "value": 30, "low": 0, "high": null, "low_reason": {"kind": "face_collapses")"));
    EXPECT_TRUE(says(out, R"("high_reason": null, "method": "trace", "high_searched_to": )"));
    EXPECT_TRUE(says(out, R"("solvable": [[0, null]], "solvable_is_complete": true})"));
    EXPECT_EQ(run({"ranges", "IN", "w", "--method", "critical", "--json"}), 0);
    EXPECT_TRUE(says(out, R"("high_reason": null, "method": "linear"})")) << "the report names what ran";
    EXPECT_EQ(run({"ranges", "IN", "q"}), 2);
}

} // namespace knarr::test
