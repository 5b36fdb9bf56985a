#include "io/formats.hpp"
#include "model/shaping/primitives.hpp"
#include "scenarios/part_making.hpp"

#include <QLineEdit>

#include <fstream>

namespace knarr::test {

using geometry::pi;

class Finishing : public Making {
protected:
    static constexpr double block = 60 * 40 * 20;

    void SetUp() override {
        Making::SetUp();
        startWith(model::makeBox({60, 40, 20}));
    }
};

TEST_F(Finishing, AFaceStandsForItsWholeRim) {
    press(Qt::Key_B, Qt::ShiftModifier);
    click(Vec3{25, 15, 20});
    enter("3");
    EXPECT_TRUE(hasVolume(60 * 40 * 17 + 3 * (60 * 40 + 4 * 57 * 37 + 54 * 34) / 6.0));
}

TEST_F(Finishing, AFilletThatIsTooLargeIsCutDownAndMarked) {
    press(Qt::Key_B);
    click(Vec3{20, 0, 20});
    enter("25");
    EXPECT_TRUE(hasVolume(block - 60 * 400 * (1 - pi / 4)));
    EXPECT_TRUE(labelWith("20 is the largest that fits"));
    picture("fillet-too-large");
}

TEST_F(Finishing, HolesAreForScrewsOrOfAnyDiameter) {
    press(Qt::Key_Y);
    click(Vec3{12, 10, 20});
    enter("M4");
    const double clearance = 20 * pi * 2.25 * 2.25;
    ASSERT_TRUE(hasVolume(block - clearance));
    click(Vec3{48, 10, 20});
    enter("5; 8");
    const double blind = 8 * pi * 2.5 * 2.5;
    ASSERT_TRUE(hasVolume(block - clearance - blind));
    choose("counterbored");
    click(Vec3{30, 28, 20});
    enter("M6");
    EXPECT_TRUE(hasVolume(block - clearance - blind - pi * (6.4 * 5.5 * 5.5 + 13.6 * 3.3 * 3.3)));
    picture("holes");
}

TEST_F(Finishing, APushTakesADraftAngle) {
    circle({20, 15, 20}, "16");
    push({22, 13, 20}, {0, 0, 5}, "10; 10");
    const double top = 8 - 10 * std::tan(pi / 18);
    EXPECT_TRUE(hasVolume(block + 10 * pi * (64 + 8 * top + top * top) / 3));
}

TEST_F(Finishing, AProfileTurnsAboutOneOfItsSides) {
    choose("new");
    press(Qt::Key_R);
    click(Vec3{0, 0, 0});
    hover(Vec3{30, 30, 0});
    enter("40; 15");
    press(Qt::Key_R, Qt::ShiftModifier);
    click(Vec3{20, 8, 0});
    hover(Vec3{12, 0, 0});
    picture("revolve");
    enter("270");
    EXPECT_TRUE(hasVolume(0.75 * pi * 15 * 15 * 40));
}

TEST_F(Finishing, TextIsSunkOrRaised) {
    const auto letter = [&](const Vec3& middle, const std::string& height) {
        onDialog([](QWidget& dialog) {
            QTest::keyClicks(dialog.findChild<QLineEdit*>("lettering"), "Bolt 8");
            QTest::keyClick(&dialog, Qt::Key_Return);
        });
        choose("text");
        click(middle);
        enter(height);
    };
    letter({30, 10, 20}, "-1");
    const double ink = block - editor().built()->volume();
    EXPECT_GT(ink, 60);
    EXPECT_LT(ink, 8 * 40);
    letter({30, 28, 20}, "3");
    EXPECT_TRUE(hasVolume(block + 2 * ink));
    picture("text");
}

TEST_F(Finishing, AnOutlineKeepsItsArcs) {
    std::ofstream(folder / "tag.svg")
        << R"(<svg xmlns="http://www.w3.org/2000/svg" width="30mm" height="10mm" viewBox="0 0 30 10">)"
        << R"(<path d="M5 0H25A5 5 0 0 1 25 10H5A5 5 0 0 1 5 0Z"/></svg>)";
    answerFileDialog(folder / "tag.svg");
    choose("place-outline");
    click(Vec3{28, 15, 20});
    enter("through");
    EXPECT_TRUE(hasVolume(block - 20 * (200 + 25 * pi)));
    EXPECT_EQ(editor().built()->faceCount(), 10);
}

TEST_F(Finishing, AStepPartIsDrawnOnCutAndExportedExact) {
    press(Qt::Key_B);
    click(Vec3{60, 0, 12});
    enter("10");
    const double rounded = block - 20 * 100 * (1 - pi / 4);
    answerFileDialog(folder / "part.step");
    choose("export");
    restart(folder / "part.step");
    ASSERT_TRUE(hasVolume(rounded));
    choose("measure");
    hover(Vec3{50 + 10 * std::sin(1), 10 - 10 * std::cos(1), 12});
    EXPECT_TRUE(labelWith("R 10"));
    picture("measure-radius");

    circle({50, 10, 20}, "8");
    press(Qt::Key_P);
    click(Vec3{48, 11, 20});
    press(Qt::Key_Down);
    ASSERT_TRUE(hasVolume(rounded - 20 * 16 * pi));
    answerFileDialog(folder / "drilled.step");
    choose("export");
    EXPECT_EQ(textOf("noticeText"), "Exported drilled.step.");
    restart(folder / "drilled.step");
    EXPECT_TRUE(hasVolume(rounded - 20 * 16 * pi));
    EXPECT_EQ(editor().built()->faceCount(), 8);
}

} // namespace knarr::test
