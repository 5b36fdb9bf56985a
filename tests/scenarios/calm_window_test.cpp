#include "commands/other_words.hpp"
#include "gui/range_bar.hpp"
#include "model/names.hpp"
#include "scenarios/legibility.hpp"
#include "scenarios/scenario.hpp"

#include <QLabel>
#include <QListWidget>
#include <QPushButton>
#include <QStatusBar>
#include <QTableView>
#include <QToolBar>
#include <QToolButton>

namespace knarr::test {
namespace {

class CalmWindow : public Scenario {
protected:
    std::vector<std::string> column(int place) {
        const QAbstractItemModel& rows = *widget<QTableView>("values").model();
        std::vector<std::string> texts;
        for (int row = 0; row < rows.rowCount(); ++row) {
            texts.push_back(rows.index(row, place).data().toString().toStdString());
        }
        return texts;
    }

    void dimension(const Vec3& onEdge, const std::string& text) {
        press(Qt::Key_Space);
        click(onEdge);
        press(Qt::Key_D);
        enter(text);
    }

    std::map<QString, QPoint> offers() {
        std::map<QString, QPoint> places;
        for (const QToolButton* button : widget("ConstrainPane").findChildren<QToolButton*>()) {
            if (button->isVisible()) {
                places[button->text()] = button->pos();
            }
        }
        return places;
    }

