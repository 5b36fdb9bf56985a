#include "lift/lifted.hpp"
#include "model/editing.hpp"
#include "model/names.hpp"
#include "model/shaping/uniform.hpp"
#include "solve/solve.hpp"

namespace knarr::test {
namespace {

::testing::AssertionResult comesBack(const Document& solid, const Vec3& eye = usualEye) {
    const Document seen = seenFrom(solid, eye);
    return isSameSolid(lifted(pictureOf(seen)).document, seen);
}

Document platonic(std::string_view name) {
    Document solid = makeUniform(*std::ranges::find(model::uniformSolids(), name, &model::Uniform::name));
    scaleGeometry(solid, 10);
    return solid;
}

Document featured(Feature feature, double depth) {
    Document plate = model::makeBox({80, 60, 30});
    addFeature(plate, feature, {{25, 20}, {45, 20}, {45, 35}, {25, 35}}, depth);
    return plate;
}

/// Steps of random sizes: a profile whose only regularity is its square corners.
Document randomStairs(Random& random) {
    std::vector<Vec2> outline{{0, 0}, {random.between(80, 100), 0}};
    for (std::size_t steps = 1 + random.below(4); steps > 0; --steps) {
        outline.push_back(outline.back() + Vec2{0, random.between(5, 20)});
        outline.push_back({steps == 1 ? 0 : outline.back().x - random.between(5, 20), outline.back().y});
    }
    return prism(outline, random.between(10, 60));
}

} // namespace

TEST(Lift, SquareSolidsComeBackFromAnyViewWithXAndYAsDrawn) {
    forSeeds(25, [](Random& random) {
        const Document seen = moved(randomStairs(random), random.point(500), random.rotation());
        const Document found = lifted(pictureOf(seen)).document;
        EXPECT_TRUE(isSameSolid(found, seen));
        EXPECT_NEAR(distance(boundsOf(found).centre().xy(), boundsOf(seen).centre().xy()), 0, 1e-6);
    });
}

TEST(Lift, EveryReadingIsSoundAndMeetsItsConstraints) {
    forSeeds(8, [](Random& random) {
        for (const lift::Reading& reading : lift::lift(pictureOf(randomSolid(random), false), {.count = 3}).readings) {
            Document solved = reading.document;
            EXPECT_TRUE(findDefects(solved).empty());
            EXPECT_GT(massPropertiesOf(solved).volume, 1e-4 * std::pow(sizeOf(solved), 3));
            EXPECT_EQ(solve::solve(solved).status, solve::Status::solved);
            EXPECT_LT(worstGapBetween(solved, reading.document), 1e-7 * sizeOf(solved));
        }
    });
}

TEST(Lift, HolesPocketsAndBossesSitOnTheirFaces) {
    EXPECT_TRUE(comesBack(featured(Feature::through, 0)));
    EXPECT_TRUE(comesBack(featured(Feature::pocket, 12)));
    EXPECT_TRUE(comesBack(featured(Feature::boss, 12)));
    EXPECT_TRUE(comesBack(featured(Feature::boss, 150))) << "a post that is wider in the picture than its plate";
    EXPECT_TRUE(comesBack(drilledPlate()));
}

TEST(Lift, SymmetryAndEqualLengthsFixWhatSquareCornersLeaveOpen) {
    const Document nut = seenFrom(prism(model::regularPolygon(6, 20), 15), usualEye);
    const lift::Reading reading = lifted(pictureOf(nut));
    EXPECT_TRUE(isSameSolid(reading.document, nut));
    EXPECT_GT(reading.regularities.symmetries, 0);
    EXPECT_TRUE(comesBack(model::makePyramid(model::regularPolygon(5, 20), {0, 0, 30})));
    EXPECT_TRUE(comesBack(platonic("Dodecahedron")));
    EXPECT_TRUE(comesBack(platonic("Icosahedron")));
}

TEST(Lift, IsometricAccidentsAreSeenThrough) {
    EXPECT_TRUE(comesBack(model::makeBox({10, 10, 10}), {1, -1, 1})) << "one corner behind another";
    Document tray = model::makeBox({80, 60, 30});
    addFeature(tray, Feature::pocket, {{4, 4}, {76, 4}, {76, 56}, {4, 56}}, 26);
    EXPECT_TRUE(comesBack(tray, {1, -1, 1})) << "one hidden corner behind another";
    Document plate = model::makeBox({80, 60, 30});
    addFeature(plate, Feature::pocket, {{25, 20}, {40, 20}, {40, 35}, {25, 35}}, 22);
    EXPECT_TRUE(comesBack(plate, {1, -1, 1})) << "a line that comes out at a corner";
}

TEST(Lift, WithoutDashesTheViewIsFromAboveAndTheMirrorImageComesNext) {
    const Document seen = seenFrom(lBlock(), usualEye);
    const std::vector<lift::Reading> readings = lift::lift(pictureOf(seen, false), {.count = 5}).readings;
    ASSERT_EQ(readings.size(), 2);
    EXPECT_TRUE(isSameSolid(readings[0].document, seen));
    EXPECT_TRUE(readings[1].isMirrorImage);
    EXPECT_TRUE(isSolid(readings[1].document, 8, 18000));
    EXPECT_FALSE(isSameSolid(readings[1].document, seen));
    EXPECT_TRUE(comesBack(lBlock(), {0.55, -0.75, -0.5})) << "dashes can say that it is seen from below";
}

TEST(Lift, AnAmbiguousPocketHasTheBossAsAnotherReading) {
    std::set<long> volumes;
    for (const lift::Reading& reading :
         lift::lift(pictureOf(seenFrom(featured(Feature::pocket, 5), usualEye), false), {.count = 10}).readings) {
        volumes.insert(std::lround(massPropertiesOf(reading.document).volume));
    }
    EXPECT_EQ(volumes, (std::set<long>{144000 - 1500, 144000 + 1500}));
}

TEST(Lift, ConstraintsLeaveJustTheLengthsFree) {
    Document solid = upright(lifted(pictureOf(seenFrom(lBlock(), usualEye))).document);
    EXPECT_TRUE(isSameSolid(solid, lBlock()));
    EXPECT_TRUE(isNear(boundsOf(solid).low, {}));
    EXPECT_EQ(solid.constraints.size(), 18);
    EXPECT_TRUE(std::ranges::all_of(
        solid.constraints, [](const model::Constraint& each) { return each.axis[dominantAxis(each.axis)] == 1; }));
    EXPECT_EQ(solve::solve(solid).diagnosis.degreesOfFreedom, 5 + 3) << "five lengths and the position";
}

TEST(Lift, ACabinetDrawingLeansUntilItIsStoodUpright) {
    Document leaning = seenFrom(model::makeBox({60, 40, 30}), {0, -1, 0});
    for (model::Vertex& vertex : leaning.vertices) {
        vertex.at -= vertex.at.z * Vec3{0.5, 0.5, 0};
    }
    const lift::Reading reading = lifted(pictureOf(leaning));
    EXPECT_TRUE(reading.isOblique);
    EXPECT_TRUE(isSameSolid(upright(reading.document), model::makeBox({60, 40, 30})));
}

TEST(Lift, ARampStandsOnItsLevelSide) {
    const Document ramp = moved(prism({{0, 0}, {90, 0}, {90, 15}, {0, 45}}, 50), {},
                                geometry::Rotation::about({1, 0, 0}, geometry::pi / 2));
    forSeeds(10, [&](Random& random) {
        const Document seen =
            seenFrom(ramp, {random.between(0.5, 1), random.between(-1, -0.5), random.between(0.5, 0.8)});
        EXPECT_TRUE(isSameSolid(lifted(pictureOf(seen)).document, seen));
        EXPECT_TRUE(isSameSolid(lifted(shaky(pictureOf(seen), random, 0.7)).document, seen, 0.12));
    });
}

TEST(Lift, BodiesThatTouchNothingStayApart) {
    EXPECT_TRUE(isSolid(
        lifted(pictureOf(seenFrom(together(lBlock(), moved(model::makeBox({10, 20, 30}), {120, 70, 0})), usualEye)))
            .document,
        14, 24000));
}

} // namespace knarr::test
