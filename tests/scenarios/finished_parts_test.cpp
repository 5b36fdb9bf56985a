// The parts that ship as examples, made from nothing.
#include "io/formats.hpp"
#include "scenarios/part_making.hpp"
#include "support/closed_forms.hpp"

namespace knarr::test {

class FinishedParts : public Making {
protected:
    void SetUp() override {
        Making::SetUp();
        choose("new");
        inputs = 0;
    }

    void block(const std::string& sides, const std::string& height) {
        press(Qt::Key_R);
        click(Vec3{0, 0, 0});
        hover(Vec3{30, 30, 0});
        enter(sides);
        push({20, 20, 0}, {0, 0, 10}, height);
    }

    void mirrorFeature(const Vec3& feature, const Vec3& midpoint) {
        press(Qt::Key_Space);
        click(feature);
        press(Qt::Key_M, Qt::ShiftModifier);
        click(midpoint);
        click(midpoint);
    }
};

TEST_F(FinishedParts, TheEnclosureTakesAtMostSeventyActions) {
    block("80;50", "30");
    press(Qt::Key_F);
    press(Qt::Key_B);
    for (const Vec3& upright : {Vec3{0, 0, 20}, Vec3{80, 0, 20}, Vec3{80, 50, 20}, Vec3{0, 50, 20}}) {
        click(upright);
    }
    picture("enclosure-fillets");
    enter("4");
    ASSERT_TRUE(hasVolume(30 * (4000 - 16 * (4 - geometry::pi))));
    press(Qt::Key_H, Qt::ShiftModifier);
    click(Vec3{40, 15, 30});
    enter("2");
    drag(Vec2{400, 100}, Vec2{400, 160}, {}, Qt::MiddleButton);
    circle({4, 46, 2}, "6");
    click(Vec3{4, 46, 2});
    enter("2.5");
    picture("enclosure-circles");
    push({5.6, 44.4, 2}, {0, 0, 8}, "24");
    mirrorFeature({6.12, 43.88, 15}, {40, 50, 30});
    mirrorFeature({6.12, 43.88, 15}, {0, 25, 30});
    picture("enclosure-posts");
    press(Qt::Key_C, Qt::ShiftModifier);
    click(Vec3{40, 0, 15});
    enter("12;6");
    push({43, 0, 16}, {0, 3, 0}, "2");
    renameValue("length1", "length");
    EXPECT_LE(inputs, 70);
    RecordProperty("inputs", inputs);
    ASSERT_TRUE(hasVolume(enclosureVolume(80)));
    keep("enclosure");

    setValue("length", "120");
    EXPECT_TRUE(hasVolume(enclosureVolume(120)));
    const double left = boundsOf(editor().built()->solid).low.x;
    EXPECT_TRUE(hasCornerAt({left + 54, 0, 12}) && hasCornerAt({left + 66, 0, 18})) << "the cut-out stays centred";
}

TEST_F(FinishedParts, AHoleGoesThroughOneWallUnlessAllAreAskedFor) {
    block("80;50", "30");
    press(Qt::Key_F);
    press(Qt::Key_H, Qt::ShiftModifier);
    click(Vec3{40, 15, 30});
    enter("2");
    choose("hole");
    click(Vec3{20, 0, 12});
    enter("6");
    const double shell = 80 * 50 * 30 - 76 * 46 * 28;
    EXPECT_TRUE(hasVolume(shell - 18 * geometry::pi));
    click(Vec3{62, 0, 20});
    enter("6;all");
    EXPECT_TRUE(hasVolume(shell - 3 * 18 * geometry::pi));
}

TEST_F(FinishedParts, ABirdhouseIsHollowAndClosedAndStaysOnTheGroundAsItsRoofIsPulled) {
    block("60;50", "40");
    press(Qt::Key_F);
    drawThrough({{30, 0, 40}, {30, 50, 40}});
    press(Qt::Key_M);
    click(Vec3{30, 15, 40});
    press(Qt::Key_Up);
    hover(Vec3{30, 15, 50});
    enter("22.5");
    ASSERT_TRUE(hasVolume(50 * 60 * 51.25));
    press(Qt::Key_F);
    press(Qt::Key_H, Qt::ShiftModifier);
    enter("4");
    // Under a slope of 3 in 4, the inside is 5 lower.
    const double shell = 50 * 60 * 51.25 - 42 * (52 * 53.5 - 26 * 19.5);
    ASSERT_TRUE(hasVolume(shell));
    choose("hole");
    click(Vec3{22, 0, 36});
    enter("16");
    EXPECT_TRUE(hasVolume(shell - 4 * 64 * geometry::pi));
    const Vec3 centre = document().vertices.atRank(10).at;
    press(Qt::Key_Space);
    drag(Vec3{45, 20, 51.25}, Vec3{45, 20, 58});
    picture("birdhouse");
    EXPECT_GT(boundsOf(document()).high.z, 64);
    EXPECT_LT(norm(boundsOf(document()).low), 1e-9);
    EXPECT_LT(distance(document().vertices.atRank(10).at, centre), 1e-9) << "the entrance stays";
    const Vec3 ridge = document().vertices.atRank(8).at;
    press(Qt::Key_Escape);
    press(Qt::Key_M);
    click(Vec3{ridge.x, 15, ridge.z});
    press(Qt::Key_Up);
    hover(Vec3{ridge.x, 15, ridge.z + 8});
    enter("5");
    EXPECT_NEAR(boundsOf(document()).high.z, ridge.z + 5, 1e-9);
    EXPECT_LT(norm(boundsOf(document()).low), 1e-9);
}

TEST_F(FinishedParts, APostIsMirroredWithItsHoleAndACutAsDeepAsTheWallStaysOpen) {
    block("80;50", "12");
    press(Qt::Key_F);
    press(Qt::Key_H, Qt::ShiftModifier);
    click(Vec3{40, 15, 12});
    enter("2");
    circle({16, 38, 2}, "10");
    push({17, 37, 2}, {0, 0, 8}, "8");
    choose("hole");
    click(Vec3{16, 38, 10});
    enter("3;5");
    press(Qt::Key_M, Qt::ShiftModifier);
    click(Vec3{40, 0, 12});
    click(Vec3{40, 0, 12});
    EXPECT_NE(editor().messages.notice()->text.find("onto itself"), std::string::npos);
    press(Qt::Key_Space);
    click(Vec3{19.5, 34.43, 7});
    press(Qt::Key_M, Qt::ShiftModifier);
    for (const Vec3& midpoint : {Vec3{40, 0, 12}, Vec3{80, 25, 12}}) {
        click(midpoint);
        click(midpoint);
    }
    const double post = geometry::pi * (25 * 8 - 2.25 * 5);
    EXPECT_TRUE(hasVolume(80 * 50 * 12 - 76 * 46 * 10 + 4 * post));
    press(Qt::Key_C, Qt::ShiftModifier);
    click(Vec3{40, 0, 6});
    enter("12;4");
    push({43, 0, 6.5}, {0, 3, 0}, "2");
    setValue("wall1", "2.5");
    const double solid = 80 * 50 * 12 - 75 * 45 * 9.5;
    EXPECT_TRUE(hasVolume(solid + 4 * post - 12 * 4 * 2.5));
}

TEST_F(FinishedParts, APulleyHasARoundGrooveAndChamferedRims) {
    circle({0, 0, 0}, "50");
    click(Vec3{0, 0, 0});
    enter("8");
    push({12, -8, 0}, {0, 0, 10}, "14");
    press(Qt::Key_F);
    choose("work-plane");
    click(pixelOf({0, -25, 7}), Qt::ShiftModifier);
    picture("pulley-plane");
    click(pixelOf({0, -25, 7}), Qt::ShiftModifier);
    circle({25, 0, 7}, "8");
    picture("pulley-groove");
    press(Qt::Key_R, Qt::ShiftModifier);
    click(Vec3{23, 0, 8});
    click(Vec3{0, -25, 7});
    press(Qt::Key_X, Qt::ControlModifier | Qt::ShiftModifier);
    press(Qt::Key_B, Qt::ShiftModifier);
    click(Vec3{18, -17.35, 14});
    click(Vec3{18, -17.35, 0});
    enter("1");
    ASSERT_TRUE(hasVolume(pulleyVolume(50)));
    renameValue("diameter1", "diameter");
    keep("pulley");
    setValue("diameter", "70");
    EXPECT_TRUE(hasVolume(pulleyVolume(70)));
}

TEST_F(FinishedParts, ABracketHasCountersunkHolesAndChamferedEdges) {
    block("60;40", "6");
    press(Qt::Key_R);
    click(Vec3{0, 0, 6});
    hover(Vec3{20, 20, 6});
    enter("6;40");
    push({3, 12, 6}, {0, 0, 10}, "44");
    press(Qt::Key_F);
    press(Qt::Key_B);
    click(Vec3{6, 12, 6});
    enter("5");
    press(Qt::Key_B, Qt::ShiftModifier);
    click(Vec3{60, 12, 6});
    click(Vec3{6, 12, 50});
    enter("2");
    press(Qt::Key_Y, Qt::ShiftModifier);
    click(Vec3{45, 10, 6});
    enter("M5");
    for (const Vec3& centre : {Vec3{45, 30, 6}, Vec3{6, 20, 36}}) {
        click(centre);
        press(Qt::Key_Return);
    }
    ASSERT_TRUE(hasVolume(bracketVolume(40)));
    keep("screwed-bracket");
}

} // namespace knarr::test
