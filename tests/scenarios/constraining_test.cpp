#include "scenarios/scenario.hpp"
#include "support/constrained.hpp"

#include <QTableView>
#include <QToolButton>

namespace knarr::test {
namespace {

class Constraining : public Scenario {
protected:
    void dimensionEdge(const Vec3& onEdge, const std::string& text) {
        press(Qt::Key_Space);
        click(onEdge);
        press(Qt::Key_D);
        enter(text);
    }

    [[nodiscard]] Vec3 extent() { return boundsOf(document()).high - boundsOf(document()).low; }
    [[nodiscard]] Vec3 onEdge(std::size_t a, std::size_t b) {
        return mix(document().at(v(a)), document().at(v(b)), 0.4);
    }
};

} // namespace

TEST_F(Constraining, TetrahedronAndOctahedronHaveSevenFaces) {
    // Thesis 2.2.2, from two rough wireframes.
    Document sketch = wires({{20, 0, 0},
                             {0, 21, 1},
                             {-19, 2, 0},
                             {1, -20, -1},
                             {1, 0, 19},
                             {0, 2, -21},
                             {62, 24, 2},
                             {41, 46, 0},
                             {43, 25, 21},
                             {62, 45, 23}},
                            {{1, 2},
                             {2, 3},
                             {3, 4},
                             {4, 1},
                             {1, 5},
                             {2, 5},
                             {3, 5},
                             {4, 5},
                             {1, 6},
                             {2, 6},
                             {3, 6},
                             {4, 6},
                             {7, 8},
                             {8, 9},
                             {9, 7},
                             {7, 10},
                             {8, 10},
                             {9, 10}});
    startWith(sketch);
    press(Qt::Key_I);
    press(Qt::Key_Return);
    ASSERT_EQ(document().faces.size(), 12);
    press(Qt::Key_Space);
    for (const std::size_t corner : {4U, 10U}) {
        doubleClick(pixelOf(document().at(v(corner))));
        clickButton("Equal lengths");
    }
    picture("equal-lengths");
    for (const auto& [a, b] : {std::pair{1U, 7U}, {2U, 8U}, {5U, 9U}}) {
        click(document().at(v(a)));
        click(document().at(v(b)), Qt::ShiftModifier);
        clickButton("Coincident");
    }
    press(Qt::Key_J);
    ASSERT_EQ(document().vertices.size(), 7);
    press(Qt::Key_F);
    for (const auto& [a, b] : {std::pair{1U, 2U}, {2U, 5U}, {5U, 1U}}) {
        click(onEdge(a, b));
        press(Qt::Key_Delete);
    }
    press(Qt::Key_I);
    press(Qt::Key_Return);
    const double side = distance(document().at(v(3)), document().at(v(4)));
    EXPECT_TRUE(isSolid(document(), 7, std::pow(side, 3) * 5 * std::sqrt(2) / 12));
}

TEST_F(Constraining, ADraggedLinkageKeepsItsLengthsAndAFreeDragDoesNot) {
    startWith(fourBarLinkage());
    press(Qt::Key_Space);
    drag(pixelOf({0, 20, 0}), pixelOf({-20, 0, 0}), {}, Qt::LeftButton, 3);
    EXPECT_TRUE(isNear(document().at(v(2)), {-20, 0, 0}, 0.3));
    EXPECT_TRUE(isNear(document().at(v(3)), {10, 40, 0}, 0.3));
    EXPECT_NEAR(lengthOf(document(), e(1)), 20, 1e-6);
    EXPECT_NEAR(lengthOf(document(), e(2)), 50, 1e-6);
    EXPECT_TRUE(says(textOf("verdict"), "1 degree of freedom"));
    drag(pixelOf(document().at(v(3))), pixelOf(document().at(v(3))) + Vec2{30, -50}, Qt::ControlModifier);
    EXPECT_GT(lengthOf(document(), e(2)), 52);
    EXPECT_TRUE(says(textOf("verdict"), "not met"));
    choose("solve");
    EXPECT_NEAR(lengthOf(document(), e(2)), 50, 1e-6);
}

TEST_F(Constraining, DimensionsTakeNamesUnitsAndFormulasAndAreEditedInPlace) {
    dimensionEdge({40, 0, 0}, "width = 12,5cm");
    dimensionEdge(onEdge(2, 3), "width / 2 + 1in");
    dimensionEdge(onEdge(1, 5), "60");
    EXPECT_TRUE(isNear(extent(), {125, 87.9, 60}));
    click(document().at(v(1)));
    clickButton("Lock");
    EXPECT_TRUE(says(textOf("verdict"), "Fully constrained"));
    doubleClick(labelWith("width = 125").value());
    enter("nonsense +");
    EXPECT_TRUE(says(textOf("promptProblem"), "Cannot read"));
    press(Qt::Key_A, Qt::ControlModifier);
    enter("80");
    EXPECT_TRUE(isNear(extent(), {80, 65.4, 60}));
    const Vec2 label = labelWith("width = 80").value();
    drag(label, label + Vec2{-40, 45});
    EXPECT_LT(distance(labelWith("width = 80").value(), label + Vec2{-40, 45}), 1);
    picture("dimensions");
}

TEST_F(Constraining, OnlyWhatFitsIsOfferedAndRestingOnItShowsAPreview) {
    startWith(lBlock());
    press(Qt::Key_Space);
    click(onEdge(7, 8));
    EXPECT_TRUE(hasButton("Length") && !hasButton("Equal lengths"));
    click(onEdge(8, 9), Qt::ShiftModifier);
    EXPECT_TRUE(!hasButton("Length") && hasButton("Equal lengths"));
    for (QToolButton* button : window->findChildren<QToolButton*>()) {
        if (button->text() == "Equal lengths") {
            const QPointF at =
                button->mapTo(window.get(), QPointF(9, 9)) - widget("image0").mapTo(window.get(), QPointF());
            hover(Vec2{at.x(), at.y()});
        }
    }
    const Document& shown = *editor().shown();
    EXPECT_NEAR(distance(shown.at(v(7)), shown.at(v(8))), distance(shown.at(v(8)), shown.at(v(9))), 1e-6);
    EXPECT_EQ(document(), lBlock());
    hover(Vec2{50, 400});
    EXPECT_EQ(*editor().shown(), lBlock());
}

TEST_F(Constraining, AConflictChangesNothingAndOffersWaysOut) {
    dimensionEdge({40, 0, 0}, "bottom = 100");
    const Document before = document();
    dimensionEdge({40, 0, 100}, "top = 120");
    EXPECT_TRUE(says(textOf("noticeText"), "Nothing was changed: the new top = 120, bottom = 100"));
    EXPECT_EQ(document(), before);
    picture("conflict");
    clickButton("Make bottom a reference");
    EXPECT_NEAR(extent().x, 120, 1e-9);
    EXPECT_TRUE(labelWith("(bottom = 120)"));
    dimensionEdge(onEdge(7, 8), "120");
    EXPECT_TRUE(says(textOf("noticeText"), "already follows"));
}

TEST_F(Constraining, ThePanelEditsParametersAndPointsOutConstraints) {
    clickButton("+ Parameter");
    enter("side = 40");
    dimensionEdge({40, 0, 0}, "2*side");
    auto& table = widget<QTableView>("values");
    const auto cell = [&](int row, int column) { return table.visualRect(table.model()->index(row, column)).center(); };
    clickOn(*table.viewport(), cell(1, 1));
    press(Qt::Key_F2);
    enter("3cm");
    EXPECT_NEAR(extent().x, 60, 1e-9);
    clickOn(*table.viewport(), cell(3, 0));
    EXPECT_EQ(editor().spotlight, actions::Items{document().constraints.atRank(12).id});
    clickButton("Remove");
    EXPECT_EQ(document().constraints.size(), 12);
}

TEST_F(Constraining, FacesEdgesAndComponentsCanBeDragged) {
    press(Qt::Key_Space);
    drag(Vec3{70, 40, 100}, Vec3{70, 40, 125});
    const double pixel = editor().camera().unitsPerPixel();
    EXPECT_TRUE(isNear(extent(), {100, 100, 125}, pixel));
    drag(Vec3{100, 0, 40}, Vec3{120, 0, 40});
    const Vec3 size = extent();
    EXPECT_TRUE(isNear(size, {120, 100, 125}, 2 * pixel));
    press(Qt::Key_A, Qt::ControlModifier);
    clickButton("Make component");
    press(Qt::Key_Escape);
    drag(document().at(v(2)), document().at(v(2)) + Vec3{-30, 0, 0});
    EXPECT_TRUE(isNear(document().at(v(1)), {-30, 0, 0}, pixel));
    EXPECT_TRUE(isSolid(document(), 6, size.x * size.y * size.z));
}

TEST_F(Constraining, AutosolveSettingsDecideWhatHappensByItself) {
    choose("auto-search");
    dimensionEdge({40, 0, 0}, "50");
    EXPECT_EQ(extent().x, 100);
    press(Qt::Key_Return, Qt::ControlModifier);
    EXPECT_NEAR(extent().x, 50, 1e-9);
    const Document box = document();
    Document open = box;
    open.faces.remove(model::FaceId{2});
    press(Qt::Key_H);
    click(mix(box.at(v(8)), box.at(v(4)), 0.1));
    EXPECT_EQ(faceSets(document()), faceSets(open)) << "exposing the far corner's top takes the lid off at once";
}

} // namespace knarr::test
