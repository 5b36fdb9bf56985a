#include "edit/commands/commands.hpp"
#include "edit/constructing.hpp"
#include "edit/quantities.hpp"
#include "edit/typed_values.hpp"
#include "edit/value_rows.hpp"
#include "model/names.hpp"
#include "support/checks.hpp"
#include "support/constrained.hpp"

namespace knarr::edit {

using namespace test;

namespace {

class TypedUnits : public ::testing::Test {
protected:
    void SetUp() override {
        editor.settings.autoSolve = false;
        editor.open(dimensionedBox());
    }

    void choose(std::string_view id) {
        const Commands commands = editorCommands();
        run(editor, *std::ranges::find(commands, id, &Command::id));
    }

    [[nodiscard]] std::string shownFor(std::size_t parameter) const {
        return textOf(editor, {std::nullopt, parameter}).value;
    }

    Editor editor;
};

} // namespace

TEST(TypedList, KeepsMixedNumbersAndBracketsWhole) {
    using Parts = std::vector<std::string>;
    EXPECT_EQ(typedList("1 1/2 2 1/4", 2), (Parts{"1 1/2", "2 1/4"}));
    EXPECT_EQ(typedList("1/2 3/4", 2), (Parts{"1/2", "3/4"}));
    EXPECT_EQ(typedList("1 1/2x3", 2), (Parts{"1 1/2", "3"}));
    EXPECT_EQ(typedList("5' 6\" 2'", 2), (Parts{"5' 6\"", "2'"}));
    EXPECT_EQ(typedList("40mm 25 mm", 2), (Parts{"40mm", "25 mm"}));
    EXPECT_EQ(typedList("max(1; 2); 3", 2), (Parts{"max(1; 2)", "3"}));
    EXPECT_TRUE(refuses([] { std::ignore = typedList("1 1/2", 2); }, "2 values"));
    EXPECT_TRUE(refuses([] { std::ignore = typedList("5' 6\"", 2); }, "2 values"));
}

TEST_F(TypedUnits, AParameterRemembersItsUnitOrItsStatedKind) {
    for (const char* text : {"t = 3/4in", "slope = 30deg", "count n = 3"}) {
        defineParameter(editor, text);
    }
    EXPECT_EQ(shownFor(0), "19.05 mm");
    choose("unit-in");
    choose("fractions");
    EXPECT_EQ((std::array{shownFor(0), shownFor(1), shownFor(2)}), (std::array<std::string, 3>{"3/4 in", "30°", "3"}));
    EXPECT_TRUE(refuses([&] { defineParameter(editor, "t = 30deg"); }, "where a length"));
    EXPECT_TRUE(refuses([&] { defineEquation(editor, "w + t = slope"); }, "is an angle"));
    EXPECT_TRUE(refuses([&] { rewriteRecipe(editor, {{"rim = circle(origin, slope)"}}); }, "where a length"));
}

TEST_F(TypedUnits, AGuessIsToldAndCanBeCorrected) {
    defineParameter(editor, "t = 25.4");
    defineParameter(editor, "n = 5");
    setDimension(editor, findConstraint(editor.document(), "w")->id, "n*2");
    choose("unit-in");
    const Notice notice = *editor.notice();
    EXPECT_TRUE(says(notice.text, "converted: n. Not known to be lengths, and not converted: t."));
    notice.choices.at(0).run();
    Notice(*editor.notice()).choices.at(0).run();
    EXPECT_EQ(shownFor(0), "1 in");
    EXPECT_EQ(shownFor(1), "5");
    EXPECT_EQ(findConstraint(editor.document(), "w")->value, "n*2mm");
    EXPECT_EQ(editor.notice(), nullptr);
}

TEST_F(TypedUnits, ThePictureStaysThroughAConversionAndItsUndo) {
    editor.settings.cuttingPlane = CuttingPlane{{{0, 0, 25.4}, {0, 0, 1}}};
    const Document before = editor.document();
    const auto corner = [&] { return editor.camera().toScreen(editor.document().at(v(7))); };
    const Vec2 pixel = corner();
    choose("unit-in");
    EXPECT_LT(distance(corner(), pixel), 1e-9);
    EXPECT_NEAR(editor.settings.cuttingPlane->plane.origin.z, 1, 1e-12);
    editor.undo();
    EXPECT_EQ(editor.document(), before);
    EXPECT_LT(distance(corner(), pixel), 1e-9);
}

TEST_F(TypedUnits, NewDocumentsStartInTheLastChoiceAndOpenedOnesKeepTheirOwn) {
    choose("unit-in");
    editor.open({});
    EXPECT_EQ(editor.document().units, model::Unit::inch);
    editor.open(dimensionedBox());
    EXPECT_EQ(editor.document().units, model::Unit::millimetre);
}

} // namespace knarr::edit
