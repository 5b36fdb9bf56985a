#include "changes/constructing.hpp"
#include "changes/typed_values.hpp"
#include "commands/commands.hpp"
#include "edit/quantities.hpp"
#include "model/names.hpp"
#include "present/value_rows.hpp"
#include "support/checks.hpp"
#include "support/constrained.hpp"
#include "tools/tools.hpp"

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
        const commands::Commands commands = commands::editorCommands();
        run(editor, *std::ranges::find(commands, id, &commands::Command::id));
    }

    [[nodiscard]] std::string shownFor(std::size_t parameter) const {
        return present::textOf(editor, {std::nullopt, parameter}).value;
    }

    Editor editor{tools::makeLineTool};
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
        changes::defineParameter(editor, text);
    }
    EXPECT_EQ(shownFor(0), "19.05 mm");
    choose("unit-in");
    choose("fractions");
    EXPECT_EQ((std::array{shownFor(0), shownFor(1), shownFor(2)}), (std::array<std::string, 3>{"3/4 in", "30°", "3"}));
    EXPECT_TRUE(refuses([&] { changes::defineParameter(editor, "t = 30deg"); }, "where a length"));
    EXPECT_TRUE(refuses([&] { changes::defineEquation(editor, "w + t = slope"); }, "is an angle"));
    EXPECT_TRUE(refuses([&] { changes::rewriteRecipe(editor, {{"rim = circle(origin, slope)"}}); }, "where a length"));
}

TEST_F(TypedUnits, AGuessIsToldAndCanBeCorrected) {
    changes::defineParameter(editor, "t = 25.4");
    changes::defineParameter(editor, "n = 5");
    changes::setDimension(editor, findConstraint(editor.document(), "w")->id, "n*2");
    choose("unit-in");
    const Notice notice = *editor.messages.notice();
    EXPECT_TRUE(says(notice.text, "converted: n. Not known to be lengths, and not converted: t."));
    notice.choices.at(0).run();
    Notice(*editor.messages.notice()).choices.at(0).run();
    EXPECT_EQ(shownFor(0), "1 in");
    EXPECT_EQ(shownFor(1), "5");
    EXPECT_EQ(findConstraint(editor.document(), "w")->value, "n*2mm");
    EXPECT_EQ(editor.messages.notice(), nullptr);
}

TEST_F(TypedUnits, ThePictureStaysThroughAConversionAndItsUndo) {
    editor.settings.cuttingPlane = actions::CuttingPlane{{{0, 0, 25.4}, {0, 0, 1}}};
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
