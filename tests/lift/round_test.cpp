#include "actions/readings.hpp"
#include "lift/lifted.hpp"
#include "support/recipes.hpp"

namespace knarr::test {
namespace {

using geometry::pi;

constexpr Vec3 steepEye{0.35, -0.75, 0.9};

construct::Built builtFrom(const Strokes& strokes) {
    const lift::Result result = actions::readingsOf(strokes, {});
    if (result.readings.empty()) {
        throw std::runtime_error(result.fault.message);
    }
    Document document;
    actions::addReading(document, result.readings[0]);
    return builtForExport(document);
}

/// Its top, its outline and the near half of its foot.
Strokes rod(double radius, double from, double to) {
    const lift::Stroke top = arcSeenFrom(usualEye, {0, 0, to}, radius);
    const lift::Stroke foot = arcSeenFrom(usualEye, {0, 0, from}, radius, 180, 180);
    return {top, foot, {{top.points[18], foot.points.front()}}, {{top.points[0], foot.points.back()}}};
}

Strokes inPerspective(const Document& seen, const Vec3& eye) {
    Document distorted = seen;
    std::ranges::for_each(distorted.vertices, [&](model::Vertex& vertex) {
        vertex.at += vertex.at.z / (eye.z - vertex.at.z) * (vertex.at - Vec3{eye.x, eye.y, 0});
    });
    return visibleEdgesOf(distorted);
}

} // namespace

TEST(Curves, TheOutlineOfARodIsNoEdge) {
    const construct::Built built = builtFrom(rod(20, 0, 70));
    EXPECT_EQ(built.faceCount(), 3);
    EXPECT_NEAR(built.volume(), pi * 400 * 70, 90);
}

TEST(Curves, AHoleGoesThroughUnlessItsFloorIsDrawn) {
    Strokes strokes = rod(30, 0, 50);
    strokes.push_back(arcSeenFrom(usualEye, {0, 0, 50}, 10));
    EXPECT_NEAR(builtFrom(strokes).volume(), pi * (900 - 100) * 50, 150);
    strokes.push_back(arcSeenFrom(usualEye, {0, 0, 20}, 10));
    strokes.back().hidden = true;
    EXPECT_NEAR(builtFrom(strokes).volume(), pi * (900 * 50 - 100 * 30), 150);
}

TEST(Curves, HolesAndABossSitOnAPlate) {
    const double volume = 100 * 60 * 12 + pi * (144 * 20 - 2 * 36 * 12);
    const construct::Built built = builtFrom(plateWithRounds(steepEye));
    EXPECT_EQ(built.faceCount(), 10);
    EXPECT_NEAR(built.volume(), volume, 0.002 * volume);
}

TEST(Curves, AProfileSeenStraightOnIsSketchedAndNotPushed) {
    const lift::Stroke left = arcSeenFrom({0, -1e-9, 1}, {}, 10, 90, 180);
    const lift::Stroke right = arcSeenFrom({0, -1e-9, 1}, {50, 0, 0}, 10, 270, 180);
    const lift::Result result = actions::readingsOf(
        Strokes{
            left, right, {{left.points.back(), right.points.front()}}, {{right.points.back(), left.points.front()}}},
        {});
    ASSERT_EQ(result.readings.size(), 1);
    EXPECT_TRUE(result.readings[0].isProfile());
    EXPECT_EQ(result.readings[0].sweeps[0].loops[0].size(), 4);
}

TEST(Curves, ACircleThatLiesOnNoFaceIsRefused) {
    Strokes strokes = visibleEdgesOf(seenFrom(model::makeBox({100, 60, 40}), usualEye));
    strokes.push_back(arcSeenFrom({0, -1e-9, 1}, boundsOf(strokes).centre(), 25));
    EXPECT_TRUE(says(actions::readingsOf(strokes, {}).fault.message, "The curves fit no solid"));
}

TEST(Perspective, TheEyeIsFoundFromThreeVanishingPointsOrTwo) {
    const Document centred = moved(lBlock(), -boundsOf(lBlock()).centre());
    const Vec3 eye{0, 0, 2 * sizeOf(centred)};
    for (const auto& [seen, from] : {std::pair{seenFrom(centred, usualEye), eye},
                                     {seenFrom(centred, {0.6, -0.8, 0}), eye + Vec3{0, 0.7 * sizeOf(centred), 0}}}) {
        const lift::Reading reading = lifted(inPerspective(seen, from));
        ASSERT_TRUE(reading.eye);
        EXPECT_EQ(reading.document.faces.size(), 8);
        EXPECT_EQ(reading.regularities.alongAxes, 18);
        EXPECT_LT(distance(reading.eye->xy(), from.xy()), from == eye ? 0.01 : 0.3 * sizeOf(centred));
    }
}

TEST(Perspective, OneVanishingPointIsEnough) {
    const lift::Reading reading =
        lifted(inPerspective(seenFrom(model::makeBox({60, 50, 40}), {0, -1, 0}), {100, 75, 160}));
    ASSERT_TRUE(reading.eye);
    EXPECT_LT(distance(reading.eye->xy(), {100, 75}), 0.5);
    const Vec3 size = boundsOf(upright(reading.document)).high;
    EXPECT_NEAR(size.x / size.z, 1.5, 0.01);
}

TEST(Perspective, AHandsSlightConvergenceIsParallel) {
    const Document box = model::makeBox({70, 50, 40});
    Random random(1);
    EXPECT_FALSE(
        lifted(shaky(inPerspective(seenFrom(moved(box, {-35, -25, -20}), usualEye), {0, 0, 900}), random, 0.6)).eye);
}

} // namespace knarr::test
