#include "model/names.hpp"
#include "scenarios/scenario.hpp"

namespace knarr::test {
namespace {

class Typing : public Scenario {
protected:
    void SetUp() override {
        Scenario::SetUp();
        Document ground;
        ground.parameters = {{"post", "30"}};
        startWith(ground);
    }

    void pointOut(Qt::Key tool, const Vec3& from, const Vec3& toward) {
        press(tool);
        click(from);
        hover(toward);
    }

    std::string formulaOf(const std::string& name) {
        const model::Constraint* dimension = findConstraint(document(), name);
        return dimension != nullptr && !dimension->isAutomatic ? dimension->value : "no typed dimension";
    }
};

TEST_F(Typing, NamesAndFormulasLastInEachDrawingTool) {
    pointOut(Qt::Key_R, {0, 0, 0}, {20, 20, 0});
    enter("post; post / 2");
    EXPECT_EQ(formulaOf("length1"), "post");
    EXPECT_EQ(formulaOf("width1"), "post / 2");
    EXPECT_TRUE(vertexAt({30, 15, 0}));
    for (const model::Constraint& constraint : document().constraints) {
        EXPECT_EQ(constraint.isAutomatic, !isDimension(constraint)) << constraint.name;
    }

    pointOut(Qt::Key_L, {0, 0, 0}, {0, 0, 25});
    enter("-post");
    EXPECT_EQ(formulaOf("length2"), "post");
    EXPECT_TRUE(vertexAt({0, 0, -30}));

    // The chain goes on, but its edge is drawn, so a letter that begins no name chooses its tool.
    pointOut(Qt::Key_A, {-30, -30, 0}, {-20, -30, 0});
    enter("=post / 3");
    EXPECT_EQ(formulaOf("diameter1"), "post / 3");
}

TEST_F(Typing, ANameWithAValueMakesAParameterInTheSameStep) {
    pointOut(Qt::Key_R, {0, 0, 0}, {20, 20, 0});
    enter("post = 5; 7");
    EXPECT_NE(textOf("promptProblem").find("already called"), std::string::npos);
    press(Qt::Key_Escape);
    enter("wide = 24; deep = nonsense");
    EXPECT_NE(textOf("promptProblem").find("nonsense"), std::string::npos);
    EXPECT_EQ(document().parameters.size(), 1);
    press(Qt::Key_Escape);

    enter("wide = 2.4cm; deep = wide / 2");
    EXPECT_TRUE(vertexAt({24, 12, 0}));
    EXPECT_EQ(formulaOf("width1"), "deep");
    ASSERT_EQ(document().parameters.size(), 3);
    EXPECT_EQ(document().parameters[1].value, "24");
    EXPECT_EQ(document().parameters[2].value, "wide / 2");
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(document().parameters.size(), 1);
}

} // namespace
} // namespace knarr::test
