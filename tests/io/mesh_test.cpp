#include "io/reading.hpp"

#include <cstring>
#include <map>

namespace knarr::io {

using namespace test;

TEST(Obj, ReadsFacesLinesAndEveryKindOfIndex) {
    const Import read =
        readAs("Part.OBJ", "# a wedge\r\nv 0 0 0\r\nv 2 0 0 1 0 0\rv 0 3,0 0\nv 0 0 +4e0\nvn 0 0 1\n"
                           "f 1//1 3//1 2//1\nf 1/1/1 2/1/1 \\\n 4/1/1\nf -3 -2 -1\nf\t1 4 3\nv 9 9 9\nl 4 5\n");
    EXPECT_EQ(read.document.faces.size(), 4);
    EXPECT_EQ(read.document.edges.size(), 7);
    EXPECT_EQ(read.document.at(v(3)), (Vec3{0, 3, 0}));
    EXPECT_NEAR(massPropertiesOf(read.document).volume, 4, 1e-12);
    EXPECT_EQ(read.notes.lines(),
              (std::vector<std::string>{"Skipped: 1 x \"vn\" statement", "Skipped: 1 x colour of a vertex"}));
}

TEST(Obj, RefusalsGiveTheLine) {
    EXPECT_TRUE(isRefused("a.obj", "v 0 0 0\n\nv 1 inf 0\n", "line 3: \"inf\""));
    EXPECT_TRUE(isRefused("a.obj", "v 0 0 0\nl 1 0\n", "line 2: there is no vertex 0"));
    EXPECT_TRUE(isRefused("a.obj", "hello\n", "no vertices"));
    EXPECT_TRUE(isRefused("a.obj", " \n", "empty"));
    EXPECT_TRUE(isRefused("a.xyz", "v 0 0 0", "not a supported format"));
}

TEST(Meshes, SolidsWithHolesAndConcaveFacesComeBackWithTheSameFaces) {
    forSeeds(25, [](Random& random) {
        const Document solid = randomSolid(random);
        for (const std::string name : {"a.obj", "a.stl"}) {
            EXPECT_TRUE(isSolid(readAs(name, writtenAs(name, solid)).document, solid.faces.size(),
                                massPropertiesOf(solid).volume, 1e-5))
                << name;
        }
    });
}

TEST(Meshes, LengthsAreMillimetresInTheFile) {
    Document inches = model::makeBox({1, 2, 3});
    inches.units = model::Unit::inch;
    const std::string text = writtenAs("a.obj", inches);
    EXPECT_TRUE(isNear(extentOf(readAs("a.obj", text).document), {25.4, 50.8, 76.2}));
    EXPECT_TRUE(isNear(extentOf(readAs("a.obj", text, {.units = model::Unit::centimetre}).document), {254, 508, 762}));
}

TEST(Stl, IsWatertight) {
    for (const Document& solid : {lBlock(), perforatedPlate(2)}) {
        const std::string bytes = writtenAs("a.stl", solid);
        std::map<std::pair<std::string, std::string>, int> sides;
        for (std::size_t facet = 84; facet < bytes.size(); facet += 50) {
            for (std::size_t i = 0; i < 3; ++i) {
                ++sides[{bytes.substr(facet + 12 * (1 + i), 12), bytes.substr(facet + 12 * (1 + (i + 1) % 3), 12)}];
            }
        }
        EXPECT_GT(sides.size(), 50);
        for (const auto& [side, count] : sides) {
            EXPECT_EQ(count, 1);
            EXPECT_TRUE(sides.contains({side.second, side.first}));
        }
    }
    EXPECT_TRUE(refuses([] { writtenAs("a.stl", withoutFaces(lBlock())); }, "interpret it first"));
}

TEST(Stl, TellsTextFromBinaryWhateverTheHeaderSays) {
    std::string binary = writtenAs("a.stl", lBlock());
    std::memcpy(binary.data(), "solid facet normal", 18);
    EXPECT_TRUE(isSolid(readAs("a.stl", binary).document, 8, 18000));
    EXPECT_TRUE(isRefused("a.stl", writtenAs("a.stl", lBlock()).substr(0, 400), "cut short"));
    const std::string text =
        "SOLID a vertex\nFACET NORMAL 0 0 1\nOUTER LOOP\nVERTEX 0 0 0\nVERTEX 1 0 0\nVERTEX 0 1 0\nENDLOOP\nENDFACET\n";
    EXPECT_EQ(readAs("a.stl", text).document.faces.size(), 1);
    EXPECT_TRUE(isRefused("a.stl", text.substr(0, text.find("ENDLOOP")), "ends inside a facet"));
}

TEST(Mending, ClosesGapsDropsDoublesAndSplitsLinesAndSaysSo) {
    const Import read =
        readAs("a.obj", "v 0 0 0\nv 100 0 0\nv 100 100 0\nv 0 100 0\nv 0.02 0 0\nv 50 0.01 0\nv 50 100 0\nv 100 0 0\n"
                        "l 1 2 3 4 5\nl 3 8\nl 6 7\nl 4 4\n");
    EXPECT_EQ(read.document.vertices.size(), 6);
    EXPECT_EQ(read.document.edges.size(), 7);
    EXPECT_EQ(read.notes.repaired, (std::map<std::string, std::size_t>{{"doubled line removed", 1},
                                                                       {"doubled vertex welded", 1},
                                                                       {"line of no length removed", 1},
                                                                       {"line split where another ends on it", 2},
                                                                       {"small gap closed", 1}}));
}

TEST(Mending, LeavesFineDetailAlone) {
    for (const Document& solid : {model::makeBox({1000, 1000, 0.05}), model::makeSphere(40, 200, 50)}) {
        const Import read = readAs("a.obj", writtenAs("a.obj", withoutFaces(solid)));
        EXPECT_EQ(read.document.vertices, solid.vertices);
        EXPECT_TRUE(read.notes.lines().empty());
    }
}

TEST(Mending, TurnsFacesOutward) {
    const Import read =
        readAs("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 6\nf 1 2 3\nf 1 2 4\nf 2 4 3\nf 1 3 4\nf 4 3 1\n");
    EXPECT_TRUE(isSolid(read.document, 4, 1));
    EXPECT_EQ(read.notes.repaired,
              (std::map<std::string, std::size_t>{{"doubled face removed", 1}, {"face turned outward", 3}}));
}

} // namespace knarr::io
