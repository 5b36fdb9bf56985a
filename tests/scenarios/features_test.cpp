// Each tool for sketches and features, on the starting cube of 100.
#include "model/names.hpp"
#include "model/shaping/primitives.hpp"
#include "scenarios/part_making.hpp"
#include "solve/values.hpp"

#include <QTreeWidget>

namespace knarr::test {
namespace {

using geometry::pi;

class Features : public Making {
protected:
    double valueOf(const std::string& formula) { return solve::evaluate(document(), formula); }

    const construct::Circle& curve(const std::string& name) {
        return *editor().built()->evaluation.objects.at(name)->as<construct::Circle>();
    }

    /// A pocket of 20 across and 10 deep, near the front left corner of the top.
    void pocket() {
        circle({25, 25, 100}, "20");
        push({28, 25, 100}, {0, 0, -8}, "10");
    }

    void clickRow(const QString& name, int fromLeft = 90) {
        showPane(1);
        auto& tree = widget<QTreeWidget>("features");
        QTreeWidgetItem* item = tree.findItems(name, Qt::MatchExactly | Qt::MatchRecursive).at(0);
        tree.scrollToItem(item);
        clickOn(*tree.viewport(), QPoint(fromLeft, tree.visualItemRect(item).center().y()));
        settle();
    }

    void selectRims(const Vec3& first, const Vec3& second) {
        press(Qt::Key_Space);
        click(first);
        click(second, Qt::ShiftModifier);
    }

