#include "io/formats.hpp"
#include "scenarios/scenario.hpp"
#include "solve/values.hpp"

#include <QListWidget>
#include <QTabBar>

namespace knarr::test {
namespace {

class Constructing : public Scenario {
protected:
    const Document& solid() { return editor().built()->solid; }
    double valueOf(const std::string& formula) { return solve::evaluate(document(), formula); }
    static double areaOfCircle(double diameter) { return 3 * diameter * diameter * std::sin(geometry::pi / 12); }

    void circle(const Vec3& centre, const std::string& diameter) {
        choose("construction-circle");
        click(centre);
        enter(diameter + "; 24");
    }

    void rewriteLine(const QString& start, const std::string& text) {
        for (QTabBar* tabs : window->findChildren<QTabBar*>()) {
            for (int tab = 0; tabs->isVisible() && tab < tabs->count(); ++tab) {
                if (tabs->tabText(tab) == "Steps") {
                    clickOn(*tabs, tabs->tabRect(tab).center());
                }
            }
        }
        auto& list = widget<QListWidget>("recipe");
        clickOn(*list.viewport(),
                list.visualItemRect(list.findItems(start, Qt::MatchContains).at(0)).topLeft() + QPoint(30, 8));
        clickButton("Edit line");
        enter(text);
    }
};

} // namespace

TEST_F(Constructing, ACircleIsPushedIntoAHoleAndDraggedAsOneCurve) {
    circle({50, 50, 100}, "40");
    press(Qt::Key_P);
    drag(Vec3{55, 50, 100}, Vec3{55, 50, -20});
    ASSERT_TRUE(isSolid(solid(), 30, 1e6 - 100 * areaOfCircle(40)));
    press(Qt::Key_Space);
    hover(Vec3{50, 30, 100});
    EXPECT_TRUE(labelWith("max 100: the hole reaches the side face"));
    picture("hole");
    drag(Vec3{50, 30, 100}, Vec3{50, 20, 100});
    EXPECT_NEAR(valueOf("diameter1"), 60, 1);
    drag(Vec3{50, 50, 100}, Vec3{95, 50, 100});
    EXPECT_NEAR(valueOf("from_left1 + diameter1/2"), 99.3, 0.7) << "it stops short of the side";
    EXPECT_TRUE(isSolid(solid(), 30, 1e6 - 100 * areaOfCircle(valueOf("diameter1"))));
    const Document drawn = document();
    answerFileDialog(folder / "holed");
    choose("save");
    EXPECT_EQ(io::load(folder / "holed.knarr").document.faces.size(), 30);
    restart(folder / "holed.knarr");
    EXPECT_EQ(document(), drawn);
}

TEST_F(Constructing, AHoleIsRepeatedFromItsRim) {
    circle({20, 50, 100}, "10");
    press(Qt::Key_Space);
    hover(labelWith("Ø 10").value());
    EXPECT_TRUE(labelWith("diameter1 = 10") && labelWith("min 0"));
    click(Vec3{20, 45, 100});
    clickButton("Hole");
    click(Vec3{20, 45, 100});
    EXPECT_FALSE(hasButton("Hole"));
    clickButton("Row");
    click(Vec3{20, 50, 100});
    hover(Vec3{60, 50, 100});
    enter("3; 30");
    EXPECT_TRUE(isSolid(solid(), 6 + 3 * 24, 1e6 - 300 * areaOfCircle(10)));
    picture("row");
}

TEST_F(Constructing, APartIsMadeFromASelectionPlacedTwiceAndEdited) {
    circle({25, 25, 100}, "20");
    press(Qt::Key_P);
    click(Vec3{28, 25, 100});
    hover(Vec3{28, 25, 115});
    enter("10");
    press(Qt::Key_Space);
    click(Vec3{25, 25, 110});
    clickButton("Make part");
    enter("stud");
    choose("place-part");
    click(Vec3{70, 70, 100});
    click(Vec3{100, 60, 40});
    ASSERT_TRUE(isSolid(solid(), 6 + 3 * 25, 1e6 + 3 * 10 * areaOfCircle(20))) << textOf("noticeText");
    picture("parts");
    rewriteLine("boss1 = add", "boss1 = cut(circle1, 5)");
    EXPECT_TRUE(isSolid(solid(), 6 + 3 * 25, 1e6 - 3 * 5 * areaOfCircle(20)));
    rewriteLine("boss1 = cut", "boss1 = stud(at)");
    EXPECT_TRUE(says(textOf("promptProblem"), "contains itself"));
    picture("parts-edited");
    press(Qt::Key_Escape);
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_TRUE(isSolid(solid(), 6 + 3 * 25, 1e6 + 3 * 10 * areaOfCircle(20)));
}

TEST_F(Constructing, ATangentGetsALateDimensionAndTheUserChoosesWhatGivesWay) {
    circle({25, 50, 100}, "30");
    circle({75, 50, 100}, "10");
    press(Qt::Key_Space);
    click(Vec3{25, 35, 100});
    click(Vec3{75, 45, 100}, Qt::ShiftModifier);
    picture("circle-offers");
    clickButton("Tangent");
    const auto tangent = [&] { return *editor().built()->evaluation.objects.at("tangent1")->as<construct::Line>(); };
    EXPECT_LT(std::max(tangent().end.y, tangent().frame.origin.y), 50) << "the one on the side that was clicked";
    press(Qt::Key_D);
    enter("48");
    EXPECT_TRUE(says(textOf("noticeText"), "diameter1 gives way"));
    picture("late");
    clickButton("from_left1");
    EXPECT_EQ(valueOf("diameter1"), 30);
    EXPECT_NEAR(distance(tangent().frame.origin, tangent().end), 48, 1e-7);
}

TEST_F(Constructing, CirclesAreMadeTangentAndConcentricAndAnEdgeIsRounded) {
    circle({30, 30, 100}, "30");
    circle({70, 75, 100}, "10");
    press(Qt::Key_Space);
    click(Vec3{30, 15, 100});
    click(Vec3{80, 0, 100}, Qt::ShiftModifier);
    clickButton("Make tangent");
    EXPECT_NEAR(valueOf("diameter1/2 - from_front1"), 0, 1e-7);
    press(Qt::Key_Z, Qt::ControlModifier);
    click(Vec3{30, 15, 100});
    click(Vec3{70, 70, 100}, Qt::ShiftModifier);
    clickButton("Make concentric");
    const auto& objects = editor().built()->evaluation.objects;
    EXPECT_EQ(frameOf(*objects.at("circle1"))->origin, frameOf(*objects.at("circle2"))->origin);
    click(Vec3{100, 0, 30});
    clickButton("Round");
    enter("20");
    EXPECT_TRUE(isSolid(solid(), 14, 1e6 - 100 * 400 * (1 - 4 * std::sin(geometry::pi / 16))));
    picture("rounded");
}

} // namespace knarr::test
