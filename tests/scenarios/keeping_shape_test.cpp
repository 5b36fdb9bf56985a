#include "model/face_shape.hpp"
#include "model/measure.hpp"
#include "model/names.hpp"
#include "model/shaping/uniform.hpp"
#include "scenarios/scenario.hpp"
#include "support/constrained.hpp"

namespace knarr::test {
namespace {

using geometry::pi;

class KeepingShape : public Scenario {
protected:
    void setLength(const Vec3& onEdge, const std::string& text) {
        press(Qt::Key_Space);
        click(onEdge);
        press(Qt::Key_D);
        enter(text);
    }

    void changeValue(const std::string& name, const std::string& text) {
        press(Qt::Key_Space);
        doubleClick(labelWith(name + " = ").value());
        enter(text);
    }

    /// Across the top of the starting cube, and selected.
    void drawRidge() {
        drawThrough({{50, 0, 100}, {50, 100, 100}});
        press(Qt::Key_Space);
        click(Vec3{50, 30, 100});
    }

    void raiseRoof() {
        drawRidge();
        press(Qt::Key_M);
        click(Vec3{50, 0, 100});
        press(Qt::Key_Up);
        hover(Vec3{50, 0, 125});
        enter("20");
    }

    void setPitch(const std::string& text) {
        press(Qt::Key_Space);
        click(Vec3{85, 50, 106});
        click(Vec3{25, 30, 110}, Qt::ShiftModifier);
        clickButton("Angle between faces");
        enter(text);
    }

