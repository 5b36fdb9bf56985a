#include "io/reading.hpp"
#include "io/support/zip.hpp"
#include "model/bodies.hpp"
#include "model/shaping/primitives.hpp"

#include <fmt/core.h>

namespace knarr::io {

using namespace test;

namespace {

constexpr std::array solidFormats{"a.stl", "a.obj", "a.3mf", "a.step", "a.off"};
constexpr std::array namingFormats{"a.obj", "a.3mf", "a.step", "a.knarr"};

Document boxAt(const Vec3& corner, const Vec3& size) {
    return moved(model::makeBox(size), corner);
}

Document turnedInward(Document solid) {
    for (model::Face& face : solid.faces) {
        std::ranges::for_each(face.loops, std::ranges::reverse);
    }
    return solid;
}

Document named(Document document, const std::vector<std::string>& names) {
    const std::vector<model::Body> bodies = bodiesOf(document);
    for (std::size_t i = 0; i < names.size(); ++i) {
        nameBody(document, bodies.at(i).faces(), names[i]);
    }
    return document;
}

Document through(const std::string& name, const Document& document) {
    return readAs(name, writtenAs(name, document)).document;
}

std::vector<double> volumesOf(const Document& document) {
    std::vector<double> volumes;
    std::ranges::transform(bodiesOf(document), std::back_inserter(volumes),
                           [](const model::Body& body) { return std::round(body.volume() * 10) / 10; });
    std::ranges::sort(volumes);
    return volumes;
}

std::string warningsOf(const std::string& name, const Document& document) {
    const ScratchFolder folder;
    std::string all;
    std::ranges::for_each(save(document, folder / name), [&](const std::string& warning) { all += warning; });
    return all;
}

} // namespace

TEST(Bodies, ThoseThatTouchStayWholeAndOutwardInEveryFormat) {
    const std::vector<std::pair<const char*, Vec3>> places{{"on a face", {4, 4, 10}},
                                                           {"in a corner of a face", {0, 0, 10}},
                                                           {"along an edge", {12, 4, 10}},
                                                           {"at a corner", {12, 12, 10}}};
    for (const auto& [how, corner] : places) {
        for (const char* name : solidFormats) {
            const Document read = through(name, together(model::makeBox({12, 12, 10}), boxAt(corner, {3, 3, 3})));
            EXPECT_TRUE(isSolid(read, 12, 1467)) << how << ' ' << name;
            EXPECT_EQ(volumesOf(read), (std::vector{27.0, 1440.0})) << how << ' ' << name;
        }
    }
}

TEST(Bodies, AStackOfEqualBlocksKeepsTheFacesBetweenThem) {
    Document stack;
    for (std::size_t i = 0; i < 8; ++i) {
        const auto bit = [&](unsigned place) { return static_cast<double>(i >> place & 1U); };
        stack = together(stack, boxAt(5 * Vec3{bit(0), bit(1), bit(2)}, {5, 5, 5}));
    }
    forSeeds(3, [&](Random& random) {
        const Document turned = moved(stack, random.point(20), random.rotation());
        for (const char* name : solidFormats) {
            const Document read = through(name, turned);
            EXPECT_TRUE(isSolid(read, 48, 1000, 1e-5)) << name;
            EXPECT_EQ(volumesOf(read), std::vector(8, 125.0)) << name;
        }
    });
}

TEST(Bodies, OnlyAnInwardShellIsACavity) {
    const Document outer = model::makeBox({10, 10, 10});
    const Document inner = boxAt({2, 2, 2}, {5, 5, 5});
    for (const char* name : solidFormats) {
        EXPECT_TRUE(isSolid(through(name, together(outer, turnedInward(inner))), 12, 875)) << name;
        const Document nested = through(name, together(outer, inner));
        EXPECT_EQ(volumesOf(nested), (std::vector{125.0, 1000.0})) << name;
        EXPECT_EQ(findDefects(nested).at(0).kind, model::DefectKind::overlap) << name;
    }
}

TEST(Bodies, AnOverlapIsADefectThatNamesBoth) {
    // The second pair has no faces that cross: they only lie on each other.
    for (const Vec3& corner : {Vec3{5, 6, 7}, Vec3{5, 0, 0}}) {
        const Document pair =
            named(together(model::makeBox({10, 10, 10}), boxAt(corner, {10, 10, 10})), {"leg", "rail"});
        for (const char* name : namingFormats) {
            const Document read = through(name, pair);
            EXPECT_EQ(volumesOf(read), (std::vector{1000.0, 1000.0})) << name;
            const std::string defect = describe(findDefects(read).at(0));
            EXPECT_TRUE(says(defect, "leg") && says(defect, "rail") && says(defect, "overlap")) << defect << name;
        }
    }
}

TEST(Bodies, TheirNamesSurviveExport) {
    const std::vector<std::string> names{"left side", "Tür & <lid>"};
    const Document pair = named(together(model::makeBox({4, 4, 4}), boxAt({4, 0, 0}, {1, 4, 4})), names);
    for (const char* name : namingFormats) {
        const std::vector<model::Body> bodies = bodiesOf(through(name, pair));
        ASSERT_EQ(bodies.size(), 2) << name;
        for (std::size_t i = 0; i < 2; ++i) {
            EXPECT_EQ(bodies[i].name, names[i]) << name;
            EXPECT_NEAR(bodies[i].volume(), i == 0 ? 64 : 16, 1e-6) << name;
        }
    }
}

TEST(Bodies, ASlicersCutterModifierOrBlockerIsNotMaterial) {
    std::string vertices;
    std::string triangles;
    for (const int first : {0, 4}) {
        const int side = first == 0 ? 6 : 12;
        for (const auto& [x, y, z] : {std::array{0, 0, 0}, {side, 0, 0}, {0, side, 0}, {0, 0, side}}) {
            vertices += fmt::format(R"(<vertex x="{}" y="{}" z="{}"/>)", x + first, y, z);
        }
        for (const auto& [a, b, c] : {std::array{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {0, 3, 2}}) {
            triangles += fmt::format(R"(<triangle v1="{}" v2="{}" v3="{}"/>)", first + a, first + b, first + c);
        }
    }
    const std::string model = fmt::format(R"(<model><resources><object id="1"><mesh><vertices>{}</vertices>
<triangles>{}</triangles></mesh></object></resources><build><item objectid="1"/></build></model>)",
                                          vertices, triangles);
    for (const char* role : {"NegativeVolume", "ParameterModifier", "SupportBlocker", "SupportEnforcer"}) {
        const std::string notes = fmt::format(R"(<config><object id="1"><volume firstid="0" lastid="3"/>
<volume firstid="4" lastid="7"><metadata key="volume_type" value="{}"/></volume></object></config>)",
                                              role);
        const Import read =
            readAs("a.3mf", zipped({{"3D/3dmodel.model", model}, {"Metadata/Slic3r_PE_model.config", notes}}));
        EXPECT_TRUE(isSolid(read.document, 4, 36)) << role;
        EXPECT_TRUE(says(read.notes.lines().at(0), "slicer's")) << role;
    }
}

