#include "actions/offers.hpp"
#include "character/character.hpp"
#include "character/scaling.hpp"
#include "construct/builder.hpp"
#include "model/editing.hpp"
#include "model/measure.hpp"
#include "model/names.hpp"
#include "model/shaping/placement.hpp"
#include "model/shaping/uniform.hpp"
#include "ranges/ranges.hpp"
#include "solve/solve.hpp"
#include "support/checks.hpp"
#include "support/constrained.hpp"

namespace knarr::test {
namespace {

model::Constraint angleOffered(const Document& solid, std::uint32_t first, std::uint32_t second) {
    const auto offers = actions::offersFor(solid, {model::FaceId{first}, model::FaceId{second}}, {});
    const auto found = std::ranges::find(offers, "face-angle", &actions::Offer::id);
    return found == offers.end() ? model::Constraint{} : found->constraints[0];
}

} // namespace

TEST(FaceAngle, MeasuresATetrahedronAndFacesThatDoNotMeet) {
    const Document tetrahedron = model::makeRegularPyramid(3);
    EXPECT_NEAR(measure(tetrahedron, angleOffered(tetrahedron, 1, 2)), std::acos(1.0 / 3) / geometry::radiansPerDegree,
                1e-9);
    const Document hexagonal = model::makeRegularPrism(6);
    EXPECT_NEAR(measure(hexagonal, angleOffered(hexagonal, 3, 4)), 120, 1e-9);
    EXPECT_NEAR(measure(hexagonal, angleOffered(hexagonal, 3, 5)), 60, 1e-9);
    EXPECT_TRUE(angleOffered(hexagonal, 3, 6).vertices.empty()) << "they are parallel";
}

TEST(FaceAngle, RaisesARidgeWithinItsRange) {
    Document house = prism({{0, 0}, {40, 0}, {40, 30}, {20, 50}, {0, 30}}, 10);
    for (const std::size_t corner : {1, 2, 3, 5, 6, 7, 8, 10}) {
        house.vertices[v(corner)].locked = true;
    }
    constrain(house, Type::equalLengths, {3, 4, 4, 5});
    model::Constraint ridge = angleOffered(house, 5, 6);
    ridge.name = "ridge";
    addConstraint(house, ridge);
    const ranges::Range range = ranges::RangeFinder(std::make_shared<const Document>(house)).rangeOf("ridge");
    EXPECT_NEAR(range.value, 90, 1e-9);
    EXPECT_NEAR(range.valid().high, 180, 1e-3);
    EXPECT_LT(range.valid().low, 1);
    setValue(house, "ridge", "120");
    ASSERT_EQ(solve::solve(house).status, solve::Status::solved);
    EXPECT_TRUE(isNear(house.at(v(4)), {20, 30 + 20 / std::sqrt(3.0), 0}));
}

TEST(GivingWay, AnEqualityYieldsToANewDimensionButAnAxisNotToASecondLength) {
    const Document held = character::constrained(lBlock(), {});
    Document uneven = held;
    const model::ConstraintId leg = constrain(uneven, Type::distance, {5, 6}, "12").id;
    const character::Gone gone = character::makeRoomFor(uneven, std::array{leg});
    ASSERT_EQ(gone.size(), 1);
    EXPECT_EQ(gone[0].type, Type::flush);
    EXPECT_EQ(solve::solve(uneven).status, solve::Status::solved);
    EXPECT_TRUE(isSolid(uneven, 8, 10 * (60 * 20 + 12 * 30)));

    Document twice = held;
    const model::ConstraintId again = constrain(twice, Type::distance, {7, 8}, "70").id;
    EXPECT_TRUE(character::makeRoomFor(twice, std::array{again}).empty());
    EXPECT_EQ(twice.constraints.size(), held.constraints.size() + 1);
}

TEST(GivingWay, AMoveBreaksOnlyAutomaticConstraintsAndNoFace) {
    const auto raised = [](Document box, const std::vector<model::VertexId>& some) {
        applyMotion(box, some, {{0, 0, 5}});
        return character::easeForMove(box, some);
    };
    const Document box = model::makeBox({10, 10, 10});
    EXPECT_EQ(raised(actions::squaredUp(box), {v(5), v(6)}).value().size(), 2);
    EXPECT_FALSE(raised(actions::squaredUp(box), {v(5)})) << "the top would warp";
    EXPECT_FALSE(raised(squared(box), {v(5), v(6)})) << "the user asked for these";
}

TEST(Offers, ThatWouldFlattenASolidAreLeftOut) {
    const Document box = actions::squaredUp(model::makeBox({10, 20, 30}));
    const auto has = [&](const actions::Items& selection, std::string_view id) {
        const auto offers = actions::offersFor(box, selection, {});
        return std::pair{std::ranges::count(offers, id, &actions::Offer::id),
                         std::ranges::count(withoutCollapsing(box, offers), id, &actions::Offer::id)};
    };
    EXPECT_EQ(has({v(1), v(2)}, "coincident"), std::pair(1L, 0L));
    EXPECT_EQ(has({model::FaceId{1}, model::FaceId{2}}, "face-to-face"), std::pair(1L, 0L));
    EXPECT_EQ(has({*findEdge(box, v(1), v(2)), *findEdge(box, v(2), v(3))}, "equal"), std::pair(1L, 1L));
}

TEST(Scaling, DimensionsFollowAStretchThroughTheirParameters) {
    Document box = dimensionedBox();
    box.parameters = {{"half", "5"}, {"shared", "10"}};
    setValue(box, "w", "2*half");
    setValue(box, "d", "shared + 10");
    setValue(box, "h", "3*shared");
    constrain(box, Type::perpendicular, {1, 3, 1, 5});
    EXPECT_TRUE(character::stretch(box, {allVerticesOf(box), {}, {}, {1.2, 2, 1}}).empty());
    EXPECT_EQ(box.parameters[0].value, "6");
    EXPECT_EQ(findConstraint(box, "w")->value, "2*half");
    EXPECT_EQ(findConstraint(box, "d")->value, "(shared + 10)*2");
    EXPECT_EQ(findConstraint(box, "h")->value, "3*shared");
    EXPECT_EQ(solve::solve(box).status, solve::Status::solved);
    EXPECT_TRUE(isSolid(box, 6, 12 * 40 * 30));
}

TEST(Scaling, AnySolidStillMeetsItsConstraintsAfterAStretch) {
    forSeeds(6, [](Random& random) {
        Document solid = character::constrained(randomSolid(random), {});
        const double volume = massPropertiesOf(solid).volume;
        character::stretch(solid, {allVerticesOf(solid), {}, {}, {1.5, 1, 0.5}});
        EXPECT_EQ(solve::solve(solid, {.explain = false}).status, solve::Status::solved);
        EXPECT_TRUE(isSolid(solid, solid.faces.size(), 0.75 * volume, 1e-5));
    });
}

TEST(Scaling, AWholeModelGrowsWithItsStepsAndKeepsItsFormulas) {
    Document part;
    part.parameters = {{"size", "40"}, {"holes", "3"}};
    part.recipe.steps.add({{}, "base", "rectangle", {"origin", "size", "size - 10"}});
    part.recipe.steps.add({{}, "block", "extrude", {"base", "holes*2mm"}});
    const Document twice = character::scaledWhole(part, 2);
    EXPECT_EQ(twice.parameters[0].value, "80");
    EXPECT_EQ(twice.parameters[1].value, "3");
    EXPECT_EQ(twice.recipe.steps.atRank(0).arguments[1], "size");
    construct::Evaluator evaluator;
    EXPECT_NEAR(build(twice, evaluator).volume(), 80 * 60 * 12, 1e-6);
}

} // namespace knarr::test