    [[nodiscard]] ::testing::AssertionResult spans(const Vec3& high, double tolerance = 1e-6) {
        const geometry::Box bounds = boundsOf(editor().solid().solid);
        return isNear(bounds.low, {}, tolerance) ? isNear(bounds.high, high, tolerance)
                                                 : isNear(bounds.low, {}, tolerance);
    }
};

} // namespace

TEST_F(KeepingShape, AnImportedLStaysSquareAndItsEqualWallsGiveWayToASecondDimension) {
    startWith(lBlock());
    setLength({25, 0, 0}, "90");
    EXPECT_TRUE(isSolid(document(), 8, 10 * (90 * 20 + 20 * 30)));
    setLength({90, 8, 10}, "25");
    EXPECT_NEAR(distance(document().at(v(5)), document().at(v(6))), 25, 1e-6);
    setLength(mix(document().at(v(11)), document().at(v(12)), 0.4), "10");
    EXPECT_TRUE(says(textOf("noticeText"), "1 automatic constraint gave way"));
    EXPECT_NEAR(distance(document().at(v(2)), document().at(v(3))), 25, 1e-6);
    EXPECT_TRUE(isNear(boundsOf(document()).low, {}));
}

TEST_F(KeepingShape, TheSquaresOfAnImportedCuboctahedronStaySquare) {
    const Document bare =
        makeUniform(*std::ranges::find(model::uniformSolids(), "Cuboctahedron", &model::Uniform::name));
    startWith(bare);
    setLength({0.4, 0, 0}, "3");
    EXPECT_TRUE(isSolid(document(), 14, 27 * massPropertiesOf(bare).volume));
    EXPECT_TRUE(isNear(boundsOf(document()).low, boundsOf(bare).low));
}

TEST_F(KeepingShape, ADownloadIsDimensionedAtOnceAndStaysOnTheGround) {
    Document tray = model::makeBox({80, 50, 30});
    addFeature(tray, Feature::pocket, {{4, 4}, {76, 4}, {76, 46}, {4, 46}}, 25);
    startWith(tray);
    choose("dimension-fully");
    EXPECT_TRUE(says(textOf("noticeText"), "Added width, depth, height, wall and base."));
    picture("dimension-fully");
    changeValue("width", "100");
    changeValue("wall", "2");
    EXPECT_TRUE(spans({100, 50, 30}));
    EXPECT_TRUE(isSolid(document(), 11, 100 * 50 * 30 - 96 * 46 * 25));
    choose("dimension-fully");
    EXPECT_TRUE(says(textOf("noticeText"), "already"));
}

TEST_F(KeepingShape, ATeachersSolidHasOneSizeAndShowsItsAngles) {
    startWith({});
    choose("solid-dodecahedron");
    clickButton("Set its size");
    enter("20");
    EXPECT_TRUE(isSolid(document(), 12, 8000 * (15 + 7 * std::sqrt(5.0)) / 4));
    EXPECT_TRUE(isNear(boundsOf(document()).low, {}));
    press(Qt::Key_F);
    press(Qt::Key_Space);
    std::vector<model::Face> faces(document().faces.begin(), document().faces.end());
    std::ranges::sort(faces, {}, [&](const auto& face) {
        return -dot(planeOf(document(), face).normal, editor().camera().towardEye());
    });
    click(pointInside(document(), faces[0]));
    click(pointInside(document(), faces[1]), Qt::ShiftModifier);
    clickButton("Angle between faces");
    enter("ref");
    EXPECT_TRUE(labelWith("116.5"));
    picture("dodecahedron");

    choose("solid-antiprism");
    enter("2");
    EXPECT_TRUE(says(textOf("promptProblem"), "from 3 to 100"));
    press(Qt::Key_A, Qt::ControlModifier);
    enter("6");
    EXPECT_EQ(document().faces.size(), 12 + 14);
    EXPECT_NE(findConstraint(document(), "edge2"), nullptr);
}

TEST_F(KeepingShape, APrismTakesAHeightIfAskedAndKeepsItsRegularBase) {
    startWith({});
    choose("solid-prism");
    enter("6");
    const double side = lengthOf(document(), e(1));
    const Vec3 front{1.5 * side, 0, 0.4 * side};
    setLength(front, "20");
    EXPECT_TRUE(says(textOf("noticeText"), "only one size"));
    clickButton("Let it change shape");
    EXPECT_TRUE(isSolid(document(), 8, 20 * 1.5 * std::sqrt(3.0) * side * side));
    changeValue("edge", "30");
    EXPECT_TRUE(isSolid(document(), 8, 20 * 1.5 * std::sqrt(3.0) * 900));
}

TEST_F(KeepingShape, APushGoesAllTheWayThoughItBreaksAnEquality) {
    startWith(lBlock());
    choose("dimension-fully");
    press(Qt::Key_P);
    click(Vec3{60, 6, 3});
    hover(Vec3{68, 6, 3});
    enter("10");
    EXPECT_TRUE(isSolid(document(), 8, 18000 + 2000));

    startWith(lBlock());
    setLength({25, 0, 0}, "60");
    press(Qt::Key_P);
    click(Vec3{20, 35, 5});
    hover(Vec3{28, 35, 5});
    enter("5");
    EXPECT_TRUE(isSolid(document(), 8, 18000 + 1500));
    EXPECT_TRUE(says(textOf("noticeText"), "gave way"));
}

TEST_F(KeepingShape, AnInterpretedSolidKeepsItsSlopesUntilAnEdgeIsPutOnAnAxis) {
    startWith(withoutFaces(prism({{0, 0}, {60, 0}, {64, 20}, {25, 24}, {20, 50}, {0, 50}}, 10)));
    press(Qt::Key_I);
    press(Qt::Key_Return);
    const auto slope = [&] { return unit(document().at(v(4)) - document().at(v(3))); };
    const Vec3 drawn = slope();
    setLength({25, 0, 0}, "70");
    EXPECT_TRUE(isNear(slope(), drawn));
    EXPECT_NEAR(document().at(v(6)).x, document().at(v(1)).x, 1e-9);
    click(mix(document().at(v(9)), document().at(v(10)), 0.4));
    clickButton("Along axis");
    EXPECT_TRUE(isNear(slope(), {-1, 0, 0}));
    EXPECT_GT(distance(document().at(v(3)), document().at(v(4))), 30);
    EXPECT_TRUE(says(textOf("noticeText"), "gave way"));
}

TEST_F(KeepingShape, ARidgeThatIsMovedUpMakesARoofWhosePitchIsDragged) {
    raiseRoof();
    EXPECT_TRUE(isSolid(document(), 7, 1.1e6));
    EXPECT_TRUE(says(textOf("noticeText"), "gave way"));
    picture("roof");
    setPitch("pitch = 90");
    EXPECT_TRUE(spans({100, 100, 150}));
    press(Qt::Key_F);
    hover(labelWith("pitch").value());
    picture("roof-pitch");
    drag(handleOf("pitch"), handleOf("pitch", 120));
    EXPECT_TRUE(spans({100, 100, 100 + 50 / std::sqrt(3.0)}, 0.5));
}

TEST_F(KeepingShape, ARidgeIsDraggedUpToo) {
    drawRidge();
    drag(Vec3{50, 30, 100}, Vec3{50, 30, 130});
    EXPECT_TRUE(isSolid(document(), 7, 1.15e6, 0.005));
    EXPECT_TRUE(says(textOf("noticeText"), "gave way"));
}

TEST_F(KeepingShape, AMoveCanKeepTheSnapsInstead) {
    raiseRoof();
    clickButton("Keep them");
    EXPECT_TRUE(isSolid(document(), 7, 100 * 100 * (120 - boundsOf(document()).low.z)));
}

TEST_F(KeepingShape, AHollowBirdhouseKeepsItsWallsWhenItsPitchIsDragged) {
    raiseRoof();
    press(Qt::Key_Escape);
    press(Qt::Key_Escape);
    choose("shell");
    click(Vec3{40, 0, 50});
    enter("5");
    const auto volumeAt = [](double degrees) {
        const double half = degrees * pi / 360;
        const double ridge = 100 + 50 / std::tan(half);
        return 1e4 * (100 + ridge) / 2 - 95 * 90 * (ridge - 5 / std::sin(half) - 5 - 22.5 / std::tan(half));
    };
    setPitch("pitch = 100");
    EXPECT_NEAR(editor().solid().volume(), volumeAt(100), 1e-3);
    press(Qt::Key_F);
    hover(labelWith("pitch").value());
    picture("birdhouse");
    drag(handleOf("pitch"), handleOf("pitch", 80));
    const double pitch = measure(document(), *findConstraint(document(), "pitch"));
    EXPECT_NEAR(pitch, 80, 1.1);
    EXPECT_NEAR(editor().solid().volume(), volumeAt(pitch), 1e-3);
}

TEST_F(KeepingShape, NoOfferWouldFlattenTheCube) {
    press(Qt::Key_Space);
    click(Vec3{0, 0, 100});
    click(Vec3{100, 0, 100}, Qt::ShiftModifier);
    EXPECT_TRUE(hasButton("Length"));
    const auto& commands = window->workspace().commands;
    EXPECT_FALSE(std::ranges::find(commands, "coincident", &commands::Command::id)->enabled(editor()));
}

TEST_F(KeepingShape, ScaleTakesAPercentageOrASizeForTheSelectionOrAll) {
    setLength({40, 0, 0}, "width = 100");
    choose("scale");
    enter("0%");
    EXPECT_TRUE(says(textOf("promptProblem"), "above zero"));
    press(Qt::Key_A, Qt::ControlModifier);
    enter("120%");
    EXPECT_TRUE(spans({120, 120, 120}));
    EXPECT_EQ(findConstraint(document(), "width")->value, "120");
    choose("solid-wedge");
    choose("scale-height");
    enter("1in");
    EXPECT_TRUE(says(textOf("noticeText"), "100 × 100 × 25.4 mm"));
    EXPECT_TRUE(isSolid(document(), 11, 120 * 120 * 120 + 5000 * 25.4));
}

TEST_F(KeepingShape, AStepPartIsMadeWiderDrilledAndExportedExact) {
    press(Qt::Key_B);
    click(Vec3{100, 0, 60});
    enter("20");
    answerFileDialog(folder / "part.step");
    choose("export");
    restart(folder / "part.step");
    choose("scale-width");
    enter("120%");
    EXPECT_TRUE(says(textOf("noticeText"), "120 × 100 × 100 mm. Its curved faces are now splines"));
    const double wider = 1.2 * (1e6 - 100 * 400 * (1 - pi / 4));
    EXPECT_NEAR(editor().solid().volume(), wider, 1e-4 * wider);
    choose("circle");
    click(Vec3{40, 50, 100});
    hover(Vec3{50, 50, 100});
    enter("20");
    press(Qt::Key_P);
    click(Vec3{44, 52, 100});
    press(Qt::Key_Down);
    const double drilled = wider - 100 * 100 * pi;
    EXPECT_NEAR(editor().solid().volume(), drilled, 1e-4 * wider);
    picture("step-wider");
    answerFileDialog(folder / "drilled.step");
    choose("export");
    EXPECT_EQ(textOf("noticeText"), "Exported drilled.step.");

    choose("scale");
    enter("50%");
    EXPECT_NEAR(editor().solid().volume(), drilled / 8, 1e-4 * wider);
    choose("scale-depth");
    enter("200%");
    EXPECT_TRUE(says(textOf("noticeText"), "turns exact curves into facets"));
    clickButton("Turn into plain edges and stretch");
    EXPECT_NEAR(editor().solid().volume(), drilled / 4, 1e-4 * wider);
}

} // namespace knarr::test
