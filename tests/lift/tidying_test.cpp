#include "geometry/segment.hpp"
#include "lift/lifted.hpp"

namespace knarr::test {
namespace {

const Document& roomyBlock() {
    static const Document block =
        seenFrom(prism({{0, 0}, {70, 0}, {70, 25}, {30, 25}, {30, 60}, {0, 60}}, 32), {0.75, 0.6, 0.5});
    return block;
}

lift::Stroke tracing(const std::vector<Vec2>& corners, Random& random, double tremor) {
    lift::Stroke stroke;
    for (std::size_t i = 1; i < corners.size(); ++i) {
        for (int step = 0; step < distance(corners[i - 1], corners[i]); step += 2) {
            stroke.points.push_back(mix(corners[i - 1], corners[i], step / distance(corners[i - 1], corners[i])) +
                                    random.point(tremor).xy());
        }
    }
    return stroke;
}

} // namespace

TEST(Strokes, AreSplitAtCornersAndLoseTheirHooks) {
    forSeeds(20, [](Random& random) {
        const std::vector<Vec2> corners =
            lift::straightened(tracing({{3, 7}, {0, 0}, {200, 5}, {190, 120}, {90, 160}}, random, 1.5), 5).points;
        ASSERT_EQ(corners.size(), 4);
        EXPECT_LT(distance(corners[1], {200, 5}), 3);
        EXPECT_LT(distance(corners[2], {190, 120}), 3);
    });
    EXPECT_TRUE(lift::straightened({{{0, 0}, {1, 1}}}, 5).points.empty());
}

TEST(Strokes, KeepTheShortSidesOfAThinWall) {
    forSeeds(20, [](Random& random) {
        const lift::Stroke profile =
            tracing({{0, 0}, {300, 0}, {300, 20}, {20, 20}, {20, 300}, {0, 300}, {0, 0}}, random, 1.5);
        EXPECT_EQ(lift::straightened(profile, 5).points.size(), 7);
    });
}

TEST(Tidying, RoundedCoordinatesStillGiveSquareSteps) {
    Strokes strokes = pictureOf(
        seenFrom(prism({{0, 0}, {90, 0}, {90, 30}, {60, 30}, {60, 60}, {30, 60}, {30, 90}, {0, 90}}, 50), {1, -1, 1}),
        false);
    for (lift::Stroke& stroke : strokes) {
        std::ranges::for_each(stroke.points, [](Vec2& point) {
            point = 0.1 * Vec2{std::round(10 * point.x), std::round(10 * point.y)};
        });
    }
    EXPECT_EQ(lifted(strokes).regularities.alongAxes, 24);
}

TEST(Tidying, AShakyOverdrawnSketchBecomesASquareSolid) {
    forSeeds(12, [](Random& random) {
        Strokes strokes = pictureOf(roomyBlock());
        strokes.insert(strokes.end(), {strokes[random.below(strokes.size())], strokes[random.below(strokes.size())]});
        const lift::Reading reading = lifted(shaky(strokes, random, 1.2));
        EXPECT_TRUE(isSameSolid(reading.document, roomyBlock(), 0.15));
        EXPECT_EQ(reading.regularities.alongAxes, 18);
        EXPECT_EQ(reading.document.constraints.size(), 18) << "no lengths are tied together by chance";
        EXPECT_LT(reading.largestMove, 3);
    });
}

TEST(Tidying, OvershootsAreTrimmedToTheCorners) {
    Strokes strokes = pictureOf(roomyBlock(), false);
    for (lift::Stroke& stroke : strokes) {
        const Vec2 over = 2 / distance(stroke.points[0], stroke.points[1]) * (stroke.points[1] - stroke.points[0]);
        stroke.points = {stroke.points[0] - over, stroke.points[1] + over};
    }
    EXPECT_TRUE(isSameSolid(lifted(strokes).document, roomyBlock(), 0.01));
}

TEST(Tidying, LinesThatAreBrokenAtEveryCrossingStillCross) {
    const Strokes whole = pictureOf(roomyBlock(), false);
    Strokes broken;
    for (const lift::Stroke& line : whole) {
        std::vector<double> cuts{0, 1};
        for (const lift::Stroke& other : whole) {
            const auto at = geometry::crossingOf(line.points[0], line.points[1], other.points[0], other.points[1]);
            cuts.push_back(at && at->first > 1e-6 && at->first < 1 - 1e-6 ? at->first : 0);
        }
        model::makeSet(cuts);
        for (std::size_t i = 1; i < cuts.size(); ++i) {
            broken.push_back(
                {{mix(line.points[0], line.points[1], cuts[i - 1]), mix(line.points[0], line.points[1], cuts[i])}});
        }
    }
    ASSERT_GT(broken.size(), whole.size());
    EXPECT_TRUE(isSameSolid(lifted(broken).document, roomyBlock()));
}

TEST(Tidying, DashesThatAreDrawnOneByOneAreAHiddenLine) {
    const Document box = seenFrom(model::makeBox({70, 50, 40}), {0.55, -0.75, -0.5});
    Strokes strokes;
    for (const lift::Stroke& line : pictureOf(box)) {
        const int pieces = line.hidden ? 2 * static_cast<int>(distance(line.points[0], line.points[1]) / 7) + 1 : 1;
        for (int piece = 0; piece < pieces; piece += 2) {
            strokes.push_back({{mix(line.points[0], line.points[1], 1.0 * piece / pieces),
                                mix(line.points[0], line.points[1], (piece + 1.0) / pieces)}});
        }
    }
    EXPECT_TRUE(isSameSolid(lifted(strokes).document, box, 1e-3));
}

TEST(Tidying, AFrameAndALooseLineAreLeftOutAndCounted) {
    Strokes strokes = pictureOf(roomyBlock());
    strokes.push_back({{{-90, -70}, {90, -70}, {90, 70}, {-90, 70}, {-90, -70}}});
    strokes.push_back({{{-80, 3}, {80, 1}}});
    const lift::Reading reading = lifted(strokes);
    EXPECT_TRUE(isSameSolid(reading.document, roomyBlock()));
    EXPECT_EQ(reading.strayLines, 5);
}

} // namespace knarr::test
