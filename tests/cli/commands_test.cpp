#include "cli/program.hpp"

namespace knarr::test {

TEST_F(Program, InterpretListsReadingsAndWritesThePickedOne) {
    given(withoutFaces(lBlock()));
    EXPECT_EQ(run({"interpret", "IN", "-o", "OUT", "--json"}), 0);
    EXPECT_TRUE(
        says(out, R"("interpretations": [{"cost": 0, "vertices": 12, "edges": 18, "faces": 8, "closed": true)"));
    EXPECT_TRUE(says(out, "\"seconds\": "));
    EXPECT_TRUE(isSolid(result(), 8, 18000));
    EXPECT_EQ(run({"interpret", "IN", "-o", "OUT", "--pick", "2", "--list", "3", "--bias", "solid", "--blind"}), 0);
    EXPECT_TRUE(says(out, "Reading 3: cost 72"));
    EXPECT_EQ(result().faces.size(), 7);
}

TEST_F(Program, WithoutAReadingItExitsWithOneAndLeavesTheOutput) {
    given(wires({{0, 0, 0}, {1, 0, 0}}, {{1, 2}}));
    folder.write("out.knarr", "earlier work");
    EXPECT_EQ(run({"interpret", "IN", "-o", "OUT"}), 1);
    EXPECT_TRUE(says(err, "in.knarr: No edges form a closed loop"));
    EXPECT_TRUE(says(err, "vertices: 1, 2"));
    EXPECT_EQ(folder.read("out.knarr"), "earlier work");
}

TEST_F(Program, InfoDescribesAndValidates) {
    given(model::makeBox({1, 2, 3}));
    EXPECT_EQ(run({"info", "IN", "--json"}), 0);
    EXPECT_TRUE(says(out, R"("vertices": 8, "edges": 12, "faces": 6)"));
    EXPECT_TRUE(says(out, R"("closed": true, "volume": 6, "area": 22, "bounds": [[0, 0, 0], [1, 2, 3]])"));
    given(together(lBlock(), moved(lBlock(), {1, 1, 1})));
    EXPECT_EQ(run({"info", "IN"}), 0);
    EXPECT_TRUE(says(out, R"(Not valid: "Body 1" and "Body 2" overlap)"));
}

TEST_F(Program, ConvertReportsRepairsAndTakesUnits) {
    const std::string in = folder.write("in.OBJ", "v 0 0 0\nv 1 0 0\nl 1 2\nl 2 1\n");
    EXPECT_EQ(run({"convert", in, "-o", "OUT", "--units", "in", "--json"}), 0);
    EXPECT_TRUE(says(out, R"("repaired": [{"what": "doubled line removed", "count": 1}], "skipped": [])"));
    EXPECT_EQ(result().at(v(2)).x, 25.4);
}

TEST_F(Program, UnusableArgumentsExitWithTwo) {
    given(lBlock());
    const std::vector<std::pair<std::vector<std::string>, std::string>> cases{
        {{"frobnicate"}, "no command \"frobnicate\""},
        {{"convert", "IN"}, "--output"},
        {{"interpret", "IN", "--pick", "0"}, "--pick must be"},
        {{"interpret", "IN", "--bias", "round"}, "round"},
        {{"convert", "IN", "-o", "a.doc"}, "a.doc: \".doc\""},
        {{"info", "missing.obj"}, "missing.obj: cannot be read"}};
    for (const auto& [arguments, words] : cases) {
        EXPECT_EQ(run(arguments), 2);
        EXPECT_TRUE(says(err, words));
    }
}

TEST_F(Program, HelpHasExamplesAndVersionWorks) {
    EXPECT_EQ(run({"interpret", "--help"}), 0);
    EXPECT_TRUE(says(out, "Examples:"));
    EXPECT_EQ(run({"--version"}), 0);
    EXPECT_TRUE(says(out, "knarr-cli 0."));
}

} // namespace knarr::test
