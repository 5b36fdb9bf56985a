#include "scenarios/scenario.hpp"

namespace knarr::test {

using Viewing = Scenario;

TEST_F(Viewing, OrbitsPansAndZoomsWithoutAMiddleButton) {
    const Vec3 corner{100, 0, 100};
    const Vec2 before = pixelOf(corner);
    scroll(before, {0, 2});
    EXPECT_LT(distance(pixelOf(corner), before), 0.01) << "zooming keeps the point under the pointer";
    drag(Vec2{100, 300}, Vec2{130, 340}, Qt::ShiftModifier, Qt::RightButton);
    EXPECT_LT(distance(pixelOf(corner), before + Vec2{30, 40}), 0.01);
    const Vec3 eye = editor().camera().towardEye();
    drag(Vec2{100, 300}, Vec2{160, 300}, Qt::AltModifier);
    EXPECT_GT(angleBetween(eye, editor().camera().towardEye()), 0.3);
    EXPECT_NEAR(editor().camera().towardEye().z, eye.z, 1e-9);
    scroll(Vec2{100, 300}, {0, 1}, Qt::ControlModifier);
    EXPECT_GT(editor().camera().towardEye().z, eye.z + 0.1);
    EXPECT_TRUE(editor().history().undoName().empty());
}

TEST_F(Viewing, TheTriadTurnsTheViewAndItsButtonsSetIt) {
    const std::vector<std::pair<const char*, Vec3>> views{
        {"Top", {0, 0, 1}}, {"Right", {1, 0, 0}}, {"Isometric", unit(Vec3{1, -1, 1})}, {"Front", {0, -1, 0}}};
    for (const auto& [button, eye] : views) {
        clickButton(button);
        EXPECT_TRUE(isNear(editor().camera().towardEye(), eye));
    }
    QWidget& triad = widget("triad");
    const QPointF start = triad.mapTo(window.get(), QPointF(20, 60)) - widget("image0").mapTo(window.get(), QPointF());
    drag(Vec2{start.x(), start.y()}, Vec2{start.x() + 30, start.y()});
    EXPECT_TRUE(isNear(editor().camera().towardEye(), {-std::sin(0.5), -std::cos(0.5), 0}));
    scroll(Vec2{50, 300}, {0, 9});
    clickOn(widget("view-fit"));
    EXPECT_LT(distance(pixelOf({50, 50, 50}), 0.5 * editor().camera().paneSize()), 1);
}

TEST_F(Viewing, HelpFollowsTheToolAndCanBeSearched) {
    press(Qt::Key_H);
    EXPECT_TRUE(says(textOf("helpText"), "from one crossing to the next"));
    EXPECT_FALSE(says(textOf("helpText"), "no face yet"));
    press(Qt::Key_F1);
    enter("no face");
    EXPECT_TRUE(says(textOf("helpText"), "An edge with no face yet"));
    EXPECT_FALSE(says(textOf("helpText"), "from one crossing to the next"));
}

TEST_F(Viewing, DrawsAndInterpretsInPerspective) {
    choose("perspective");
    drawThrough({{0, 0, 100}, {100, 100, 100}});
    press(Qt::Key_H);
    click(Vec3{50, 0, 0});
    click(Vec3{50, 0, 0});
    ASSERT_TRUE(document().drawing.value().view.eye);
    press(Qt::Key_I);
    press(Qt::Key_Return);
    EXPECT_TRUE(isSolid(document(), 7, 1e6));
}

} // namespace knarr::test
