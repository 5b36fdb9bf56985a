#include "drawing/hidden_lines.hpp"
#include "drawing/segments.hpp"
#include "io/formats.hpp"
#include "scenarios/scenario.hpp"

namespace knarr::test {
namespace {

class Sketching : public Scenario {
protected:
    /// The notch of the thesis's 1.2.3: 40 wide and 30 deep, from front to back.
    void drawNotch() {
        press(Qt::Key_L);
        drag(Vec3{30, 0, 100}, Vec3{30, 100, 100});
        drag(Vec3{70, 0, 100}, Vec3{70, 100, 100});
        drawThrough({{30, 0, 100}, {30, 0, 70}, {70, 0, 70}, {70, 0, 100}});
        drawThrough({{30, 0, 70}, {30, 100, 70}, {30, 100, 100}});
        drawThrough({{70, 0, 70}, {70, 100, 70}, {70, 100, 100}});
        drawThrough({{30, 100, 70}, {70, 100, 70}});
        press(Qt::Key_E);
        click(Vec3{42, 0, 100});
        click(Vec3{58, 100, 100});
    }

    /// Clicks each segment that is not drawn as `solid` would show it.
    int markAsSeenOn(const Document& solid) {
        press(Qt::Key_H);
        const model::View view = editor().camera().view();
        const auto crossings = drawing::findCrossings(document(), drawing::Projection(view, document()));
        int clicks = 0;
        for (const drawing::Segment& segment :
             drawing::findSegments(document(), crossings, document().drawing.value().hidden)) {
            const Vec3 middle =
                pointOn(document(), segment.stretch.edge, (segment.stretch.from + segment.stretch.to) / 2);
            if (actions::Picker(solid, editor().camera(), true).isHidden(middle) != segment.hidden) {
                click(middle);
                ++clicks;
            }
        }
        return clicks;
    }

    /// Clicks land on whole pixels, so what was drawn is near the place aimed at, and volumes are checked against that.
    Vec3 drawnAt(const Vec3& aim) { return document().at(vertexAt(aim, 1).value()); }

    double notchVolume() {
        const Vec3 near = drawnAt({30, 0, 70});
        return 100 * (drawnAt({70, 100, 70}).x - near.x) * (100 - near.z);
    }

