#include "cli/program.hpp"
#include "leeway/joint_region.hpp"
#include "leeway/tolerances.hpp"
#include "model/measure.hpp"
#include "model/shaping/primitives.hpp"
#include "solid/solids.hpp"
#include "support/constrained.hpp"

namespace knarr::test {
namespace {

Document stepDrivenBy(const std::string& formula, double start) {
    Document ell = example("l-shape");
    ell.parameters.push_back({"t", model::exactText(start)});
    setValue(ell, "step", formula);
    solve::solve(ell);
    return ell;
}

/// A hole of radius 3 at (a, b), and one of radius 5 in the middle.
Document plateWithTwoHoles() {
    Document plate = model::makeBox({60, 40, 5});
    plate.recipe = construct::recipeFrom({{"middle = point(30, 20, 5)"},
                                          {"rim = circle(middle, 5)"},
                                          {"bore = push_through(rim)"},
                                          {"at = point(a, b, 5)"},
                                          {"small = circle(at, 3)"},
                                          {"hole1 = push_through(small)"}});
    plate.parameters = {{"a", "10"}, {"b", "18"}};
    return plate;
}

/// Three rigid quadrilaterals that share the corners of a triangle, none of whose sides is dimensioned.
Document threeClusters() {
    Document truss;
    for (const Vec2 at : {Vec2{0, 0}, {50, 0}, {20, 45}, {22, -9}, {30, -21}, {47, 25}, {52, 36}, {-2, 21}, {-6, 35}}) {
        truss.vertices.add({.at = {at.x, at.y, 0}});
    }
    for (std::size_t side = 0; side < 3; ++side) {
        for (const std::size_t own : {4 + 2 * side, 5 + 2 * side}) {
            dimension(truss, Type::distance, {1 + side, own}, fmt::format("near{}", own));
            dimension(truss, Type::distance, {1 + (side + 1) % 3, own});
        }
        dimension(truss, Type::distance, {4 + 2 * side, 5 + 2 * side});
    }
    constrain(truss, Type::planar, {1, 2, 3, 4, 5, 6, 7, 8, 9});
    return truss;
}

} // namespace

TEST(Drivers, ASmallParameterStopsWhereItsLargeModelDoes) {
    for (const double start : {0.0, 1.0, 7.0, 13.0}) {
        EXPECT_NEAR(rangeOf(stepDrivenBy("20 + t/1000", start), "t").valid().high, 50'000, 1e-2);
        EXPECT_NEAR(rangeOf(stepDrivenBy("1 + t + t^2/100", start), "t", {ranges::Method::trace}).valid().high,
                    std::sqrt(9400) - 50, 1e-4);
    }
}

TEST(Drivers, ANarrowWindowInAFormulaIsNotSteppedOver) {
    EXPECT_NEAR(rangeOf(stepDrivenBy("max(25, 80 - 400*abs(t - 333))", 2), "t").valid().high, 333 - 0.025, 1e-4);
}

TEST(Drivers, TheBeltTakesAnySpanInsideItsRange) {
    EXPECT_LT(rangeOf(example("belt"), "span").valid().low, 0.1);
    EXPECT_TRUE(builtForExport(withValue(example("belt"), "span", 0.1)).problems.empty());
}

TEST(CriticalValues, RigidClustersAreMerged) {
    const Document truss = threeClusters();
    const ranges::Range critical = rangeOf(truss, "near4", {ranges::Method::critical});
    const ranges::Range traced = rangeOf(truss, "near4", {ranges::Method::trace});
    EXPECT_EQ(critical.method, ranges::Method::critical);
    EXPECT_NEAR(critical.valid().low, traced.valid().low, 1e-3);
    EXPECT_NEAR(critical.valid().high, traced.valid().high, 1e-3);
}

TEST(CriticalValues, AnotherIntervalIsListedAndCanBeTyped) {
    Document linkage = example("two-interval-linkage");
    constrain(linkage, Type::along, {1, 3}).axis = unit(linkage.at(v(3)) - linkage.at(v(1)));
    const ranges::Range range = rangeOf(linkage, "AB", {.allIntervals = true});
    ASSERT_EQ(range.solvable.size(), 2);
    const double wanted = (range.solvable[1].low + range.solvable[1].high) / 2;
    const Document jumped = withValue(linkage, "AB", wanted);
    EXPECT_NEAR(measure(jumped, *findConstraint(jumped, "AB")), wanted, 1e-6);
}

TEST(Pinning, AFreeRigidModelIsSolvedInBlocksAndMovesLeast) {
    Random random(3);
    Document truss;
    for (std::size_t joint = 1; joint <= 8; ++joint) {
        truss.vertices.add({.at = random.point(30)});
        for (std::size_t back = 1; back < std::min<std::size_t>(joint, 4); ++back) {
            dimension(truss, Type::distance, {joint - back, joint}, fmt::format("d{}{}", joint, back));
        }
    }
    Document changed = truss;
    setValue(changed, "d51", model::exactText(1.01 * distance(truss.at(v(4)), truss.at(v(5)))));
    const solve::Report report = solve::solve(changed);
    EXPECT_TRUE(report.wasPinned);
    EXPECT_EQ(report.diagnosis.degreesOfFreedom, 6);
    Vec3 shift;
    Vec3 twist;
    for (const model::Vertex& vertex : truss.vertices) {
        shift += changed.at(vertex.id) - vertex.at;
        twist += cross(vertex.at, changed.at(vertex.id));
    }
    EXPECT_TRUE(isNear(shift, {}) && isNear(twist, {}));
}

TEST(LinearPrograms, ProveAConflictAndChooseAmongBounds) {
    Document box = squared(model::makeBox({10, 20, 30}));
    const auto bound = [&](const std::vector<std::size_t>& ends, model::Relation relation, const char* value) {
        model::Constraint& offset = constrain(box, Type::offset, ends, value);
        offset.axis = {1, 0, 0};
        offset.relation = relation;
        return offset.id;
    };
    bound({1, 2}, model::Relation::atLeast, "12");
    const model::ConstraintId least = bound({5, 6}, model::Relation::atLeast, "15");
    ASSERT_EQ(solve::solve(box).status, solve::Status::solved);
    EXPECT_NEAR(box.at(v(2)).x, 15, 1e-8);
    const model::ConstraintId most = bound({5, 6}, model::Relation::atMost, "14");
    const solve::Report report = solve::solve(box);
    EXPECT_TRUE(report.isProven);
    EXPECT_EQ(report.conflict, (std::vector{least, most}));
}

TEST(ThroughBooleans, ReasonsNameTheFeatures) {
    const ranges::Range range = rangeOf(plateWithTwoHoles(), "a");
    EXPECT_NEAR(range.valid().low, 3, 1e-9);
    EXPECT_NEAR(range.valid().high, 30 - std::sqrt(60), 1e-9);
    EXPECT_EQ(range.low.limit.value().obstacle.text, "the hole breaks out of the left face");
    EXPECT_EQ(range.high.limit.value().obstacle.text, "the bore breaks into the hole");
}

TEST(LeastWall, StopsDrawnAndBuiltModels) {
    Document plate = plateWithTwoHoles();
    Document block = example("slotted-block");
    plate.leastWall = block.leastWall = 2;
    EXPECT_NEAR(rangeOf(plate, "a").valid().high, 30 - std::sqrt(96), 1e-3);
    const ranges::Range width = rangeOf(block, "slot_width");
    EXPECT_NEAR(width.valid().low, 2, 1e-4);
    EXPECT_NEAR(width.valid().high, 68, 1e-4);
    EXPECT_EQ(width.high.limit.value().obstacle.kind, ranges::Obstacle::Kind::leastWall);
}

TEST(JointRegions, GoRoundAnIsland) {
    const leeway::JointRegion found = leeway::jointRegionOf(plateWithTwoHoles(), {"a", "b"});
    const geometry::Region region(found.loops);
    forSeeds(500, [&](Random& random) {
        const Vec2 at{random.between(-3, 63), random.between(-3, 43)};
        const double room = std::min({at.x - 3, 57 - at.x, at.y - 3, 37 - at.y, distance(at, Vec2{30, 20}) - 8});
        EXPECT_TRUE(std::abs(room) < 0.2 || region.contains(at) == (room > 0)) << at.x << ", " << at.y;
    });
}

TEST(JointRegions, OfALinearModelHaveExactCorners) {
    const leeway::JointRegion found = leeway::jointRegionOf(example("slotted-block"), {"shoulder", "slot_width"});
    EXPECT_EQ(found.method, ranges::Method::linear);
    ASSERT_EQ(found.loops.size(), 1);
    EXPECT_NEAR(std::abs(geometry::signedArea(found.loops[0])), 5000, 1e-2);
}

TEST_F(Program, TolerancesAreCheckedTogetherAndStackedUp) {
    Document block = example("slotted-block");
    makeReference(dimension(block, Type::distance, {3, 4}, "land"));
    leeway::setTolerance(block, "shoulder", 25);
    given(block);
    EXPECT_EQ(run({"tolerances", "IN", "--tolerance", "slot_width=10", "--json"}), 0) << err;
    EXPECT_TRUE(says(out, R"("valid": true)"));
    EXPECT_TRUE(says(out, R"({"name": "land", "value": 40, "low": 5, "high": 75})"));
    EXPECT_EQ(run({"tolerances", "IN", "--tolerance", "slot_width=25"}), 0);
    EXPECT_TRUE(says(out, "80% of the way to shoulder = 55, slot_width = 55, the groove reaches the side face"));
    EXPECT_EQ(run({"tolerances", "IN", "--tolerance", "land=1"}), 2);
}

TEST_F(Program, AModelThatIsNotValidHasNoRanges) {
    given(withValue(example("slotted-block"), "slot_depth", 80));
    EXPECT_EQ(run({"ranges", "IN"}), 1);
    EXPECT_TRUE(says(err, "not valid to begin with"));
    EXPECT_EQ(out, "");
}

TEST_F(Program, TheLeastWallAndTolerancesAreKeptWithTheDocument) {
    Document block = example("slotted-block");
    block.leastWall = 1.5;
    leeway::setTolerance(block, "shoulder", 0.25);
    given(block);
    EXPECT_EQ(io::load(folder / "in.knarr").document, block);
}

} // namespace knarr::test
