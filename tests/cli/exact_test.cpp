#include "cli/program.hpp"
#include "model/shaping/primitives.hpp"
#include "solid/solids.hpp"
#include "support/closed_forms.hpp"

#include <BRepAdaptor_Surface.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <GProp_GProps.hxx>
#include <STEPControl_Reader.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include <fstream>

namespace knarr::test {

class ExactFiles : public Program {
protected:
    static std::string exampleFile(const std::string& name) {
        return KNARR_SOURCE_DIR "/resources/examples/" + name + ".knarr";
    }

    /// By Open CASCADE's own reader and checker. Returns how many faces there are of each kind.
    static std::map<GeomAbs_SurfaceType, int> facesOf(const std::string& path, double volume) {
        STEPControl_Reader reader;
        EXPECT_EQ(reader.ReadFile(path.c_str()), IFSelect_RetDone);
        reader.TransferRoots();
        GProp_GProps mass;
        BRepGProp::VolumeProperties(reader.OneShape(), mass, 1e-9);
        EXPECT_TRUE(BRepCheck_Analyzer(reader.OneShape()).IsValid());
        EXPECT_NEAR(mass.Mass(), volume, 1e-6 * volume);
        std::map<GeomAbs_SurfaceType, int> counts;
        for (TopExp_Explorer face(reader.OneShape(), TopAbs_FACE); face.More(); face.Next()) {
            ++counts[BRepAdaptor_Surface(TopoDS::Face(face.Current())).GetType()];
        }
        return counts;
    }

    static std::string contentsOf(const std::string& path) {
        std::ifstream file(path);
        return {std::istreambuf_iterator<char>(file), {}};
    }
};

TEST_F(ExactFiles, StepHasTrueSurfacesAndTheNamesOfBodies) {
    ASSERT_EQ(run({"convert", exampleFile("pulley"), "-o", folder / "a.step"}), 0) << err;
    EXPECT_EQ(facesOf(folder / "a.step", pulleyVolume(50)),
              (std::map<GeomAbs_SurfaceType, int>{
                  {GeomAbs_Plane, 2}, {GeomAbs_Cylinder, 3}, {GeomAbs_Cone, 2}, {GeomAbs_Torus, 1}}));
    EXPECT_TRUE(says(contentsOf(folder / "a.step"), "'wheel'"));
    ASSERT_EQ(run({"convert", exampleFile("enclosure"), "-o", folder / "b.step"}), 0) << err;
    EXPECT_EQ(facesOf(folder / "b.step", enclosureVolume(80))[GeomAbs_Cylinder], 16);
}

TEST_F(ExactFiles, AStepPartKeepsItsSurfacesThroughADocumentAndACut) {
    ASSERT_EQ(run({"convert", exampleFile("pulley"), "-o", folder / "a.step"}), 0) << err;
    ASSERT_EQ(run({"convert", folder / "a.step", "-o", "OUT"}), 0) << err;
    Document part = construct::drawnPartOf(result());
    std::vector<construct::RecipeLine> lines = construct::linesOf(part.recipe);
    for (const char* text : {"at = point(12, 0, 14)", "rim = circle(at, 2)", "bore = push_through(rim)"}) {
        lines.push_back({text});
    }
    part.recipe = construct::recipeFrom(lines);
    given(construct::realised(part));
    ASSERT_EQ(run({"convert", "IN", "-o", folder / "b.step"}), 0) << err;
    EXPECT_EQ(facesOf(folder / "b.step", pulleyVolume(50) - 56 * pi)[GeomAbs_Torus], 1);
}

TEST_F(ExactFiles, DamagedSurfacesInADocumentAreReported) {
    ASSERT_EQ(run({"convert", exampleFile("pulley"), "-o", folder / "a.step"}), 0) << err;
    ASSERT_EQ(run({"convert", folder / "a.step", "-o", "OUT"}), 0) << err;
    std::string text = contentsOf(folder / "out.knarr");
    std::ofstream(folder / "in.knarr") << text.replace(text.find("Surfaces"), 8, "Nonsense");
    run({"convert", "IN", "-o", folder / "b.stl"});
    EXPECT_TRUE(says(out + err, "fails"));
}

TEST_F(ExactFiles, FacetsLieWithinTheChord) {
    Steps steps;
    steps.rod({}, {0, 0, 1}, 100, 5);
    given(construct::realised(steps.document()));
    for (const double chord : {0.05, 0.002}) {
        ASSERT_EQ(run({"convert", "IN", "-o", folder / "a.obj", "--chord", std::to_string(chord)}), 0) << err;
        const auto sides = static_cast<double>(io::load(folder / "a.obj").document.vertices.size()) / 2;
        EXPECT_LE(100 * (1 - std::cos(pi / sides)), chord);
        EXPECT_GT(100 * (1 - std::cos(pi / sides)), chord / 4);
    }
}

TEST_F(ExactFiles, AFlatDxfHasCircles) {
    ASSERT_EQ(run({"convert", exampleFile("pulley"), "-o", folder / "a.dxf", "--view", "top"}), 0) << err;
    EXPECT_TRUE(says(contentsOf(folder / "a.dxf"), "\nCIRCLE"));
    ASSERT_EQ(run({"convert", exampleFile("enclosure"), "-o", folder / "a.svg"}), 0) << err;
    for (const char* words : {"Ø2.5", "R4"}) {
        EXPECT_TRUE(says(contentsOf(folder / "a.svg"), words));
    }
}

TEST_F(ExactFiles, CombineTakesAnyTwoFiles) {
    given(model::makeBox({10, 10, 10}));
    io::save(moved(model::makeBox({10, 10, 10}), {5, 5, 0}), folder / "b.stl");
    for (const auto& [operation, faces, volume] :
         {std::tuple{"unite", 10U, 1750}, {"subtract", 8U, 750}, {"intersect", 6U, 250}}) {
        ASSERT_EQ(run({"combine", operation, "IN", folder / "b.stl", "-o", "OUT"}), 0) << err;
        EXPECT_TRUE(isSolid(result(), faces, volume));
    }
}

} // namespace knarr::test