TEST(Meshes, FacesAreAsFlatAsTheDigitsOfTheFileAllow) {
    forSeeds(6, [](Random& random) {
        const Document plate = moved(perforatedPlate(3), random.point(150), random.rotation());
        Document rounded = through("a.stl", plate);
        EXPECT_TRUE(isSolid(rounded, plate.faces.size(), massPropertiesOf(plate).volume, 1e-4));
        for (model::Vertex& vertex : rounded.vertices) {
            for (std::size_t axis = 0; axis < 3; ++axis) {
                vertex.at[axis] = std::round(vertex.at[axis] * 1e3) / 1e3;
            }
        }
        const Document coarse = through("a.3mf", rounded);
        EXPECT_TRUE(isSolid(coarse, coarse.faces.size(), massPropertiesOf(plate).volume, 1e-3));
        EXPECT_EQ(warningsOf("a.stl", coarse), "");
    });
}

TEST(Exports, SayWhatIsWrongWithThem) {
    Document open = model::makeBox({1, 2, 3});
    open.faces.removeIf([](const model::Face& face) { return face.id == model::FaceId{1}; });
    const Document withLine = together(model::makeBox({1, 2, 3}), wires({{5, 0, 0}, {9, 0, 0}}, {{1, 2}}));
    for (const char* name : solidFormats) {
        EXPECT_EQ(warningsOf(name, lBlock()), "") << name;
        EXPECT_TRUE(says(warningsOf(name, open), "not a closed solid")) << name;
    }
    EXPECT_TRUE(says(warningsOf("a.step", withoutFaces(lBlock())), "holds no solid"));
    EXPECT_TRUE(says(warningsOf("a.3mf", withLine), "leaves out 1 line"));
    EXPECT_TRUE(isSolid(through("a.3mf", withLine), 6, 6));
}

TEST(Exports, AnStlFarFromTheOriginIsMovedNearItWithANote) {
    const Document far = boxAt({1e8, -3e7, 0}, {1.25, 2, 3});
    EXPECT_TRUE(says(warningsOf("a.stl", far), "moved by (-100000000, 30000000, 0)"));
    EXPECT_TRUE(isSolid(through("a.stl", far), 6, 7.5));
}

TEST(Validity, HoldsFarAwayAndWithATinyEdge) {
    forSeeds(10, [](Random& random) {
        EXPECT_TRUE(isSolid(moved(lBlock(), 1e8 * random.direction(), random.rotation()), 8, 18000));
        const Document nicked =
            prism({{0, 0}, {1000, 0}, {1000, 999.99}, {999.99, 999.99}, {999.99, 1000}, {0, 1000}}, 1000);
        EXPECT_TRUE(isSolid(moved(nicked, random.point(100), random.rotation()), 8, 1e9 - 0.1, 1e-12));
    });
}

} // namespace knarr::io
