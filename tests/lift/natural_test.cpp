#include "lift/lifted.hpp"
#include "model/face_shape.hpp"
#include "natural/catalogue.hpp"

namespace knarr::test {
namespace {

Document plateWith(Feature feature, double depth) {
    Document plate = model::makeBox({100, 70, 40});
    addFeature(plate, feature, {{30, 25}, {50, 25}, {50, 40}, {30, 40}}, depth);
    return seenFrom(plate, usualEye);
}

} // namespace

TEST(VisibleEdges, ABoxGetsItsThreeHiddenEdges) {
    const Document box = seenFrom(model::makeBox({70, 50, 40}), usualEye);
    const lift::Reading reading = lifted(visibleEdgesOf(box));
    EXPECT_TRUE(isSameSolid(reading.document, box));
    EXPECT_EQ(reading.guessedEdges.size(), 3);
}

TEST(VisibleEdges, AnLBlockComesBackFromEachViewThatShowsItsStep) {
    forSeeds(8, [](Random& random) {
        const Document block =
            seenFrom(lBlock(), {random.between(0.3, 1), random.between(0.3, 1) * (random.chance(0.5) ? 1 : -1),
                                random.between(0.3, 1)});
        const Strokes strokes = visibleEdgesOf(block);
        EXPECT_TRUE(isSameSolid(lifted(strokes).document, block));
        EXPECT_EQ(lifted(shaky(strokes, random, 0.5)).document.faces.size(), 8);
    });
}

TEST(VisibleEdges, AHoleWithoutAVisibleFloorGoesThroughAndThePocketComesNext) {
    const Document holed = plateWith(Feature::through, 0);
    const lift::Result result = lift::lift(visibleEdgesOf(holed), {.count = 2});
    ASSERT_EQ(result.readings.size(), 2);
    EXPECT_TRUE(isSameSolid(result.readings[0].document, holed));
    EXPECT_TRUE(isSameSolid(result.readings[1].document, plateWith(Feature::pocket, 20)));
}

TEST(VisibleEdges, OneDashedLineOfItsFloorMakesItAPocketOfThatDepth) {
    const Document pocketed = plateWith(Feature::pocket, 30);
    Strokes strokes = visibleEdgesOf(pocketed);
    const model::Loop floor =
        std::ranges::min(pocketed.faces, {}, [&](const model::Face& face) { return areaOf(pocketed, face); }).loops[0];
    strokes.push_back({{pocketed.at(floor[0]).xy(), pocketed.at(floor[1]).xy()}, true});
    EXPECT_TRUE(isSameSolid(lifted(strokes).document, pocketed, 0.005));
}

TEST(VisibleEdges, ASlopeThatIsSeenEdgeOnIsLifted) {
    const Document wedge = seenFrom(prism({{0, 0}, {80, 0}, {80, 30}, {50, 60}, {0, 60}}, 40), {1, -1, 1});
    EXPECT_TRUE(isSameSolid(lifted(visibleEdgesOf(wedge)).document, wedge));
    EXPECT_TRUE(isSameSolid(lifted(pictureOf(wedge)).document, wedge));
}

TEST(VisibleEdges, TheCatalogueOfJunctionsHasTheCornersOfABlock) {
    using enum natural::Faces;
    using Kind = natural::LineDrawing::Junction::Kind;
    EXPECT_EQ(fewestEdgesFor(Kind::fork, std::array{eitherSide, eitherSide, eitherSide}), 3);
    EXPECT_EQ(fewestEdgesFor(Kind::arrow, std::array{bothLeft, eitherSide, bothRight}), 3);
    EXPECT_EQ(fewestEdgesFor(Kind::corner, std::array{bothLeft, bothRight}), 3);
    EXPECT_EQ(fewestEdgesFor(Kind::corner, std::array{eitherSide, eitherSide}), std::nullopt);
}

} // namespace knarr::test
