#include "exports/for_workshop.hpp"
#include "support/checks.hpp"
#include "support/recipes.hpp"
#include "support/shapes.hpp"
#include "workshop/contours.hpp"

namespace knarr::test {
namespace {

TEST(FlatParts, ADadoIsAPocketAndLeavesTheOutlineWholeHoweverTheBoardLies) {
    const Document side =
        prism({{0, 0}, {18, 0}, {18, 300}, {12, 300}, {12, 318}, {18, 318}, {18, 700}, {0, 700}}, 250);
    Random random(3);
    for (int i = 0; i < 5; ++i) {
        const workshop::FlatParts found = workshop::flatPartsOf(moved(side, random.point(900), random.rotation()), {});
        ASSERT_EQ(found.parts.size(), 1);
        const workshop::FlatPart& part = found.parts[0];
        EXPECT_TRUE(isNear(part.size, {700, 250, 18}, 1e-6));
        ASSERT_EQ(part.cuts.size(), 1);
        EXPECT_EQ(part.cuts[0].size(), 4);
        EXPECT_NEAR(workshop::areaWithin(part.cuts[0]), 700 * 250, 1e-6);
        ASSERT_EQ(part.pockets.size(), 1);
        EXPECT_NEAR(part.pockets[0].depth, 6, 1e-9);
        EXPECT_FALSE(part.pockets[0].isOnBack);
        EXPECT_NEAR(workshop::areaWithin(part.pockets[0].rims.at(0)), 18 * 250, 1e-6);
    }
}

TEST(FlatParts, ArcsAreTrueAndWhatIsNotFlatIsNamed) {
    Steps steps;
    const Vec3 up{0, 0, 1};
    steps.add("subtract", steps.box({0, 0, 0}, {100, 60, 6}), steps.rod({30, 30, -1}, up, 5, 8),
              steps.rod({30, 30, 4}, up, 9, 8), steps.rod({100, 30, -1}, up, 10, 8),
              steps.box({50, 10, -1}, {60, 20, 1}));
    steps.add("subtract", steps.box({0, 100, 0}, {100, 160, 18}), steps.box({-1, 120, 6}, {30, 140, 12}));
    steps.add("subtract", steps.box({0, 200, 0}, {100, 260, 18}), steps.rod({-1, 230, 9}, {1, 0, 0}, 4, 30));
    const Document drawn = steps.document();
    const exports::Flats flats(drawn, builtForExport(drawn));
    ASSERT_EQ(flats.found.parts.size(), 1);
    const workshop::FlatPart& part = flats.found.parts[0];
    ASSERT_EQ(part.cuts.size(), 2);
    EXPECT_EQ(part.cuts[0].size(), 1);
    EXPECT_NEAR(workshop::areaWithin(part.cuts[0]), -25 * geometry::pi, 1e-6);
    EXPECT_EQ(part.cuts[1].size(), 6);
    EXPECT_NEAR(workshop::areaWithin(part.cuts[1]), 6000 - 50 * geometry::pi, 1e-3);
    ASSERT_EQ(part.pockets.size(), 2);
    EXPECT_NE(part.pockets[0].isOnBack, part.pockets[1].isOnBack);
    ASSERT_EQ(flats.warnings.size(), 2);
    EXPECT_TRUE(says(flats.warnings[0] + flats.warnings[1], "cut into from its edge"));
    EXPECT_TRUE(says(flats.warnings[0] + flats.warnings[1], "slope or curve"));
}

TEST(FlatParts, LieApartWithinTheSheetInMillimetres) {
    Random random(5);
    Document all;
    for (int i = 0; i < 12; ++i) {
        const double length = random.between(3, 40);
        all =
            together(all, moved(prism({{0, 0}, {length, 0}, {length, 2.0 + i}, {0, 2.0 + i}}, i % 2 == 0 ? 0.5 : 0.75),
                                {100.0 * i, 0, 0}, random.rotation()));
    }
    all.units = model::Unit::inch;
    const std::vector<workshop::FlatPart> parts = workshop::flatPartsOf(all, {}).parts;
    const io::Cutting cutting = layOut(parts, all);
    std::vector<geometry::Box> boxes;
    double area = 0;
    for (const io::Contour& contour : cutting.layers.at(0).contours) {
        geometry::Box box;
        std::ranges::for_each(contour, [&](const io::ContourSide& side) { box.add(side.from); });
        EXPECT_TRUE(geometry::boxAround({Vec2{}, cutting.size}).holds(box));
        EXPECT_TRUE(
            std::ranges::none_of(boxes, [&](const geometry::Box& other) { return other.grown(5).overlaps(box); }));
        boxes.push_back(box);
        area += workshop::areaWithin(contour) / (25.4 * 25.4);
    }
    EXPECT_EQ(boxes.size(), 12);
    std::ranges::for_each(parts, [&](const workshop::FlatPart& part) { area -= part.size.x * part.size.y; });
    EXPECT_NEAR(area, 0, 1e-6);
}

} // namespace
} // namespace knarr::test
