#include "actions/joinery/boards.hpp"
#include "actions/joinery/copies.hpp"
#include "actions/joinery/holding.hpp"
#include "io/native/knarr_format.hpp"
#include "model/error.hpp"
#include "model/mass.hpp"
#include "model/validity.hpp"
#include "support/recipes.hpp"
#include "support/shapes.hpp"

#include <gtest/gtest.h>

namespace knarr::test {
namespace {

using Corners = std::vector<model::VertexId>;

Corners addHeldBoard(Document& document, const geometry::Box& box, const std::array<std::string, 3>& sizes = {}) {
    Corners board = actions::addBoard(document, box);
    actions::holdBoard(document, board, sizes, true);
    return board;
}

/// Of the second body, from the lowest corner of the first, with a parameter changed.
geometry::Box placeWith(Document document, const std::string& name, double value, const Corners& first,
                        const Corners& second) {
    const Document before = document;
    construct::assign(document, name, value);
    EXPECT_TRUE(construct::solveAll(document, before, {}).isSolved());
    const Vec3 origin = geometry::boxAround(positionsOf(document, first)).low;
    const geometry::Box box = geometry::boxAround(positionsOf(document, second));
    return {box.low - origin, box.high - origin};
}

::testing::AssertionResult isBox(const geometry::Box& box, const Vec3& low, const Vec3& high) {
    return ::testing::AssertionResult(distance(box.low, low) + distance(box.high, high) < 1e-7)
           << fmt::format("{} {} {} to {} {} {}", box.low.x, box.low.y, box.low.z, box.high.x, box.high.y, box.high.z);
}

} // namespace

TEST(Joinery, ALegStaysCentredUnderItsTop) {
    Document document{.parameters = {{"span", "100"}}};
    const Corners top = addHeldBoard(document, {{0, 0, 70}, {100, 60, 74}}, {"span", "60", "4"});
    const Corners leg = addHeldBoard(document, {{45, 5, 0}, {55, 15, 70}}, {"10", "10", "70"});
    EXPECT_TRUE(isBox(placeWith(document, "span", 200, top, leg), {95, 5, -70}, {105, 15, 0}));
}

TEST(Joinery, ATypedSizeStaysItsOwnThoughANeighbourHasTheSame) {
    Document document{.parameters = {{"t", "18"}}};
    const Corners first = addHeldBoard(document, {{0, 0, 0}, {100, 300, 18}}, {"100", "300", "t"});
    const Corners second = addHeldBoard(document, {{100, 0, 0}, {200, 300, 18}}, {"100", "300", "18"});
    EXPECT_TRUE(isBox(placeWith(document, "t", 30, first, second), {100, 0, 0}, {200, 300, 18}));
}

TEST(Joinery, RandomStacksAreHeldFullyAndOnlyOnce) {
    for (unsigned seed = 0; seed < 6; ++seed) {
        std::mt19937 random(seed);
        const auto upTo = [&](unsigned most) { return static_cast<double>(random() % most); };
        Document document;
        geometry::Box below{{0, 0, 0}, {4, 4, 1}};
        for (int count = 0; count < 5; ++count) {
            addHeldBoard(document, below);
            const Vec3 low{below.low.x + upTo(2), below.low.y + upTo(2), below.high.z};
            below = {low, low + Vec3{2 + upTo(3), 2 + upTo(3), 1 + upTo(2)}};
        }
        Document solved = document;
        const solve::Report report = solve::solve(solved);
        EXPECT_EQ(report.diagnosis.degreesOfFreedom, 3U) << "seed " << seed;
        EXPECT_EQ(solved.vertices, document.vertices) << "seed " << seed;
        for (const model::ConstraintId id : report.diagnosis.redundant) {
            EXPECT_EQ(document.constraints[id].type, model::ConstraintType::along) << "seed " << seed;
        }
    }
}

TEST(Joinery, AMirroredCopyKeepsTheShapeOfItsOriginalAndItsFormulasOnceThatIsDeleted) {
    Document document{.parameters = {{"t", "2"}}};
    const Corners first = addHeldBoard(document, {{0, 0, 0}, {2, 10, 30}}, {"t", "10", "30"});
    const Corners copy = actions::addCopyOfBodies(document, first, {{}, {20, 0, 0}, {}, Vec3{1, 0, 0}}, true);
    EXPECT_TRUE(isBox(placeWith(document, "t", 5, copy, copy), {}, {5, 10, 30}));
    EXPECT_EQ(io::readKnarr(io::writeKnarr(document), {}).document, document);
    EXPECT_EQ(actions::withLinksUndone(document, actions::itemsOf(first)).size(), 8U);
    removeVertices(document, first);
    EXPECT_TRUE(isBox(placeWith(document, "t", 7, copy, copy), {}, {7, 10, 30}));
}

TEST(Joinery, APanelGoesIntoAllOfItsFrameAndAShelfNotIntoTheBack) {
    Document document;
    addHeldBoard(document, {{0, 0, 0}, {2, 10, 30}});
    addHeldBoard(document, {{22, 0, 0}, {24, 10, 30}});
    addHeldBoard(document, {{0, 10, 0}, {24, 11, 30}});
    const Corners shelf = addHeldBoard(document, {{2, 0, 14}, {22, 10, 15}});
    Document framed = document;
    actions::sinkEnds(document, shelf, "0.5");
    EXPECT_TRUE(isBox(geometry::boxAround(positionsOf(document, shelf)), {1.5, 0, 14}, {22.5, 10, 15}));
    addHeldBoard(framed, {{0, -1, 0}, {24, 0, 30}});
    actions::sinkEnds(framed, shelf, "0.5");
    EXPECT_TRUE(isBox(geometry::boxAround(positionsOf(framed, shelf)), {1.5, -0.5, 14}, {22.5, 10.5, 15}));
}

TEST(Joinery, ARoundPegCutsATrueHoleWithItsClearanceInOnlyWhatItEnters) {
    Steps steps;
    steps.box({0, 0, 0}, {40, 40, 10});
    steps.box({24, 0, 10}, {30, 40, 20});
    steps.add("seat", "play", steps.rod({20, 20, 4}, {0, 0, 1}, 4, 20) + ".top");
    const Document drawn = steps.document({{"play", "0.25"}});
    const construct::Built built = builtForExport(drawn);
    ASSERT_TRUE(built.problems.empty()) << built.problems[0].text;
    EXPECT_NEAR(built.volume(), 16000 + 2400 + geometry::pi * (16 * 20 - 4.25 * 4.25 * 6.25), 0.01);
    const ranges::Range play = rangeOf(drawn, "play");
    EXPECT_NEAR(play.high.limit.value().value, 4, 1e-3) << "the hole breaks through the floor";
}

TEST(Joinery, ASeatForABodyThatEntersNothingFails) {
    Steps steps;
    steps.box({0, 0, 0}, {40, 40, 10});
    steps.add("seat", 1, steps.box({0, 0, 10}, {5, 5, 20}) + ".top");
    EXPECT_NE(builtForExport(steps.document()).problems.at(0).text.find("runs into no other"), std::string::npos);
}

TEST(Joinery, ARangeEndsWhereBodiesThatStepsMakeWouldOverlap) {
    Steps steps;
    steps.box({0, 0, 25}, {40, 40, 30});
    steps.add("extrude", steps.circle({20, 20, 0}, {0, 0, 1}, 4), "tall");
    const ranges::Limit limit = rangeOf(steps.document({{"tall", "10"}}), "tall").high.limit.value();
    EXPECT_NEAR(limit.value, 25, 1e-6);
    EXPECT_NE(limit.obstacle.text.find("overlap"), std::string::npos) << limit.obstacle.text;
}

TEST(Joinery, ABoardThatIsNotHeldStopsWhereItRunsIntoAnother) {
    Document document{.parameters = {{"span", "10"}}};
    const Corners first = addHeldBoard(document, {{0, 0, 0}, {10, 10, 1}}, {"span", "10", "1"});
    document.vertices[first[0]].locked = true;
    actions::addBoard(document, {{25, -5, -5}, {26, 20, 20}});
    const ranges::Limit limit = rangeOf(document, "span").high.limit.value();
    EXPECT_NEAR(limit.value, 25, 1e-6);
    EXPECT_EQ(limit.obstacle.text, R"("Board 2" runs into "Board 1")");
}

TEST(Joinery, TheSampleOfVersionTwoOpensWhole) {
    const Document sample =
        construct::drawnPartOf(io::load(KNARR_SOURCE_DIR "/tests/samples/version-2-boards.knarr").document);
    const construct::Built wider = builtForExport(withValue(sample, "width", 30));
    EXPECT_NEAR(wider.volume(), 7.5 * (2 * 30 + 3 * 28.5), 1e-6);
    EXPECT_EQ(std::ranges::count(bodiesOf(wider.solid), "Shelf", &model::Body::name), 1);
}

TEST(Joinery, TheBookcaseHasRangesThroughItsDados) {
    const Document bookcase = example("bookcase");
    EXPECT_NEAR(rangeOf(bookcase, "width").low.limit.value().value, 1.5, 1e-3);
    EXPECT_NEAR(rangeOf(bookcase, "thickness").low.limit.value().value, 0.25, 1e-3);
    const ranges::Limit thickest = rangeOf(bookcase, "thickness").high.limit.value();
    EXPECT_NEAR(thickest.value, 10, 1e-3);
    EXPECT_TRUE(thickest.obstacle.text.starts_with("the seat reaches")) << thickest.obstacle.text;
    EXPECT_NEAR(rangeOf(bookcase, "clearance").high.limit.value().value, 0.5, 1e-3);
}

} // namespace knarr::test
