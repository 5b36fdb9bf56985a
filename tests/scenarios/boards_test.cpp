// Bodies that stay together, as a woodworker makes them.

#include "io/formats.hpp"
#include "scenarios/part_making.hpp"
#include "support/recipes.hpp"
#include "workshop/cut_list.hpp"

#include <QDockWidget>
#include <QMenu>
#include <QTest>
#include <QTreeWidget>

namespace knarr::test {

class Boards : public Making {
protected:
    void SetUp() override {
        Making::SetUp();
        choose("new");
        inputs = 0;
    }

    void board(const Vec3& corner, const std::string& sizes) {
        press(Qt::Key_D, Qt::ShiftModifier);
        click(corner);
        enter(sizes);
    }

    /// As thick as the one before.
    void boardBetween(const Vec3& corner, const Vec3& opposite) {
        click(corner);
        click(opposite);
        press(Qt::Key_Return);
    }

    void carry(const char* tool, const Vec3& from, const Vec3& way, const std::string& distance) {
        choose(tool);
        click(from);
        hover(from + way);
        enter(distance);
    }

    void selectAt(const Vec3& point) {
        press(Qt::Key_Space);
        click(point);
    }

    QTreeWidget& bodyList() {
        widget<QDockWidget>("BodiesPane").raise();
        settle();
        return widget<QTreeWidget>("bodies");
    }

    void setValue(const QString& name, const std::string& text) {
        widget<QDockWidget>("DimensionsPane").raise();
        Making::setValue(name, text);
    }

    void clickRow(int row, int x = 70) {
        QTreeWidget& list = bodyList();
        clickOn(*list.viewport(), QPoint(x, list.visualItemRect(list.topLevelItem(row)).center().y()));
    }

    ::testing::AssertionResult fills(const std::string& name, const geometry::Box& box) {
        for (const model::Body& body : bodiesOf(editor().built()->solid)) {
            if (const auto [low, high] = body.bounds(); body.name == name) {
                return ::testing::AssertionResult(distance(low, box.low) + distance(high, box.high) < 1e-6)
                       << fmt::format("{} {} {} to {} {} {}; ", low.x, low.y, low.z, high.x, high.y, high.z)
                       << notice();
            }
        }
        return ::testing::AssertionFailure() << "no body is called " << name << "; " << notice();
    }

    std::string notice() { return editor().messages.notice() ? editor().messages.notice()->text : ""; }

    std::vector<std::string> cutsShown() {
        bodyList();
        std::vector<std::string> rows;
        for (const QTreeWidgetItem* item : widget<QTreeWidget>("cuts").findItems("", Qt::MatchContains)) {
            rows.push_back((item->text(0) + " of " + item->text(1)).toStdString());
        }
        return rows;
    }

