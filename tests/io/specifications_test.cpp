// Rules of the formats' specifications that everyday files seldom call on.
#include "io/reading.hpp"
#include "io/support/zip.hpp"

namespace knarr::io {

using namespace test;

namespace {

Import drawnBy(const std::string& body) {
    return readAs("a.svg",
                  R"(<svg width="100mm" height="100mm" viewBox="0 0 100 100" stroke="red">)" + body + "</svg>");
}

std::size_t dashedIn(const std::string& body) {
    return drawnBy(body).document.drawing.value_or(model::Drawing{}).hidden.size();
}

std::string tetrahedronPackage(const std::string& attributes, const std::string& more, const std::string& item = "1") {
    return zipped(
        {{"3D/3dmodel.model", "<model " + attributes + R"(><resources><object id="1"><mesh><vertices>
        <vertex x="0" y="0" z="0"/><vertex x="6" y="0" z="0"/><vertex x="0" y="1" z="0"/><vertex x="0" y="0" z="1"/>
        </vertices><triangles><triangle v1="0" v2="2" v3="1"/><triangle v1="0" v2="1" v3="3"/>
        <triangle v1="1" v2="2" v3="3"/><triangle v1="0" v2="3" v3="2"/></triangles></mesh></object>)" +
                                  more + "</resources><build><item objectid='" + item + "'/></build></model>"}});
}

Import dxfWith(std::string words) {
    std::ranges::replace(words, ' ', '\n');
    return readAs("a.dxf", words);
}

} // namespace

TEST(SvgSpecification, ASwitchDrawsItsFirstChildThatApplies) {
    const Document document = drawnBy(R"(<switch><path requiredExtensions="x" d="M0 0h9"/><path d="M0 0h5"/>
        <path d="M0 0v7"/></switch>)")
                                  .document;
    EXPECT_NEAR(distance(extentOf(document), {5, 0, 0}), 0, 1e-9);
}

TEST(SvgSpecification, TheSizeOfAUseReplacesThatOfItsSymbol) {
    const Document document = drawnBy(R"(<symbol id="s" width="4" height="4" viewBox="0 0 1 1" display="none">
        <path d="M0 0h1"/></symbol><use href="#s" width="30" height="30"/>)")
                                  .document;
    EXPECT_NEAR(extentOf(document).x, 30, 1e-9);
}

TEST(SvgSpecification, WhatCannotBeSeenIsNotDrawnButIsCounted) {
    const auto [document, notes] = drawnBy(R"(<path d="M0 0h5"/><path d="none"/><rect width="0" height="9"/>
        <circle r="-4"/><path d="M0 0v9" stroke-width="0px"/><path d="M0 0v9" style="stroke-opacity:0"/>
        <g opacity="0"><path d="M0 0v9"/></g><path d="M0 0v9" visibility="collapse"/>)");
    EXPECT_EQ(document.edges.size(), 1);
    EXPECT_EQ(notes.skipped, (std::map<std::string, std::size_t>{{"element that is not displayed", 2},
                                                                 {"filled shape without a stroke", 2},
                                                                 {"shape of no size", 2}}));
}

TEST(SvgSpecification, OnlyAPatternWithGapsIsDashed) {
    for (const auto& [pattern, count] :
         std::map<std::string, std::size_t>{{"5,0", 0}, {"0", 0}, {"2 -1", 0}, {"3", 1}, {"0 .5mm", 1}}) {
        EXPECT_EQ(dashedIn("<path d='M0 0h5' stroke-dasharray='" + pattern + "'/>"), count) << pattern;
    }
}

TEST(SvgSpecification, StylesCascade) {
    const std::string lines =
        R"(<g class="a"><path d="M0 0h5" style="stroke-dasharray:none"/><g><path d="M0 9h5"/></g></g>)";
    EXPECT_EQ(dashedIn("<style>.a path{stroke-dasharray:1}</style>" + lines), 1);
    EXPECT_EQ(dashedIn("<style>.a path{stroke-dasharray:1 !important}</style>" + lines), 2);
    EXPECT_EQ(dashedIn("<style>.a > path{stroke-dasharray:1}</style>" + lines), 0);
    EXPECT_EQ(dashedIn("<style>@media print{g{fill:red} path{stroke-dasharray:1}}</style>" + lines), 0);
    EXPECT_EQ(dashedIn("<style>path{stroke-dasharray:1} *{stroke-dasharray:none}</style>" + lines), 1);
}

