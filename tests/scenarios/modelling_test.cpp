#include "io/formats.hpp"
#include "model/shaping/primitives.hpp"
#include "scenarios/scenario.hpp"

namespace knarr::test {
namespace {

class Modelling : public Scenario {
protected:
    void rectangle(const Vec3& corner, const Vec3& toward, const std::string& sides) {
        press(Qt::Key_R);
        click(corner);
        hover(toward);
        enter(sides);
    }

    void pushPull(const Vec3& onFace, const Vec3& toward, const std::string& distance) {
        press(Qt::Key_P);
        click(onFace);
        hover(toward);
        enter(distance);
    }

    std::ptrdiff_t countOf(model::ConstraintType type) {
        return std::ranges::count(document().constraints, type, &model::Constraint::type);
    }
};

} // namespace

TEST_F(Modelling, AnExactCuboctahedronInAtMostSixtyClicksAndKeys) {
    // Two chains through the midpoints run along all 24 edges.
    const std::vector<Vec3> chain{{50, 0, 100},   {100, 50, 100}, {100, 100, 50}, {50, 100, 0},   {0, 50, 0},
                                  {0, 0, 50},     {50, 0, 100},   {100, 0, 50},   {100, 50, 100}, {50, 100, 100},
                                  {100, 100, 50}, {100, 50, 0},   {50, 100, 0},   {0, 100, 50},   {50, 100, 100},
                                  {0, 50, 100},   {0, 100, 50},   {0, 50, 0},     {50, 0, 0},     {100, 50, 0},
                                  {100, 0, 50},   {50, 0, 0},     {0, 0, 50},     {0, 50, 100},   {50, 0, 100}};
    drawThrough({chain.begin(), chain.begin() + 7});
    drawThrough({chain.begin() + 6, chain.end()});
    press(Qt::Key_E);
    const Document cube = model::makeBox({100, 100, 100});
    for (const model::Vertex& corner : cube.vertices) {
        click(corner.at);
    }
    press(Qt::Key_I);
    press(Qt::Key_Return);
    EXPECT_TRUE(isSolid(document(), 14, 1e6 * 5 / 6, 1e-12));
    for (const model::Edge& edge : document().edges) {
        EXPECT_NEAR(lengthOf(document(), edge.id), 50 * std::sqrt(2.0), 1e-9);
    }
    EXPECT_LE(inputs, 60);
    RecordProperty("inputs", inputs);
    picture("cuboctahedron");
}

TEST_F(Modelling, ADimensionedBracketWithAWebAndASlotGoesToStl) {
    press(Qt::Key_N, Qt::ControlModifier);
    rectangle({0, 0, 0}, {40, 30, 0}, "80;60");
    pushPull({40, 30, 0}, {40, 30, 20}, "8");
    rectangle({0, 60, 8}, {40, 45, 8}, "80;8");
    pushPull({30, 56, 8}, {30, 56, 30}, "42");
    ASSERT_TRUE(isSolid(document(), 8, 80 * 60 * 8 + 80 * 8 * 42));
    press(Qt::Key_F);
    picture("bracket-upright");

    // The web: a triangle in the plane of the right side, which is then given its thickness.
    drawThrough({{80, 52, 50}, {80, 0, 8}});
    ASSERT_EQ(document().faces.size(), 9);
    picture("bracket-web");
    pushPull({80, 38, 20}, {70, 38, 20}, "6");
    const double withWeb = 80 * 60 * 8 + 80 * 8 * 42 + 6 * 52 * 42 / 2.0;
    ASSERT_TRUE(isSolid(document(), 10, withWeb)) << textOf("noticeText");

    rectangle({10, 8, 8}, {30, 15, 8}, "30;10");
    press(Qt::Key_P);
    drag(Vec3{20, 12, 8}, Vec3{20, 12, -14});
    ASSERT_TRUE(isSolid(document(), 14, withWeb - 30 * 10 * 8)) << textOf("noticeText");
    EXPECT_EQ(countOf(model::ConstraintType::distance), 8);

    press(Qt::Key_Space);
    hover(labelWith("height1").value());
    EXPECT_TRUE(labelWith("min 0"));
    picture("bracket");
    doubleClick(labelWith("height1").value());
    enter("10");
    const double thicker = withWeb + 2 * 80 * 60 - 30 * 10 * 10;
    EXPECT_TRUE(isSolid(document(), 14, thicker));
    answerFileDialog(folder / "bracket.stl");
    choose("export");
    EXPECT_TRUE(isSolid(io::load(folder / "bracket.stl").document, 14, thicker));
}

TEST_F(Modelling, AHipRoofIsDrawnOnACuttingPlane) {
    scroll(pixelOf({50, 50, 0}), {0, -2});
    press(Qt::Key_Space);
    click(Vec3{70, 40, 100});
    press(Qt::Key_X);
    clickButton("Slide it");
    hover(Vec3{50, 50, 125});
    enter("40");
    choose("plane-shadows");
    choose("plane-poles");
    press(Qt::Key_L);
    hover(Vec3{0, 50, 140});
    EXPECT_TRUE(labelWith("Shadow point"));
    click(Vec3{22, 50, 140});
    hover(Vec3{60, 50, 140});
    enter("50");
    press(Qt::Key_Escape);
    const Vec3 left = document().at(v(9));
    const Vec3 right = document().at(v(10));
    EXPECT_NEAR(left.z, 140, 1e-9);
    EXPECT_TRUE(isNear(right - left, {50, 0, 0}));
    picture("cutting-plane");
    choose("plane-remove");
    drawThrough({{0, 0, 100}, left, {0, 100, 100}});
    drawThrough({{100, 0, 100}, right, {100, 100, 100}});
    press(Qt::Key_I);
    press(Qt::Key_Return);
    EXPECT_TRUE(isSolid(document(), 9, 1e6 + 40 * 100 * (2 * 100 + 50) / 6.0));
}

TEST_F(Modelling, TheGuidedFirstModelTicksOffItsSteps) {
    const auto ticks = [&] { return gui::toQt(textOf("guide")).count("☑"); };
    EXPECT_EQ(ticks(), 0);
    drawThrough({{50, 0, 100}, {100, 50, 100}, {100, 0, 50}, {50, 0, 100}});
    EXPECT_EQ(ticks(), 1);
    picture("tutorial-cut");
    clickButton("Erase");
    click(Vec3{100, 0, 100});
    EXPECT_EQ(ticks(), 2);
    clickButton("Interpret");
    picture("tutorial-reading");
    clickButton("Accept");
    EXPECT_TRUE(isSolid(document(), 7, 1e6 - 50 * 50 * 50 / 6.0));
    clickButton("Select");
    click(Vec3{30, 0, 0});
    clickButton("Dimension");
    enter("120");
    EXPECT_EQ(ticks(), 4);
    hover(labelWith("120").value());
    picture("tutorial-range");
    const auto markers = overlay().markers;
    const auto handle = std::ranges::find(markers, scene::Shape::diamond, &scene::Scene::Marker::shape);
    ASSERT_NE(handle, markers.end());
    drag(handle->at.xy(), handle->at.xy() + Vec2{-40, -12});
    EXPECT_EQ(ticks(), 5);
}

TEST_F(Modelling, SnapsAreNamedAndLastUnlessSuppressed) {
    for (const auto& [point, cue] : std::vector<std::pair<Vec3, std::string>>{
             {{100, 0, 0}, "Endpoint"}, {{50, 0, 0}, "Midpoint"}, {{25, 0, 0}, "On edge"}, {{70, 0, 30}, "On face"}}) {
        hover(point);
        EXPECT_TRUE(labelWith(cue)) << cue;
    }
    const std::size_t before = document().constraints.size();
    click(Vec3{50, 0, 100}, Qt::ControlModifier);
    click(Vec3{50, 100, 100}, Qt::ControlModifier);
    EXPECT_EQ(document().constraints.size(), before + 2) << "only the halves of the split edges";
    press(Qt::Key_Z, Qt::ControlModifier);
    drawThrough({{50, 0, 100}, {50, 100, 100}});
    press(Qt::Key_Space);
    click(Vec3{30, 0, 0});
    press(Qt::Key_D);
    enter("60");
    EXPECT_TRUE(vertexAt({0, 0, 0}) && vertexAt({60, 0, 0}));
    clickButton("Move only the left end");
    EXPECT_TRUE(vertexAt({40, 0, 0}) && vertexAt({100, 0, 0}));
    EXPECT_TRUE(vertexAt({70, 0, 100}) && vertexAt({70, 100, 100})) << "the midpoints followed";
}

TEST_F(Modelling, ArrowKeysLockAnAxisAndOwnDirectionsArePreferred) {
    click(Vec3{100, 100, 0});
    hover(Vec3{140, 110, 0});
    press(Qt::Key_Left);
    enter("25");
    press(Qt::Key_Escape);
    EXPECT_TRUE(vertexAt({100, 125, 0}));
    press(Qt::Key_Space);
    click(Vec3{0, 0, 0});
    click(Vec3{100, 0, 100}, Qt::ShiftModifier);
    choose("directions-add");
    press(Qt::Key_L);
    click(Vec3{100, 125, 0});
    hover(Vec3{125, 125, 25});
    EXPECT_TRUE(labelWith("Your direction"));
    choose("directions-off");
    press(Qt::Key_Escape);
    click(Vec3{100, 125, 0});
    hover(Vec3{125, 125, 0});
    EXPECT_FALSE(labelWith("Along x"));
}

TEST_F(Modelling, DividesAnEdgeAndTypesCoordinates) {
    press(Qt::Key_Space);
    click(Vec3{30, 0, 0});
    clickButton("Divide");
    enter("4");
    EXPECT_TRUE(vertexAt({25, 0, 0}) && vertexAt({50, 0, 0}) && vertexAt({75, 0, 0}));
    click(Vec3{0, 0, 0});
    press(Qt::Key_K);
    click(Vec3{100, 0, 100});
    clickButton("Coordinates");
    enter("12cm; 0; 80");
    EXPECT_TRUE(isSolid(document(), 6, 120 * 100 * 80));
    EXPECT_TRUE(vertexAt({90, 0, 0})) << "the parts stay even";
}

TEST_F(Modelling, CopiesMovesRotatesAndMirrors) {
    scroll(pixelOf({0, 0, 50}), {0, -5});
    press(Qt::Key_C);
    click(Vec3{100, 0, 0});
    hover(Vec3{160, 0, 0});
    enter("150");
    EXPECT_TRUE(isSolid(document(), 12, 2e6));
    press(Qt::Key_M);
    drag(Vec3{150, 0, 0}, Vec3{100, 100, 100});
    EXPECT_TRUE(vertexAt({200, 200, 200}));
    press(Qt::Key_Z, Qt::ControlModifier);
    press(Qt::Key_Q);
    click(Vec3{250, 0, 0});
    enter("90");
    EXPECT_TRUE(vertexAt({150, -100, 100})) << textOf("noticeText");
    press(Qt::Key_M, Qt::ShiftModifier);
    click(Vec3{70, 40, 100});
    click(Vec3{70, 40, 100});
    EXPECT_TRUE(vertexAt({0, 0, 200}));
    EXPECT_TRUE(isSolid(document(), 16, 3e6)) << "the halves are one body";
}

TEST_F(Modelling, MeasuresAndWeighsInTheChosenUnit) {
    choose("unit-cm");
    press(Qt::Key_T);
    drag(Vec3{0, 0, 0}, Vec3{10, 0, 10});
    EXPECT_TRUE(says(textOf("noticeText"), "Distance 14.142 cm: 10 along x, 0 along y and 10 along z"));
    choose("mass");
    enter("granite");
    EXPECT_TRUE(says(textOf("promptProblem"), "g/cm³"));
    press(Qt::Key_A, Qt::ControlModifier);
    enter("Steel");
    EXPECT_TRUE(says(textOf("noticeText"), "Mass 7.85 kg at 7.85 g/cm³. Volume 1000 cm³, surface 600 cm²"));
}

TEST_F(Modelling, EveryStartingSolidIsClosedAndStandsApart) {
    std::size_t added = 0;
    for (const commands::Command& command : window->workspace().commands) {
        if (command.id.starts_with("solid-")) {
            choose(command.id);
            if (command.title.ends_with("…")) {
                enter("7");
            }
            ++added;
        }
    }
    EXPECT_EQ(added, 27);
    EXPECT_TRUE(findDefects(document()).empty());
    EXPECT_TRUE(model::Topology(document()).isClosed());
    EXPECT_EQ(document().vertices.size() + document().faces.size() - document().edges.size(), 2 * (added + 1));
}

} // namespace knarr::test