    /// Two sides, 400 apart overall, and a bottom between them.
    void makeTrough() {
        board({0, 0, 0}, "t=20;200;300");
        choose("copy");
        click(Vec3{20, 0, 0});
        hover(Vec3{150, 0, 0});
        press(Qt::Key_Down);
        enter("width=400");
        press(Qt::Key_F);
        press(Qt::Key_D, Qt::ShiftModifier);
        boardBetween({20, 200, 0}, {380, 0, 0});
    }
};

TEST_F(Boards, TheBookcaseTakesAtMostSeventyActions) {
    choose("unit-in");
    clickButton("Show fractions");
    board({0, 0, 0}, "thickness=3/4;10;30");
    choose("copy");
    click(Vec3{0.75, 0, 0});
    hover(Vec3{10, 0, 0});
    press(Qt::Key_Down);
    picture("bookcase-copy");
    enter("width=24");
    press(Qt::Key_D, Qt::ShiftModifier);
    boardBetween({0.75, 10, 0}, {23.25, 0, 0});
    boardBetween({0.75, 10, 30}, {23.25, 0, 30});
    boardBetween({0.75, 10, 15}, {23.25, 0, 15});
    selectAt({10, 1.5, 15.375});
    clickButton("Cut seats");
    picture("bookcase-seats");
    press(Qt::Key_Return);
    EXPECT_LE(inputs, 70);
    RecordProperty("inputs", inputs);
    ASSERT_TRUE(hasVolume(7.5 * (2 * 30 + 3 * 22.5), 5));

    for (int row = 0; const char* name : {"Left side", "Right side", "Bottom", "Top", "Shelf"}) {
        clickRow(row++);
        clickButton("Name");
        enter(name);
    }
    EXPECT_TRUE(fills("Shelf", {{0.5, 0, 14.625}, {23.5, 10, 15.375}}));
    EXPECT_EQ(cutsShown(),
              (std::vector<std::string>{"2 of 30 × 10 × 3/4", "1 of 23 × 10 × 3/4", "2 of 22 1/2 × 10 × 3/4"}));
    press(Qt::Key_Escape);
    press(Qt::Key_F);
    keep("bookcase");
    EXPECT_EQ(editor().analysis()->report.diagnosis.degreesOfFreedom, 3U) << "only its place is open";

    setValue("width", "36");
    setValue("thickness", "1/2");
    EXPECT_EQ(cutsShown(),
              (std::vector<std::string>{"1 of 35 1/2 × 10 × 1/2", "2 of 35 × 10 × 1/2", "2 of 30 × 10 × 1/2"}));
    EXPECT_TRUE(hasVolume(5 * (2 * 30 + 3 * 35), 5));
    EXPECT_TRUE(fills("Right side", {{35.5, 0, 0}, {36, 10, 30}}));
    EXPECT_TRUE(fills("Shelf", {{0.25, 0, 14.75}, {35.75, 10, 15.25}}));

    bodyList();
    clickButton("Explode");
    picture("bookcase-exploded");
    EXPECT_GT(labelWith("Right side").value().x, pixelOf({42, 5, 15}).x - 60);
    press(Qt::Key_Space);
    EXPECT_FALSE(labelWith("Right side"));
}

TEST_F(Boards, ALinkedCopyFollowsAPushUntilItGetsItsOwnSizes) {
    makeTrough();
    push({390, 100, 300}, {0, 0, 50}, "60");
    EXPECT_TRUE(fills("Board 1", {{0, 0, 0}, {20, 200, 360}}));
    EXPECT_TRUE(fills("Board 2", {{380, 0, 0}, {400, 200, 360}}));
    selectAt({400, 100, 200});
    clickButton("Give own sizes");
    press(Qt::Key_F);
    push({390, 100, 360}, {0, 0, -50}, "100");
    setValue("t", "10");
    EXPECT_TRUE(fills("Board 1", {{0, 0, 0}, {10, 200, 360}}));
    EXPECT_TRUE(fills("Board 2", {{390, 0, 0}, {400, 200, 260}}));
    EXPECT_TRUE(fills("Board 3", {{10, 0, 0}, {390, 200, 10}}));
}

TEST_F(Boards, AMovedBoardLetsGoWithANoteAndHoldsWhereItLands) {
    makeTrough();
    carry("move", {120, 0, 10}, {0, 0, 100}, "lift=80");
    EXPECT_NE(notice().find("gave way"), std::string::npos) << notice();
    setValue("lift", "120");
    setValue("width", "500");
    EXPECT_TRUE(fills("Board 3", {{20, 0, 120}, {480, 200, 140}}));
}

TEST_F(Boards, AShelfIsSpacedEvenlyAndATopThatLeavesASideSaysSo) {
    makeTrough();
    boardBetween({20, 200, 300}, {380, 0, 300});
    carry("copy", {120, 0, 10}, {0, 0, 100}, "60");
    selectAt({200, 0, 70});
    clickButton("Space evenly");
    setValue("height1", "400");
    EXPECT_TRUE(fills("Board 5", {{20, 0, 190}, {380, 200, 210}}));
    selectAt({400, 100, 100});
    clickButton("Give own sizes");
    setValue("height1", "500");
    EXPECT_EQ(notice(), R"("Board 4" no longer meets "Board 2".)");
}

TEST_F(Boards, ARowOfShelvesStaysEvenAndBetweenItsSides) {
    makeTrough();
    choose("row-tool");
    click(Vec3{120, 0, 10});
    hover(Vec3{120, 0, 100});
    enter("3;pitch=100");
    setValue("pitch", "120");
    setValue("width", "300");
    EXPECT_TRUE(fills("Board 5", {{20, 0, 240}, {280, 200, 260}}));
    setValue("pitch", "10");
    EXPECT_NE(notice().find(R"(" overlap)"), std::string::npos) << notice();
    EXPECT_TRUE(fills("Board 4", {{20, 0, 120}, {280, 200, 140}}));
}

TEST_F(Boards, AMirrorImageAcrossTheMiddleOfABoardStaysOpposite) {
    board({0, 0, 0}, "span=400;200;20");
    board({0, 0, 20}, "20;200;100");
    carry("move", {20, 60, 60}, {60, 0, 0}, "inset=30");
    clickRow(1);
    choose("mirror-tool");
    click(Vec3{200, 0, 20});
    click(Vec3{200, 0, 20});
    setValue("span", "600");
    setValue("inset", "50");
    EXPECT_TRUE(fills("Board 3", {{530, 0, 20}, {550, 200, 120}}));
}

TEST_F(Boards, ABoardPushedIntoAnotherIsMarkedAndCutsAMortiseWithAClearance) {
    board({0, 0, 0}, "200;100;40");
    board({0, 0, 40}, "20;30;100");
    carry("move", {20, 15, 90}, {60, 0, 0}, "50");
    carry("move", {70, 15, 90}, {0, 60, 0}, "20");
    carry("move", {70, 35, 90}, {0, 0, -40}, "15");
    EXPECT_EQ(notice(), R"("Board 2" runs into "Board 1".)");
    EXPECT_TRUE(labelWith("overlap"));
    picture("board-overlap");
    clickButton("Cut its seat");
    enter("0.5");
    EXPECT_TRUE(hasVolume(200 * 100 * 40 + 20 * 30 * 100 - 21 * 31 * 15.5, 2));
    EXPECT_FALSE(labelWith("overlap"));

    carry("copy", {150, 0, 20}, {0, 0, -60}, "100");
    EXPECT_TRUE(hasVolume(2 * (200 * 100 * 40 - 21 * 31 * 15.5) + 20 * 30 * 100, 3)) << "a copy has the mortise too";
    clickRow(2);
    clickButton("Name");
    enter("spare");
    io::save(construct::realised(document()), folder / "mortise.knarr");
    restart(folder / "mortise.knarr");
    EXPECT_TRUE(fills("spare", {{0, 0, -100}, {200, 100, -60}}));
}

TEST_F(Boards, TheListHidesPaintsAndGivesMaterials) {
    makeTrough();
    clickRow(2);
    clickButton("Material");
    enter("oak");
    EXPECT_EQ(cutsShown(), (std::vector<std::string>{"2 of 300 × 200 × 20", "1 of 360 × 200 × 20, oak"}));
    const auto shownAt = [&](const Vec3& point) {
        return image().pixelColor(QPointF(pixelOf(point).x, pixelOf(point).y).toPoint());
    };
    clickRow(1);
    clickButton("Colour");
    auto& colours = *window->findChild<QMenu*>("colours");
    QTest::mouseClick(&colours, Qt::LeftButton, {}, colours.actionGeometry(colours.actions().at(7)).center());
    settle();
    const Vec3 onSide{400, 130, 170};
    EXPECT_GT(shownAt(onSide).blue(), shownAt(onSide).red() + 30);
    clickRow(1, 10);
    EXPECT_TRUE(document().bodyNames.atRank(1).look.isHidden);
    EXPECT_LT(shownAt(onSide).blue(), shownAt(onSide).red() + 10);
    EXPECT_FALSE(editor().picker().vertexAt(pixelOf({400, 200, 300})));
    choose("show-bodies");
    EXPECT_TRUE(editor().picker().vertexAt(pixelOf({400, 200, 300})));
}

} // namespace knarr::test
