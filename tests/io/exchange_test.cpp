#include "io/reading.hpp"
#include "io/support/files.hpp"
#include "io/support/zip.hpp"
#include "model/shaping/primitives.hpp"

#include <fmt/core.h>

namespace knarr::io {

using namespace test;

namespace {

Import sample(const std::string& name) {
    return load(KNARR_SOURCE_DIR "/tests/samples/" + name);
}

bool hasVertexAt(const Document& document, const Vec3& point) {
    return std::ranges::any_of(document.vertices,
                               [&](const model::Vertex& vertex) { return distance(vertex.at, point) < 1e-6; });
}

std::string dxfOf(std::string words) {
    std::ranges::replace(words, ' ', '\n');
    return words + "\n0\nEOF\n";
}

std::string packageWith(const std::string& objects, const std::string& items) {
    return zipped({{"3D/3dmodel.model", R"(<model unit="centimeter"><resources><object id="1"><mesh><vertices>
        <vertex x="0" y="0" z="0"/><vertex x="1" y="0" z="0"/><vertex x="0" y="1" z="0"/><vertex x="0" y="0" z="1"/></vertices><triangles>
        <triangle v1="0" v2="2" v3="1"/><triangle v1="0" v2="1" v3="3"/><triangle v1="1" v2="2" v3="3"/><triangle v1="0" v2="3" v3="2"/>
        </triangles></mesh></object>)" + objects +
                                            "</resources><build>" + items + "</build></model>"}});
}

} // namespace

TEST(Exchange, ASolidWithHolesSurvivesEveryFormat) {
    const Document flange = load(KNARR_SOURCE_DIR "/resources/examples/flange.knarr").document;
    for (const std::string name : {"a.off", "A.3MF", "a.step", "a.dxf"}) {
        EXPECT_TRUE(isSolid(readAs(name, writtenAs(name, flange)).document, 150, massPropertiesOf(flange).volume))
            << name;
    }
}

TEST(Exchange, TextFormatsReadTheSameAsPeopleSaveThem) {
    for (const std::string name : {"shapes.dxf", "shapes.svg"}) {
        const std::string clean = readBytes(KNARR_SOURCE_DIR "/tests/samples/" + name);
        std::string windows;
        std::string wide = "\xFF\xFE";
        for (std::size_t i = 0; i < clean.size(); ++i) {
            const char latin = clean[i] == '\xC3' ? static_cast<char>(clean[++i] + 0x40) : clean[i];
            windows += latin == '\n' ? "\r\n" : std::string(1, latin);
            wide += {latin, '\0'};
        }
        for (const std::string& variant : {windows, wide, "\xEF\xBB\xBF" + clean}) {
            EXPECT_EQ(readAs(name, variant).document, sample(name).document) << name;
        }
    }
}

TEST(Dxf, ReadsCurvesBlocksAndLineTypesAndCountsTheRest) {
    const auto [document, notes] = sample("shapes.dxf");
    for (const Vec3& point : std::vector<Vec3>{{20, -20, 0},
                                               {100, 100, 0},
                                               {60, 100, 0},
                                               {-200, -10, 0},
                                               {-210, 0, 0},
                                               {310, 10, 0},
                                               {400 + 10 * std::sqrt(0.5), 10 * std::sqrt(0.5), 0},
                                               {500, 10, 0}}) {
        EXPECT_TRUE(hasVertexAt(document, point)) << point.x << ", " << point.y;
    }
    EXPECT_EQ(document.drawing.value().hidden.size(), 2) << "the block's lines take the layer of its reference";
    EXPECT_EQ(notes.skipped,
              (std::map<std::string, std::size_t>{{"\"text\" entity", 1}, {"entity in paper space", 1}}));
}

TEST(Dxf, AFlatDrawingKeepsItsDashes) {
    Document line = wires({{0, 0, 0}, {8, 0, 0}}, {{1, 2}});
    line.drawing = model::Drawing{.hidden = {{e(1), 0.25, 1}}};
    const Document read = readAs("a.dxf", writtenAs("a.dxf", line)).document;
    ASSERT_EQ(read.drawing.value().hidden.size(), 1);
    EXPECT_EQ(lengthOf(read, read.drawing->hidden[0].edge), 6);
}

TEST(Dxf, ReadsPolyfaceMeshesAndGrids) {
    const std::string corner = " 0 VERTEX 70 192 ";
    const std::string face = " 0 VERTEX 70 128 ";
    EXPECT_TRUE(isSolid(
        readAs("a.dxf", dxfOf("0 SECTION 2 ENTITIES 0 POLYLINE 70 64" + corner + "10 0" + corner + "10 6" + corner +
                              "20 6" + corner + "30 6" + face + "71 1 72 -3 73 2" + face + "71 1 72 2 73 4" + face +
                              "71 2 72 3 73 4" + face + "71 1 72 4 73 3 0 SEQEND 0 ENDSEC"))
            .document,
        4, 36));
    EXPECT_EQ(massPropertiesOf(readAs("a.dxf", dxfOf("0 SECTION 2 ENTITIES 0 POLYLINE 70 16 71 2 72 2 0 VERTEX 10 0 0 "
                                                     "VERTEX 10 3 0 VERTEX 20 2 0 VERTEX 10 3 20 2 0 SEQEND 0 ENDSEC"))
                                   .document)
                  .area,
              6);
}