    static Document notchedBlock() {
        return moved(prism({{0, 0}, {100, 0}, {100, 100}, {70, 100}, {70, 70}, {30, 70}, {30, 100}, {0, 100}}, 100),
                     {0, 100, 0}, geometry::Rotation::about({1, 0, 0}, geometry::pi / 2));
    }
};

} // namespace

TEST_F(Sketching, StartsWithACubeAndAHint) {
    EXPECT_TRUE(isSolid(document(), 6, 1e6));
    EXPECT_TRUE(says(textOf("noticeText"), "Try it"));
    EXPECT_TRUE(says(textOf("helpText"), "preferred directions"));
    const QImage shown = image();
    const auto colourAt = [&](const Vec3& point) {
        return shown.pixelColor((shown.devicePixelRatio() * QPointF(pixelOf(point).x, pixelOf(point).y)).toPoint());
    };
    EXPECT_GT(colourAt({80, 50, 100}).lightness(), colourAt({100, 30, 70}).lightness() + 15) << "faces are shaded";
    EXPECT_LT(colourAt({50, 0, 100}).lightness(), 150) << "edges are drawn";
    picture("start");
}

TEST_F(Sketching, NotchedBlockWithItsHiddenLinesMarked) {
    drawNotch();
    EXPECT_GT(markAsSeenOn(notchedBlock()), 0);
    picture("notch-drawn");
    press(Qt::Key_I);
    EXPECT_TRUE(says(textOf("noticeText"), "Reading 1: a closed solid with 10 faces"));
    picture("notch-reading");
    clickButton("Accept");
    EXPECT_TRUE(isSolid(document(), 10, 1e6 - notchVolume()));
}

TEST_F(Sketching, NotchedBlockWithoutMarksAndUndoneToTheCube) {
    const Document cube = document();
    drawNotch();
    clickButton("Interpret");
    press(Qt::Key_Return);
    EXPECT_TRUE(isSolid(document(), 10, 1e6 - notchVolume()));
    const Document notched = document();
    int steps = 0;
    for (; !editor().history().undoName().empty(); ++steps) {
        press(Qt::Key_Z, Qt::ControlModifier);
    }
    EXPECT_EQ(document(), cube);
    EXPECT_FALSE(window->isWindowModified());
    for (; steps > 0; --steps) {
        press(Qt::Key_Y, Qt::ControlModifier);
    }
    EXPECT_EQ(document(), notched);
}

TEST_F(Sketching, Chair) {
    // Thesis 2.2.1: a raised back, then a lowered seat between two arms.
    scroll(pixelOf({50, 50, 0}), {0, -3});
    drawThrough({{100, 100, 100}, {100, 100, 170}, {0, 100, 170}, {0, 100, 100}});
    drawThrough({{100, 75, 100}, {100, 75, 170}, {100, 100, 170}});
    drawThrough({{100, 75, 170}, {0, 75, 170}, {0, 100, 170}});
    drawThrough({{0, 75, 170}, {0, 75, 100}, {100, 75, 100}});
    press(Qt::Key_E);
    for (const Vec3& onEdge : {Vec3{100, 88, 100}, Vec3{0, 88, 100}, Vec3{85, 100, 100}}) {
        click(onEdge);
    }
    press(Qt::Key_I);
    press(Qt::Key_Return);
    const Vec3 back = drawnAt({100, 75, 170});
    const double withBack = 1e6 + 100 * (100 - back.y) * (back.z - 100);
    ASSERT_TRUE(isSolid(document(), 8, withBack));

    drawThrough({{20, 0, 100}, {20, 0, 60}, {80, 0, 60}, {80, 0, 100}, {80, 75, 100}, {80, 75, 60}, {80, 0, 60}});
    drawThrough({{20, 0, 100}, {20, 75, 100}, {20, 75, 60}, {20, 0, 60}});
    drawThrough({{20, 75, 60}, {80, 75, 60}});
    press(Qt::Key_E);
    click(Vec3{35, 0, 100});
    click(Vec3{62, 75, 100});
    press(Qt::Key_I);
    press(Qt::Key_Return);
    EXPECT_TRUE(isSolid(document(), 12,
                        withBack - (drawnAt({80, 0, 60}).x - drawnAt({20, 0, 60}).x) * back.y *
                                       (100 - drawnAt({20, 0, 60}).z)));
    picture("chair");
}

TEST_F(Sketching, ATetrahedronFromNothing) {
    press(Qt::Key_N, Qt::ControlModifier);
    drawThrough({{0, 0, 0}, {60, 0, 0}, {35, 50, 0}, {0, 0, 0}});
    drawThrough({{0, 0, 0}, {0, 0, 40}, {60, 0, 0}});
    drawThrough({{0, 0, 40}, {35, 50, 0}});
    press(Qt::Key_I);
    press(Qt::Key_Return);
    EXPECT_TRUE(isSolid(document(), 4, drawnAt({60, 0, 0}).x * drawnAt({35, 50, 0}).y * drawnAt({0, 0, 40}).z / 6));
}

TEST_F(Sketching, StepsThroughTheReadingsOfTheThesisExample) {
    Document drawn =
        wires({{0, 0, 0}, {0, 10, 0}, {10, 10, -6}, {10, 0, 0}}, {{1, 2}, {2, 3}, {3, 4}, {4, 1}, {1, 3}, {2, 4}});
    startWith(drawn);
    clickButton("Top");
    press(Qt::Key_H);
    click(Vec3{7.5, 7.5, 0});
    press(Qt::Key_I);
    std::vector<std::size_t> faces{editor().shown()->faces.size()};
    for (clickButton("Next"); hasButton("Next"); clickButton("Next")) {
        faces.push_back(editor().shown()->faces.size());
    }
    EXPECT_EQ(faces, (std::vector<std::size_t>{3, 2, 2, 1}));
    EXPECT_TRUE(says(textOf("noticeText"), "Reading 4, the last"));
    clickButton("Previous");
    clickButton("Accept");
    EXPECT_EQ(document().faces.size(), 2);
}

TEST_F(Sketching, RejectingAndKeepingEdgesSteersTheSearch) {
    press(Qt::Key_I);
    click(Vec3{50, 100, 100}, Qt::ShiftModifier);
    click(Vec3{100, 50, 100});
    EXPECT_TRUE(labelWith("keep 2 faces") && labelWith("not 2 faces"));
    press(Qt::Key_Return);
    ASSERT_EQ(document().faces.size(), 5);
    EXPECT_TRUE(faceSets(document()).contains({v(5), v(6), v(7), v(8)}))
        << "the top has the kept edge, so the side must go";
}

TEST_F(Sketching, AnImpossibleDrawingIsHighlightedAndStays) {
    press(Qt::Key_H);
    click(Vec3{50, 0, 0});
    const Document drawn = document();
    press(Qt::Key_I);
    EXPECT_TRUE(says(textOf("noticeText"), "expose 1 dashed segment"));
    EXPECT_EQ(
        std::ranges::count(overlay().strokes, scene::Ink::fault, [](const auto& stroke) { return stroke.pen.ink; }), 1);
    EXPECT_EQ(document(), drawn);
    picture("fault");
    clickButton("Ignore the dashes");
    clickButton("Accept");
    EXPECT_TRUE(isSolid(document(), 6, 1e6));
}

TEST_F(Sketching, SavesOpensAndExports) {
    drawNotch();
    press(Qt::Key_I);
    press(Qt::Key_Return);
    EXPECT_TRUE(window->isWindowModified());
    answerFileDialog(folder / "notch");
    choose("save");
    EXPECT_FALSE(window->isWindowModified());
    const Document saved = document();
    answerFileDialog(folder / "notch.stl");
    choose("export");
    EXPECT_TRUE(isSolid(io::load(folder / "notch.stl").document, 10, 1e6 - notchVolume()));
    choose("new");
    EXPECT_TRUE(document().vertices.empty());
    answerFileDialog(folder / "notch.knarr");
    choose("open");
    EXPECT_EQ(document(), saved);
    answerFileDialog(folder.write("bad.obj", "v 1 2 x\n"));
    choose("open");
    EXPECT_TRUE(says(textOf("noticeText"), "bad.obj: line 1"));
    EXPECT_EQ(document(), saved);
}

TEST_F(Sketching, ClosingAsksAboutUnsavedWork) {
    drawThrough({{100, 0, 100}, {140, 0, 100}});
    answerQuestion("Cancel");
    EXPECT_FALSE(window->close());
    answerQuestion("Discard");
    EXPECT_TRUE(window->close());
}

} // namespace knarr::test