    qsizetype ticks() { return gui::toQt(textOf("guide")).count("☑"); }
};

using Texts = std::vector<std::string>;

TEST_F(CalmWindow, TheCheckFindsWhatCannotBeRead) {
    QWidget box(window.get());
    box.setGeometry(0, 0, 200, 200);
    QPushButton narrow("Remove length ratio", &box);
    narrow.setGeometry(0, 0, 90, 24);
    QLabel outside("Far out", &box);
    outside.setGeometry(180, 30, 90, 24);
    QListWidget list(&box);
    list.addItems({"short", "a line that is longer than its list"});
    list.setGeometry(0, 60, 100, 100);
    box.show();
    EXPECT_EQ(cutOffTextIn(box).size(), 3);
    box.hide();

    const std::vector<scene::Scene::Label> labels{
        {{50, 50, 0}, "width"}, {{60, 55, 0}, "depth"}, {{5, 90, 0}, "height"}, {{150, 20, 0}, "wall"}};
    EXPECT_EQ(clashesAmong(labels, {200, 200}, {QRect(100, 0, 100, 30)}),
              (Texts{R"("depth" overlaps "width")", R"("height" leaves the image)", R"("wall" is covered)"}));

    // What fits the usual window, and not the small one.
    auto& toolbar = widget<QToolBar>("toolbar");
    auto* filler = new QWidget;
    filler->setFixedWidth(1400 - toolbar.sizeHint().width());
    QAction* added = toolbar.addWidget(filler);
    settle();
    const Texts found = illegibleIn(*window);
    ASSERT_EQ(found.size(), 1);
    EXPECT_TRUE(found[0].starts_with("at a width of 1280"));
    toolbar.removeAction(added);
}

TEST_F(CalmWindow, SymbolsShowOnlyForWhatIsSelectedOrPointedAt) {
    drawThrough({{50, 0, 100}, {50, 100, 100}});
    press(Qt::Key_Space);
    hover(Vec2{20, 300});
    EXPECT_TRUE(overlay().labels.empty());
    hover(Vec3{50, 0, 100});
    hover(labelWith("mid").value());
    EXPECT_TRUE(textOf("status").starts_with("Midpoint."));
    hover(Vec2{20, 300});
    EXPECT_FALSE(labelWith("mid"));
    click(Vec3{50, 0, 100});
    hover(Vec2{20, 300});
    EXPECT_EQ(std::ranges::count(overlay().labels, "mid", &scene::Scene::Label::text), 1);
    EXPECT_FALSE(labelWith("z"));
    choose("show-axis-letters");
    EXPECT_EQ(std::ranges::count(overlay().labels, "z", &scene::Scene::Label::text), 4);
}

TEST_F(CalmWindow, ThePaneGroupsValuesAndFoldsTheRestAway) {
    choose("dark");
    choose("example-enclosure");
    EXPECT_FALSE(widget("HelpPane").isVisible());
    EXPECT_GT(widget("image0").width() * widget("image0").height(), 0.65 * window->width() * window->height());
    const Texts names = column(0);
    EXPECT_EQ(Texts(names.begin() + 1, names.begin() + 8),
              (Texts{"length", "width", "height", "corners", "corner", "hollow", "wall"}));
    EXPECT_EQ(column(1).at(1), "80 mm");
    EXPECT_TRUE(labelWith("length = 80") && labelWith("cut_length = 12"));
    EXPECT_FALSE(labelWith("screw"));
    editor().select({document().recipe.findStep("first_post")->id});
    EXPECT_TRUE(labelWith("screw"));
    editor().select({});
    EXPECT_EQ(names.back(), "▸ 1 constraint without a value");
    auto& table = widget<QTableView>("values");
    table.scrollToBottom();
    clickOn(*table.viewport(), table.visualRect(table.model()->index(table.model()->rowCount() - 1, 0)).center());
    EXPECT_EQ(column(0).back(), "Midpoint");
    picture("dark-enclosure");
}

TEST_F(CalmWindow, BoardsOfOneThicknessSaySoOnce) {
    choose("example-bookcase");
    EXPECT_EQ(std::ranges::count(overlay().labels, "ƒ thickness = 3/4", &scene::Scene::Label::text), 1);
    EXPECT_TRUE(labelWith("ƒ width = 24"));
    EXPECT_LE(overlay().labels.size(), 6);
}

TEST_F(CalmWindow, DimensionsGetTellingNamesAndOldOnesKeepTheirs) {
    Document cube = document();
    addConstraint(cube, {.type = model::ConstraintType::distance, .vertices = {v(1), v(2)}, .value = "100"});
    startWith(cube);
    dimension({100, 0, 40}, "distance13 / 2");
    EXPECT_EQ(column(0), (Texts{"Length", "height1"}));
    EXPECT_EQ(column(1), (Texts{"100 mm", "ƒ 50 mm"}));
    EXPECT_EQ(column(2), (Texts{"", "distance13 / 2"}));

    dimension({0, 0, 20}, "70");
    EXPECT_TRUE(
        textOf("noticeText").starts_with("Nothing was changed: the new height2 = 70, height1 = distance13 / 2"));
    picture("conflict-named");
}

TEST_F(CalmWindow, OffersKeepTheirPlacesAsTheSelectionGrows) {
    press(Qt::Key_Space);
    click(Vec3{40, 0, 0});
    const std::map<QString, QPoint> first = offers();
    click(Vec3{100, 0, 40}, Qt::ShiftModifier);
    const std::map<QString, QPoint> second = offers();
    ASSERT_TRUE(second.contains("Angle") && second.contains("Lock"));
    for (const auto& [title, place] : first) {
        EXPECT_TRUE(!second.contains(title) || second.at(title) == place) << title.toStdString();
    }
    picture("offers");
}

TEST_F(CalmWindow, ARefusalMarksWhereItHappened) {
    press(Qt::Key_R);
    click(Vec3{20, 0, 100});
    click(Vec3{50, 0, 100});
    const auto notice = editor().messages.notice();
    ASSERT_EQ(notice->tone, edit::Notice::Tone::problem);
    EXPECT_LT(distance(pixelOf(notice->spots.at(0)), pixelOf({50, 0, 100})), 2);
}

TEST_F(CalmWindow, FindKnowsTheWordsOfOtherPrograms) {
    press(Qt::Key_K, Qt::ControlModifier);
    picture("find");
    press(Qt::Key_Escape);
    for (const commands::OtherWords& entry : commands::otherWords()) {
        EXPECT_NE(window->findChild<QAction*>(gui::toQt(entry.command)), nullptr) << entry.command;
    }
    for (const auto& [word, tool] : {std::pair{"pocket", "push-pull"},
                                     {"hollow", "shell"},
                                     {"extrude", "push-pull"},
                                     {"lathe", "revolve"},
                                     {"pad", "push-pull"},
                                     {"array", "row-tool"}}) {
        press(Qt::Key_K, Qt::ControlModifier);
        enter(word);
        EXPECT_EQ(editor().tool().id(), tool) << word;
    }
}

TEST_F(CalmWindow, QuarterTurnsKeepZUp) {
    const Vec3 eye = editor().camera().towardEye();
    press(Qt::Key_Left, Qt::AltModifier);
    EXPECT_TRUE(isNear(editor().camera().towardEye(), {-eye.y, eye.x, eye.z}));
    const std::array<std::pair<Qt::Key, double>, 6> heights{{{Qt::Key_Down, 1},
                                                             {Qt::Key_Down, 1},
                                                             {Qt::Key_Right, 1},
                                                             {Qt::Key_Up, 0},
                                                             {Qt::Key_Up, -1},
                                                             {Qt::Key_Down, 0}}};
    for (const auto& [key, height] : heights) {
        press(key, Qt::AltModifier);
        EXPECT_NEAR(editor().camera().towardEye().z, height, 1e-9);
        EXPECT_NEAR(editor().camera().up().z, 1 - std::abs(height), 1e-9);
    }
}

TEST_F(CalmWindow, TheGuideTicksOnlyWhatWasDone) {
    drawThrough({{50, 0, 100}, {50, 100, 100}});
    drawThrough({{0, 50, 100}, {100, 50, 100}});
    EXPECT_EQ(ticks(), 0);
    press(Qt::Key_Z, Qt::ControlModifier);
    press(Qt::Key_Z, Qt::ControlModifier);
    drawThrough({{50, 0, 100}, {100, 50, 100}, {100, 0, 50}, {50, 0, 100}});
    press(Qt::Key_E);
    click(Vec3{100, 0, 100});
    EXPECT_EQ(ticks(), 2);
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(ticks(), 1) << "the cube is closed again, but no face was found";
}

TEST_F(CalmWindow, EditLineOpensWithTheLineOfTheSelectedStep) {
    choose("example-enclosure");
    widget("StepsPane").raise();
    window->workspace().act([&] { editor().select({document().recipe.findStep("hollow")->id}); });
    settle();
    clickButton("Edit line");
    EXPECT_TRUE(textOf("prompt").starts_with("hollow = "));
    picture("edit-line");
}

TEST(RangeBar, TheDiamondMovesWithTheValueTowardAnOpenEndToo) {
    constexpr double open = geometry::infinity;
    EXPECT_DOUBLE_EQ(gui::RangeBar::shareOf({10, 30}, 15), 0.25);
    EXPECT_DOUBLE_EQ(gui::RangeBar::shareOf({1, open}, 10), 0.25);
    EXPECT_DOUBLE_EQ(gui::RangeBar::shareOf({1, open}, 100), 0.5);
    EXPECT_DOUBLE_EQ(gui::RangeBar::shareOf({-open, 10}, 1), 0.75);
    EXPECT_DOUBLE_EQ(gui::RangeBar::shareOf({-open, open}, -99), 0.25);
}

} // namespace
} // namespace knarr::test