TEST(Svg, ReadsPathsShapesUsesAndStyles) {
    const auto [document, notes] = sample("shapes.svg");
    for (const Vec3& point : std::vector<Vec3>{{10, 10, 0},
                                               {30, 30, 0},
                                               {10 + 20 * std::sqrt(0.5), 30 + 20 * std::sqrt(0.5), 0},
                                               {80, 70, 0},
                                               {50, 55, 0},
                                               {90, 10, 0}}) {
        EXPECT_TRUE(hasVertexAt(document, point)) << point.x << ", " << point.y;
    }
    ASSERT_EQ(document.drawing.value().hidden.size(), 1);
    EXPECT_NEAR(pointOn(document, document.drawing->hidden[0].edge, 0).y, 10, 1e-9);
    EXPECT_EQ(notes.skipped,
              (std::map<std::string, std::size_t>{{"<text> element", 1}, {"filled shape without a stroke", 1}}));
}

TEST(ThreeMf, PlacesMirroredComponentsInItsUnit) {
    const Document document =
        readAs(
            "a.3mf",
            packageWith(
                R"(<object id="2"><components><component objectid="1" transform="-2 0 0 0 1 0 0 0 1 -1 0 0"/></components></object>)",
                R"(<item objectid="1"/><item objectid="2" transform="1 0 0 0 1 0 0 0 1 0 0 5"/>)"))
            .document;
    EXPECT_TRUE(isSolid(document, 8, 500));
    EXPECT_TRUE(hasVertexAt(document, {-30, 0, 50}));
}

TEST(Exchange, RefusalsAreQuickAndNameTheCause) {
    std::string objects;
    std::string groups = R"(<path id="g1" d="M0 0h1"/>)";
    for (int i = 2; i < 40; ++i) {
        objects += fmt::format(R"(<object id="{0}"><component objectid="{1}"/><component objectid="{1}"/></object>)", i,
                               i - 1);
        groups += fmt::format(R"(<g id="g{0}"><use href="#g{1}"/><use href="#g{1}"/></g>)", i, i - 1);
    }
    EXPECT_TRUE(isRefused("a.3mf", packageWith(objects, R"(<item objectid="39"/>)"), "expand to more than"));
    EXPECT_TRUE(isRefused("a.3mf", packageWith("", R"(<item objectid="7"/>)"), "object 7 is missing"));
    EXPECT_TRUE(isRefused("a.3mf", packageWith("", "").substr(0, 100), "zip"));
    EXPECT_TRUE(isRefused("a.svg", "<svg>" + groups + "</svg>", "expand to more than"));
    EXPECT_TRUE(isRefused("a.svg", R"(<svg><g id="a"><use href="#a"/></g></svg>)", "refers to itself"));
    EXPECT_TRUE(isRefused("a.svg", "<svg>\n<path d='M0 0 L 1'/></svg>", "line 2"));
    EXPECT_TRUE(isRefused("a.dxf",
                          dxfOf("0 BLOCK 2 A 0 INSERT 2 A 0 ENDBLK 0 SECTION 2 ENTITIES 0 INSERT 2 A 0 ENDSEC"),
                          "contains itself"));
    EXPECT_TRUE(isRefused("a.dxf",
                          dxfOf("0 BLOCK 2 A 0 ENDBLK 0 SECTION 2 ENTITIES 0 INSERT 2 A 70 30000 71 30000 0 ENDSEC"),
                          "expand to more than"));
    EXPECT_TRUE(isRefused("a.dxf", "0\nSECTION\n2\nENTITIES\n0\nLINE\n", "cut short"));
    EXPECT_TRUE(isRefused("a.off", "OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 3\n", "no vertex 3"));
    EXPECT_TRUE(isRefused("a.step", writtenAs("a.step", lBlock()).substr(0, 3000), "cut short"));
}

TEST(Exchange, ReadingCanBeCancelled) {
    std::stop_source source;
    source.request_stop();
    for (const std::string name : {"a.step", "a.3mf", "a.dxf", "a.off"}) {
        EXPECT_TRUE(
            refuses([&] { readAs(name, writtenAs(name, lBlock()), {.stop = source.get_token()}); }, "cancelled"))
            << name;
    }
}

TEST(Exchange, EverySampleIsReadUnlessFuzzingMadeIt) {
    std::size_t count = 0;
    for (const auto& entry : std::filesystem::directory_iterator(KNARR_SOURCE_DIR "/tests/samples")) {
        try {
            count += load(entry.path()).document.vertices.empty() ? 0 : 1;
        } catch (const model::InputError&) {
            EXPECT_TRUE(entry.path().filename().string().starts_with("fuzzed-")) << entry.path();
        }
    }
    EXPECT_GE(count, 3);
}

} // namespace knarr::io
