#include "io/reading.hpp"
#include "model/orientation.hpp"
#include "model/shaping/placement.hpp"
#include "model/shaping/primitives.hpp"

#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <GProp_GProps.hxx>
#include <STEPControl_Reader.hxx>
#include <STEPControl_Writer.hxx>
#include <TopExp.hxx>
#include <TopTools_IndexedMapOfShape.hxx>

namespace knarr::io {

using namespace test;

TEST(Step, IsATrueSolidByOpenCascadesChecker) {
    Document document = load(KNARR_SOURCE_DIR "/resources/examples/flange.knarr").document;
    const Document cavity = moved(model::makeBox({2, 2, 2}), {0, 0, 1});
    addCopy(document, cavity, allVerticesOf(cavity));
    orientFaces(document);
    document.units = model::Unit::centimetre;
    const ScratchFolder folder;
    save(document, folder / "a.stp");
    STEPControl_Reader reader;
    ASSERT_EQ(reader.ReadFile((folder / "a.stp").c_str()), IFSelect_RetDone);
    reader.TransferRoots();
    const TopoDS_Shape shape = reader.OneShape();
    const auto countOf = [&](TopAbs_ShapeEnum kind) {
        TopTools_IndexedMapOfShape found;
        TopExp::MapShapes(shape, kind, found);
        return found.Extent();
    };
    GProp_GProps mass;
    BRepGProp::VolumeProperties(shape, mass);
    EXPECT_TRUE(BRepCheck_Analyzer(shape).IsValid());
    EXPECT_EQ(countOf(TopAbs_SOLID), 1);
    EXPECT_EQ(countOf(TopAbs_FACE), 156);
    EXPECT_EQ(countOf(TopAbs_WIRE), 156 + 12);
    EXPECT_NEAR(mass.Mass(), 1000 * massPropertiesOf(document).volume, 1e-3);
}

TEST(Step, CurvedFacesAreFacetedAndReported) {
    const ScratchFolder folder;
    STEPControl_Writer writer;
    writer.Transfer(BRepPrimAPI_MakeCylinder(10, 5).Shape(), STEPControl_AsIs);
    writer.Write((folder / "a.step").c_str());
    const auto [document, notes] = load(folder / "a.step");
    EXPECT_TRUE(isSolid(document, document.vertices.size() / 2 + 2, 500 * geometry::pi, 0.015));
    EXPECT_EQ(notes.repaired.at("curved face made into facets"), 1);
}

TEST(Step, ASolidThatCannotBeReadIsReported) {
    std::string text =
        writtenAs("a.step", together(model::makeBox({1, 2, 3}), moved(model::makeBox({4, 4, 4}), {9, 0, 0})));
    text.replace(text.rfind("CLOSED_SHELL"), 12, "BROKEN_THING");
    const auto [document, notes] = readAs("a.step", text);
    EXPECT_TRUE(isSolid(document, 6, 6));
    EXPECT_EQ(notes.skipped.at("solid that could not be read"), 1);
}

} // namespace knarr::io
