#include "cli/program.hpp"
#include "construct/builder.hpp"
#include "model/names.hpp"
#include "support/constrained.hpp"

namespace knarr::test {

TEST_F(Program, SetReadsFeetAndInchesAndRefusesAnAngleForALength) {
    given(dimensionedBox());
    ASSERT_EQ(run({"solve", "IN", "--set", "w=5'-6 1/2\"", "--set", "d=1-1/2\"", "-o", "OUT"}), 0) << err;
    EXPECT_TRUE(isNear(result().at(v(3)), {1689.1, 38.1, 0}));
    EXPECT_TRUE(says(folder.read("out.knarr"), "\"version\": 1"));
    EXPECT_EQ(run({"solve", "IN", "--set", "w=30deg"}), 2);
    EXPECT_TRUE(says(err, "\"w\": \"30deg\" is an angle, where a length is needed"));
}

TEST_F(Program, SetKnowsWhatAParameterMeasuresAndWhetherItIsUsed) {
    const Document flange = io::load(KNARR_SOURCE_DIR "/resources/examples/flange.knarr").document;
    given(flange);
    EXPECT_EQ(run({"solve", "IN", "--set", "diameter=30deg"}), 2);
    EXPECT_EQ(run({"solve", "IN", "--set", "holes=4in"}), 2);
    ASSERT_EQ(run({"solve", "IN", "--set", "diameter=1/4in"}), 0);
    EXPECT_TRUE(says(out, "diameter = 6.35 mm"));
    Document plain = construct::frozen(construct::drawnPartOf(flange));
    plain.parameters.push_back({"idle", "1"});
    given(plain);
    EXPECT_EQ(run({"solve", "IN", "--set", "diameter=8"}), 2);
    EXPECT_EQ(run({"solve", "IN", "--set", "idle=8"}), 0);
    EXPECT_TRUE(says(err, "nothing uses \"idle\""));
}

TEST_F(Program, TheSampleInInchesOpensWholeAndKeepsItsKindsAndFractions) {
    const io::Import sample = io::load(KNARR_SOURCE_DIR "/tests/samples/version-2-inches.knarr");
    EXPECT_TRUE(sample.notes.lines().empty());
    EXPECT_TRUE(isSolid(sample.document, 4, 22.5 * 1.5 * 0.75 / 6));
    given(sample.document);
    ASSERT_EQ(run({"solve", "IN", "--set", "t=1/2", "-o", "OUT"}), 0) << err;
    EXPECT_TRUE(isSolid(result(), 4, 23 * 1.5 * 0.5 / 6));
    EXPECT_TRUE(says(out, "t = 1/2 in"));
    EXPECT_TRUE(result().fractions);
    EXPECT_EQ(findParameter(result(), "shelves")->quantity, model::Quantity::count);
    EXPECT_EQ(run({"solve", "IN", "--set", "shelves=2.5"}), 2);
    ASSERT_EQ(run({"ranges", "IN", "width"}), 0);
    EXPECT_TRUE(says(out, "22 1/2"));
    ASSERT_EQ(run({"convert", "IN", "-o", folder / "sheet.svg"}), 0);
    for (const char* words : {"Dimensions in inches", "t = 3/4 in", "width = 22 1/2", "1 1/2<", "slope = 30°"}) {
        EXPECT_TRUE(says(folder.read("sheet.svg"), words));
    }
}

TEST_F(Program, VersionOneOpensWithFormulasThatCouldNotBeTypedNow) {
    Document box = dimensionedBox();
    setValue(box, "w", "30deg");
    setValue(box, "d", "2' - 6\"");
    given(box);
    EXPECT_TRUE(says(folder.read("in.knarr"), "\"version\": 1"));
    ASSERT_EQ(run({"solve", "IN", "-o", "OUT"}), 0) << err;
    EXPECT_TRUE(isNear(result().at(v(3)), {30, 457.2, 0}));
}

TEST_F(Program, ShopNotationNeedsVersionTwoAndIsPointedOutInVersionOne) {
    Document box = dimensionedBox();
    setValue(box, "w", "d + 1-1/2\"");
    given(box);
    std::string text = folder.read("in.knarr");
    ASSERT_TRUE(says(text, "\"version\": 2"));
    folder.write("in.knarr", text.replace(text.find("\"version\": 2"), 12, "\"version\": 1"));
    ASSERT_EQ(run({"solve", "IN", "-o", "OUT"}), 0);
    EXPECT_TRUE(says(out, "not subtracted"));
    EXPECT_NEAR(result().at(v(2)).x, 58.1, 1e-6);
}

} // namespace knarr::test
