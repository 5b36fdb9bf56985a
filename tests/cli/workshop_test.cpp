#include "cli/program.hpp"
#include "support/checks.hpp"

namespace knarr::test {
namespace {

class WorkshopCommands : public Program {};

TEST_F(WorkshopCommands, ReportAndWrite) {
    given(together(lBlock(), moved(lBlock(), {0, 0, 10})));
    ASSERT_EQ(run({"cutlist", "IN", "--json", "-o", folder / "a.CSV"}), 0) << err;
    EXPECT_TRUE(says(out, R"("names": ["Body 1", "Body 2"], "count": 2, "size": [60, 50, 10])"));
    EXPECT_TRUE(says(folder.read("a.CSV"), ",2,60,50,10,"));
    ASSERT_EQ(run({"cutlist", "IN", "-o", folder / "a.pdf"}), 0) << err;
    EXPECT_TRUE(folder.read("a.pdf").starts_with("%PDF"));
    ASSERT_EQ(run({"flats", "IN", "--json", "-o", folder / "a.svg"}), 0) << err;
    EXPECT_TRUE(says(out, R"("not_flat": [])"));
    EXPECT_EQ(io::load(folder / "a.svg").document.edges.size(), 12);
    ASSERT_EQ(run({"net", "IN", "--scale", "1:2", "--paper", "a3", "-o", folder / "b.svg"}), 0) << err;
    EXPECT_TRUE(says(out, "A net in 2 pieces"));
    EXPECT_TRUE(says(folder.read("b.svg"), "Scale 1:2"));
}

TEST_F(WorkshopCommands, RefuseWithTheCauseAndWriteNothing) {
    const auto refuses = [&](std::vector<std::string> arguments, const std::string& name, const char* cause) {
        arguments.insert(arguments.end(), {"IN", "-o", folder / name});
        EXPECT_EQ(run(arguments), 2);
        EXPECT_TRUE(says(err, cause));
        EXPECT_FALSE(std::filesystem::exists(folder / name));
    };
    given(lBlock());
    refuses({"cutlist"}, "a.stl", "a cut list as .csv or .pdf");
    refuses({"flats"}, "a.pdf", "flat parts as .dxf or .svg");
    refuses({"net"}, "a.dxf", "a net as .pdf or .svg");
    refuses({"net", "--scale", "1:0"}, "a.pdf", "a scale is written as");
    given(withoutFaces(lBlock()));
    refuses({"cutlist"}, "a.csv", "no closed body");
    refuses({"flats"}, "a.dxf", "no body to cut");
    refuses({"net"}, "a.pdf", "no faces");
}

} // namespace
} // namespace knarr::test