TEST(ThreeMfSpecification, ARequiredExtensionThatKnarrLacksIsRefused) {
    const std::string home = "='http://schemas.microsoft.com/3dmanufacturing/";
    EXPECT_TRUE(isRefused("a.3mf",
                          tetrahedronPackage("requiredextensions='b' xmlns:b" + home + "beamlattice/2017/02'", ""),
                          "beamlattice"));
    EXPECT_TRUE(
        isSolid(readAs("a.3mf", tetrahedronPackage("requiredextensions='p' xmlns:p" + home + "production/2015/06'", ""))
                    .document,
                4, 1));
}

TEST(ThreeMfSpecification, ObjectsKeepToTheirOwnElementsAndIds) {
    EXPECT_TRUE(isSolid(
        readAs("a.3mf", tetrahedronPackage("", "<s:slicestack><s:vertex x='1' y='1'/></s:slicestack>")).document, 4,
        1));
    const std::string group =
        "<object id='2' type='support'><components><component objectid='1'/></components></object>";
    EXPECT_TRUE(isSolid(readAs("a.3mf", tetrahedronPackage("", group, "2")).document, 4, 1)) << "a group has no type";
    EXPECT_TRUE(isRefused("a.3mf", tetrahedronPackage("", "<object id='1'/>"), "two objects have the id 1"));
}

TEST(DxfSpecification, AFrozenLayerHidesAWholeReferenceAndOneThatIsOffOnlyItsOwn) {
    const std::string rest = " 0 BLOCK 2 B 0 LINE 8 0 11 5 0 LINE 8 other 21 5 0 ENDBLK 0 SECTION 2 ENTITIES "
                             "0 INSERT 8 L 2 B 0 LINE 31 5 0 ENDSEC";
    EXPECT_EQ(extentOf(dxfWith("0 LAYER 2 L 62 -7" + rest).document), (Vec3{0, 5, 5}));
    EXPECT_EQ(extentOf(dxfWith("0 LAYER 2 L 70 1" + rest).document), (Vec3{0, 0, 5}));
}

TEST(DxfSpecification, SurveyUnitsAreKnown) {
    EXPECT_NEAR(
        extentOf(dxfWith("0 SECTION 2 HEADER 9 $INSUNITS 70 22 0 ENDSEC 0 SECTION 2 ENTITIES 0 LINE 11 3937 0 ENDSEC")
                     .document)
            .x,
        1e5, 1e-6);
}

TEST(ObjSpecification, AFaceMayComeBeforeItsVertices) {
    const auto [document, notes] = readAs("a.obj", "fo 1 2 3\nv 0 0 0 1 0 0\nv 1 0 0 1\nv 0 1 0\n");
    EXPECT_EQ(document.faces.size(), 1);
    EXPECT_EQ(notes.skipped, (std::map<std::string, std::size_t>{{"colour of a vertex", 1}}));
}

TEST(OffSpecification, OtherDimensionsAreRefusedByName) {
    EXPECT_TRUE(isRefused("a.off", "nOFF\n2\n3 1 0\n0 0\n1 0\n0 1\n3 0 1 2\n", "three dimensions"));
    EXPECT_EQ(readAs("a.off", "NOFF\n3 1 0\n0 0 0 0 0 1\n1 0 0 0 0 1\n0 1 0 0 0 1\n3 0 1 2\n").document.faces.size(),
              1);
}

TEST(StlSpecification, ColoursInTheAttributeAreCounted) {
    std::string bytes = writtenAs("a.stl", lBlock());
    bytes.back() = '\x80';
    EXPECT_EQ(readAs("a.stl", bytes).notes.skipped.at("colour of a triangle"), 1);
}

} // namespace knarr::io
