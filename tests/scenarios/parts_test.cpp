// Whole parts, made in the window with no typed step.
#include "io/formats.hpp"
#include "model/names.hpp"
#include "model/shaping/primitives.hpp"
#include "scenarios/part_making.hpp"

namespace knarr::test {

using geometry::pi;

TEST_F(Making, AKnobWithADShapedBoreAndASetScrewHoleFromTheSide) {
    choose("new");
    inputs = 0;
    circle({0, 0, 0}, "20");
    push({3, 3, 0}, {0, 0, 10}, "15");
    press(Qt::Key_F);
    circle({0, 0, 15}, "6");
    press(Qt::Key_L);
    const double flat = 1.5;
    const double halfChord = std::sqrt(9 - flat * flat);
    click(Vec3{-halfChord, -flat, 15});
    click(Vec3{halfChord, -flat, 15});
    picture("knob-sketch");
    push({0.5, 1, 15}, {0, 0, -3}, "10");
    const double cut = std::abs(document().vertices.atRank(document().vertices.size() - 1).at.y);
    EXPECT_NEAR(cut, flat, 0.1);
    const double bore = 9 * pi - (9 * std::acos(cut / 3) - cut * std::sqrt(9 - cut * cut));
    ASSERT_TRUE(hasVolume(1500 * pi - 10 * bore));
    circle({0, -10, 10}, "3");
    push({0.4, -10, 10.3}, {0, 4, 0}, "9");
    // The screw's hole runs from the round side to the flat.
    const double screw =
        integral([&](double x) { return 2 * std::sqrt(2.25 - x * x) * (std::sqrt(100 - x * x) - cut); }, 1.5);
    EXPECT_TRUE(hasVolume(1500 * pi - 10 * bore - screw));
    EXPECT_LE(inputs, 35);
    picture("knob");
    EXPECT_EQ(editor().built()->faceCount(), 7);

    setValue("height1", "20");
    EXPECT_TRUE(hasVolume(2000 * pi - 10 * bore - screw)) << "the bore and the screw follow the top";
}

TEST_F(Making, ABracketWithACentredGussetAndARoundEndedSlot) {
    startWith(moved(prism({{0, 0}, {60, 0}, {60, 6}, {6, 6}, {6, 50}, {0, 50}}, 40), {0, 40, 0},
                    geometry::Rotation::about({1, 0, 0}, pi / 2)));
    const double plain = 40 * (60 * 6 + 44 * 6);
    press(Qt::Key_L);
    click(Vec3{6, 20, 6});
    hover(Vec3{26, 20, 6});
    enter("20");
    press(Qt::Key_Escape);
    click(Vec3{6, 20, 6});
    hover(Vec3{6, 20, 26});
    enter("20");
    click(Vec3{26, 20, 6});
    ASSERT_EQ(document().faces.size(), 9) << "the triangle has its face";
    picture("bracket-triangle");
    press(Qt::Key_P);
    click(Vec3{11, 20, 11});
    hover(pixelOf({11, 16, 11}), Qt::ShiftModifier);
    enter("4");
    const double gusset = 4 * 20 * 10;
    ASSERT_TRUE(hasVolume(plain + gusset));
    EXPECT_TRUE(hasCornerAt({26, 18, 6}) && hasCornerAt({26, 22, 6}));

    press(Qt::Key_S, Qt::ShiftModifier);
    click(Vec3{45, 12, 6});
    hover(Vec3{45, 25, 6});
    enter("16; 6");
    press(Qt::Key_P);
    drag(Vec3{45, 20, 6}, Vec3{45, 20, -15});
    EXPECT_TRUE(hasVolume(plain + gusset - 6 * (16 * 6 + 9 * pi)));
    picture("gusset");
}

TEST_F(Making, ATriangleOnTheInnerEdgeOfAnLKeepsItsFacesThroughInterpret) {
    startWith(moved(prism({{0, 0}, {60, 0}, {60, 6}, {6, 6}, {6, 50}, {0, 50}}, 40), {0, 40, 0},
                    geometry::Rotation::about({1, 0, 0}, pi / 2)));
    drawThrough({{6, 20, 6}, {36, 20, 6}, {6, 20, 36}, {6, 20, 6}});
    ASSERT_EQ(document().faces.size(), 9);
    const auto faces = faceSets(document());
    press(Qt::Key_I);
    press(Qt::Key_Return);
    EXPECT_EQ(faceSets(document()), faces);
}

TEST_F(Making, AHoleAcrossThePocketOfAnImportedPart) {
    Document part = model::makeBox({80, 50, 30});
    addFeature(part, Feature::pocket, {{20, 10}, {60, 10}, {60, 40}, {20, 40}}, 20);
    io::save(part, folder / "part.stl");
    restart(folder / "part.stl");
    circle({50, 0, 20}, "12");
    press(Qt::Key_P);
    click(Vec3{52, 0, 21});
    hover(Vec3{52, 6, 21});
    press(Qt::Key_Down);
    EXPECT_TRUE(hasVolume(120'000 - 24'000 - 20 * 36 * pi));
    picture("across-pocket");

    answerFileDialog(folder / "drilled.stl");
    choose("export");
    EXPECT_EQ(textOf("noticeText"), "Exported drilled.stl.");
    const Document printed = io::load(folder / "drilled.stl").document;
    EXPECT_TRUE(isSolid(printed, printed.faces.size(), 96'000 - 720 * pi, 1e-4));
    const Document drawn = document();
    answerFileDialog(folder / "drilled.knarr");
    choose("save");
    restart(folder / "drilled.knarr");
    EXPECT_EQ(document(), drawn);
}

TEST_F(Making, APostInTheRightCornerStaysThereWhenTheBoxGrows) {
    choose("new");
    press(Qt::Key_R);
    click(Vec3{0, 0, 0});
    hover(Vec3{30, 30, 0});
    enter("60; 40");
    push({20, 20, 0}, {0, 0, 10}, "20");
    press(Qt::Key_F);
    choose("offset-tool");
    click(Vec3{20, 15, 20});
    enter("3");
    push({20, 15, 20}, {0, 0, -3}, "5");
    ASSERT_TRUE(hasVolume(48'000 - 5 * 54 * 34));
    circle({46, 30, 15}, "8");
    picture("post-sketch");
    choose("select");
    click(document().vertices.atRank(8).at);
    clickButton("Distance from edge");
    click(Vec3{40, 37, 20});
    enter("tangent");
    push(document().vertices.atRank(8).at + Vec3{0, -1.5, 0}, {0, 0, 3}, "12");
    const double volume = 48'000 - 5 * 54 * 34 + 12 * 16 * pi;
    ASSERT_TRUE(hasVolume(volume)) << "it touches the wall along a line";
    const auto fromRight = [&] { return boundsOf(document()).high.x - document().vertices.atRank(8).at.x; };
    const double before = fromRight();
    setValue("length1", "100");
    EXPECT_NEAR(fromRight(), before, 1e-6);
    EXPECT_TRUE(hasVolume(volume + 40 * (40 * 20 - 5 * 34)));
    picture("post");
}

} // namespace knarr::test