    static constexpr double cube = 1e6, cup = 1000 * pi;
};

} // namespace

TEST_F(Features, ACircleAndAChordGiveTwoRegions) {
    circle({50, 50, 100}, "60");
    drawThrough({{20, 50, 100}, {80, 50, 100}});
    push({50, 65, 100}, {0, 0, 10}, "20");
    push({50, 35, 100}, {0, 0, -5}, "10");
    EXPECT_TRUE(hasVolume(cube + 10 * 450 * pi, 1));
    picture("halves");
}

TEST_F(Features, ALineOnTopOfACylinderStaysThereAndAPushOfItsTopChangesItsHeight) {
    circle({50, 50, 100}, "60");
    push({55, 50, 100}, {0, 0, 10}, "20");
    const std::size_t steps = document().recipe.steps.size();
    push({60, 45, 120}, {0, 0, 10}, "5");
    EXPECT_EQ(valueOf("height1"), 25);
    EXPECT_EQ(document().recipe.steps.size(), steps);
    drawThrough({{40, 40, 125}, {62, 44, 125}, {45, 62, 125}, {40, 40, 125}});
    const std::vector<Vec3> corners = positionsOf(document(), std::array{v(11), v(12), v(13)});
    std::ranges::for_each(corners, [](const Vec3& corner) { EXPECT_NEAR(corner.z, 125, 1e-9); });
    push({48, 48, 125}, {0, 0, -4}, "30");
    EXPECT_TRUE(hasVolume(cube + 25 * 900 * pi - 30 * norm(geometry::areaVector(corners))));
}

TEST_F(Features, ARectangleAPolygonAndAnArcAreDrawnOnTheFinishedSolid) {
    pocket();
    press(Qt::Key_R);
    click(Vec3{60, 60, 100});
    hover(Vec3{80, 80, 100});
    enter("30; 20");
    push({70, 70, 100}, {0, 0, 10}, "5");
    ASSERT_TRUE(hasVolume(cube - cup + 3000));
    press(Qt::Key_G);
    click(Vec3{30, 0, 60});
    hover(Vec3{45, 0, 60});
    enter("20");
    push({33, 0, 62}, {0, 5, 0}, "4");
    const double nut = 4 * 150 * std::sqrt(3.0);
    ASSERT_TRUE(hasVolume(cube - cup + 3000 - nut));
    choose("arc");
    click(Vec3{100, 0, 100});
    click(Vec3{100, 50, 100});
    click(Vec3{75, 25, 100});
    push({92, 25, 100}, {0, 0, -5}, "2");
    EXPECT_TRUE(hasVolume(cube - cup + 3000 - nut - 625 * pi));
    picture("shapes");
}

TEST_F(Features, TrimJoinsTwoCirclesIntoOneRegion) {
    circle({40, 50, 100}, "40");
    circle({66, 50, 100}, "40");
    const Vec3 first = curve("circle1").frame.origin;
    const Vec3 second = curve("circle2").frame.origin;
    choose("trim");
    click(first + 20 * unit(second - first));
    click(second + 20 * unit(first - second));
    picture("trimmed");
    push(mix(first, second, 0.5), {0, 0, 10}, "10");
    const double half = distance(first, second) / 2;
    const double lens = 2 * (400 * std::acos(half / 20) - half * std::sqrt(400 - half * half));
    EXPECT_TRUE(hasVolume(cube + 10 * (800 * pi - lens)));
}

TEST_F(Features, CirclesAreMadeEqualSymmetricTangentAndConcentric) {
    circle({25, 30, 100}, "30");
    circle({70, 65, 100}, "10");
    const auto relate = [&](const std::string& button) {
        selectRims(curve("circle1").at(0.7), curve("circle2").at(0.7));
        clickButton(button);
    };
    const auto apart = [&] { return distance(curve("circle1").frame.origin, curve("circle2").frame.origin); };
    const Vec3 first = curve("circle1").frame.origin;
    relate("Tangent");
    EXPECT_NEAR(apart(), 20, 1e-6);
    press(Qt::Key_Z, Qt::ControlModifier);
    relate("Concentric");
    EXPECT_NEAR(apart(), 0, 1e-6);
    press(Qt::Key_Z, Qt::ControlModifier);
    relate("Equal size");
    EXPECT_NEAR(curve("circle2").radius, 15, 1e-6);
    press(Qt::Key_Z, Qt::ControlModifier);
    relate("Symmetric");
    setValue("diameter1", "16");
    EXPECT_TRUE(isNear(curve("circle1").frame.origin, first));
    EXPECT_TRUE(isNear(curve("circle2").frame.origin, {100 - first.x, first.y, 100}));
    EXPECT_NEAR(curve("circle2").radius, 8, 1e-6);
}

TEST_F(Features, ACentreARimAndADiameterAreDragged) {
    pocket();
    press(Qt::Key_Space);
    drag(curve("circle1").frame.origin, Vec3{45, 25, 100});
    EXPECT_NEAR(valueOf("from_left1"), 45, 1);
    EXPECT_NEAR(curve("circle1").frame.origin.x, valueOf("from_left1"), 1e-6);
    drag(curve("circle1").at(0.7), curve("circle1").at(0.7) + Vec3{0, -5, 0});
    EXPECT_NEAR(valueOf("diameter1"), 30, 2);
    drag(handleOf("diameter1"), handleOf("diameter1", 40));
    EXPECT_NEAR(valueOf("diameter1"), 40, 1);
    EXPECT_TRUE(hasVolume(cube - 2.5 * pi * std::pow(valueOf("diameter1"), 2)));
}

TEST_F(Features, AreMovedCopiedTurnedMirroredAndRepeated) {
    pocket();
    const Vec3 centre = curve("circle1").frame.origin;
    const auto take = [&](const std::string& tool) {
        clickRow("pocket1");
        choose(tool);
    };
    const auto checkAndUndo = [&](int count, const Vec3& rim) {
        EXPECT_TRUE(hasVolume(cube - count * cup));
        EXPECT_TRUE(hasCornerAt(rim)) << rim.x << ' ' << rim.y;
        press(Qt::Key_Z, Qt::ControlModifier);
    };
    for (const auto& [tool, count] : {std::pair{"move", 1}, {"copy", 2}}) {
        take(tool);
        click(centre);
        hover(centre + Vec3{30, 0, 0});
        EXPECT_NE(editor().shown(), editor().history().current()) << "it is previewed";
        enter("40");
        checkAndUndo(count, centre + Vec3{50, 0, 0});
    }
    take("mirror-tool");
    click(Vec3{50, 0, 100});
    click(Vec3{50, 0, 100});
    checkAndUndo(2, {110 - centre.x, centre.y, 100});
    take("rotate");
    click(Vec3{50, 0, 100});
    press(Qt::Key_Up);
    hover(Vec3{80, 10, 100});
    hover(Vec3{80, -10, 100});
    enter("90");
    checkAndUndo(1, {60 + centre.y, 50 - centre.x, 100});
    take("row-tool");
    click(centre);
    hover(centre + Vec3{0, 30, 0});
    enter("3; 25");
    checkAndUndo(3, centre + Vec3{10, 50, 0});
    circle({50, 50, 100}, "10");
    push({51, 52, 100}, {0, 0, -8}, "10");
    take("ring-tool");
    click(Vec3{50, 50, 100});
    picture("ring");
    enter("4");
    EXPECT_TRUE(hasVolume(cube - 4.25 * cup));
}

TEST_F(Features, TheListRenamesEditsSwitchesOffAndDeletes) {
    circle({50, 50, 100}, "40");
    push({55, 50, 100}, {0, 0, 10}, "20");
    circle({50, 50, 120}, "10");
    push({51, 52, 120}, {0, 0, -5}, "30");
    const double boss = 8000 * pi;
    clickRow("boss1");
    clickButton("Rename");
    enter("hub");
    picture("features");
    clickRow("hub", 22);
    EXPECT_TRUE(hasVolume(cube - 250 * pi)) << "the pocket keeps its place";
    clickRow("hub", 22);
    EXPECT_TRUE(hasVolume(cube + boss - 750 * pi));
    press(Qt::Key_Space);
    doubleClick(pixelOf({37, 46, 120}));
    enter("40");
    EXPECT_TRUE(hasVolume(cube + 2 * boss - 750 * pi));
    setValue("height1", "20");
    clickRow("hub");
    clickButton("Delete");
    EXPECT_TRUE(says(textOf("noticeText"), "pocket1 rests on hub"));
    clickButton("Delete all");
    EXPECT_TRUE(isSolid(document(), 6, cube));
    EXPECT_TRUE(document().recipe.empty() && document().parameters.empty());
    EXPECT_EQ(document().vertices.size(), 8);
}

TEST_F(Features, AFailedStepIsMarkedAndTheRestStays) {
    circle({50, 50, 100}, "40");
    push({55, 50, 100}, {0, 0, 10}, "20");
    circle({50, 50, 120}, "10");
    push({51, 52, 120}, {0, 0, -5}, "10");
    pocket();
    clickRow("boss1", 22);
    EXPECT_TRUE(labelWith("\"pocket1\" fails: it meets no material"));
    EXPECT_NEAR(editor().built()->volume(), cube - cup, 1);
    picture("failed-step");
}

TEST_F(Features, APushStopsAtAFaceOrMakesANewBodyWhichBooleansTake) {
    choose("work-plane");
    click(Vec3{30, 30, 100});
    hover(Vec3{30, 30, 115});
    enter("20");
    circle({70, 30, 120}, "20");
    press(Qt::Key_P);
    click(Vec3{73, 30, 120});
    hover(Vec3{73, 30, 100});
    EXPECT_TRUE(labelWith("up to the face"));
    click(Vec3{73, 30, 100});
    ASSERT_TRUE(hasVolume(cube + 2 * cup));
    press(Qt::Key_Z, Qt::ControlModifier);
    click(Vec3{73, 30, 120});
    hover(pixelOf({73, 30, 108}), Qt::ControlModifier);
    enter("30");
    ASSERT_EQ(bodiesOf(editor().built()->solid).size(), 2);
    for (const auto& [button, volume] :
         {std::pair{"Union", cube + 2 * cup}, {"Subtract", cube - cup}, {"Intersect", cup}}) {
        selectRims({40, 0, 40}, {77, 23, 110});
        clickButton(button);
        EXPECT_TRUE(hasVolume(volume)) << button;
        press(Qt::Key_Z, Qt::ControlModifier);
    }
}

TEST_F(Features, ABodyIsSplitAcrossItsMiddle) {
    pocket();
    choose("work-plane");
    click(Vec3{50, 0, 100});
    click(Vec3{50, 0, 100});
    press(Qt::Key_Space);
    click(Vec3{100, 30, 40});
    clickButton("Split");
    EXPECT_TRUE(hasVolume(cube - cup, 2));
    EXPECT_TRUE(hasCornerAt({50, 100, 0}));
}

} // namespace knarr::test
