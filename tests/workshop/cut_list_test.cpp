#include "workshop/cut_list.hpp"

#include "model/bodies.hpp"
#include "support/checks.hpp"
#include "support/recipes.hpp"
#include "support/shapes.hpp"

namespace knarr::test {
namespace {

Document plank(double length, double width, double thickness) {
    return prism({{0, 0}, {length, 0}, {length, width}, {0, width}}, thickness);
}

TEST(CutList, AShapeHasOneStockSizeHoweverItLies) {
    const std::vector<std::pair<std::vector<Vec2>, std::array<double, 3>>> shapes{
        {{{0, 0}, {30, 0}, {30, 10}, {0, 10}}, {30, 10, 0.75}},
        {{{0, 0}, {30, 0}, {0, 10}}, {30, 10, 0.75}},
        {{{0, 0}, {28, 0}, {30, 2}, {2, 2}}, {30, 2, 0.75}},
        {{{0, 0}, {30, 0}, {30, 1}, {0, 2}}, {30, 2, 0.75}},
        {{{0, 9}, {9, 9}, {9, 0}, {11, 0}, {11, 9}, {20, 9}, {20, 11}, {11, 11}, {11, 20}, {9, 20}, {9, 11}, {0, 11}},
         {20, 20, 0.75}}};
    Random random(1);
    for (const auto& [outline, size] : shapes) {
        Document all = prism(outline, 0.75);
        all = together(all, moved(prism(outline, 0.75), {0, 0, 50}, geometry::Rotation::about({0, 0, 1}, 0.001)));
        for (int i = 1; i < 5; ++i) {
            all = together(all, moved(prism(outline, 0.75), {100.0 * i, 0, 0}, random.rotation()));
        }
        const std::vector<workshop::Cut> cuts = workshop::cutList(all);
        ASSERT_EQ(cuts.size(), 1);
        EXPECT_EQ(cuts[0].names.size(), 6);
        EXPECT_EQ(cuts[0].size, size);
    }
}

TEST(CutList, HolesAndCurvesLeaveTheStockWhole) {
    EXPECT_EQ(workshop::cutList(builtForExport(example("enclosure")).solid).at(0).size, (std::array{80.0, 50.0, 30.0}));
    EXPECT_EQ(workshop::cutList(builtForExport(example("pulley")).solid).at(0).size, (std::array{50.0, 50.0, 14.0}));
}

TEST(CutList, MaterialsAreCountedApartAndOpenBodiesLeftOut) {
    Document all =
        together(together(plank(30, 10, 1), moved(plank(10, 30, 1), {0, 0, 5})), moved(lBlock(), {0, 0, 20}));
    all.faces.remove(all.faces.atRank(all.faces.size() - 1).id);
    ASSERT_EQ(workshop::cutList(all).size(), 1);
    nameBody(all, bodiesOf(all)[0].faces(), "Top");
    all.bodyNames.atRank(0).look.material = "Oak";
    const std::vector<workshop::Cut> cuts = workshop::cutList(all);
    ASSERT_EQ(cuts.size(), 2);
    EXPECT_EQ(cuts[1].material, "Oak");
    EXPECT_EQ(cuts[1].names, std::vector<std::string>{"Top"});
}

TEST(CutList, NamesStayTextInASpreadsheet) {
    const auto rowOf = [](const std::string& name) {
        const std::string text = workshop::writeCsv({{{{name}, "Ash", {30, 10, 0.75}}}}, model::Unit::inch);
        return text.substr(text.find('\n') + 1);
    };
    EXPECT_EQ(rowOf("Tür, 2\" wide"), "\"Tür, 2\"\" wide\",1,30,10,0.75,\"Ash\"\r\n");
    for (const std::string name : {"=1+1", "1/2", "-a", "@b", " +1", "007", "Mar 1", "TRUE", "(5)", "€5"}) {
        EXPECT_TRUE(rowOf(name).starts_with("\"'" + name + '"')) << name;
    }
    EXPECT_TRUE(rowOf("Marker 1").starts_with("\"Marker 1\""));
    EXPECT_TRUE(workshop::writeCsv({}, model::Unit::inch).starts_with("\xEF\xBB\xBFNames,Count,Length (in),"));
}

} // namespace
} // namespace knarr::test
