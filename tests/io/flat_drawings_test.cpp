#include "io/drawings/curves.hpp"
#include "io/reading.hpp"

namespace knarr::io {

using namespace test;

namespace {

Import readEntities(std::string words) {
    words = "0 SECTION 2 ENTITIES " + words + " 0 ENDSEC 0 EOF ";
    std::ranges::replace(words, ' ', '\n');
    return readAs("a.dxf", words);
}

Import readIcon(const std::string& body) {
    return readAs("a.svg", R"(<svg width="20mm" height="20mm" viewBox="0 0 20 20">)" + body + "</svg>");
}

bool passesThrough(const Document& document, const Vec3& point) {
    return std::ranges::any_of(document.vertices,
                               [&](const model::Vertex& vertex) { return distance(vertex.at, point) < 1e-9; });
}

} // namespace

TEST(DxfLevel, RoundingInHeightLeavesADrawingFlatWithItsDashes) {
    for (const std::string other :
         {"0 CIRCLE 10 -30 20 9 40 4 210 1e-16 220 0 230 -1", "0 LINE 20 9 30 1e-6 11 60 21 9"}) {
        const auto [document, notes] = readEntities("0 LINE 6 HIDDEN 11 60 " + other);
        EXPECT_EQ(extentOf(document).z, 0) << other;
        EXPECT_EQ(document.drawing.value().hidden.size(), 1);
        EXPECT_TRUE(notes.skipped.empty());
        EXPECT_TRUE(notes.repaired.contains("point moved into the plane of a flat drawing"));
    }
}

TEST(DxfLevel, ADrawingKeepsItsElevation) {
    const geometry::Box bounds = boundsOf(readEntities("0 LINE 30 7 11 60 31 7.000001").document);
    EXPECT_EQ(bounds.low.z, 7);
    EXPECT_EQ(bounds.high.z, 7);
}

TEST(DxfLevel, RealDepthSurvivesHoweverLargeTheDrawing) {
    EXPECT_EQ(extentOf(readEntities("0 LINE 11 60 0 LINE 20 9 11 60 21 9 31 0.01").document).z, 0.01);
    EXPECT_EQ(extentOf(readEntities("0 LINE 11 1e6 0 LINE 20 9e3 21 9e3 31 0.5").document).z, 0.5) << "a short post";
    EXPECT_EQ(extentOf(readEntities("0 LINE 11 6e3 0 LINE 10 1e8 30 5 11 1.00006e8 31 5").document).z, 5)
        << "two storeys, far apart";
}

TEST(DxfLevel, ANearlyFlatModelIsWrittenAsOutlinesAndAFoilAsFaces) {
    Document sheet = readAs("a.obj", "v 0 0 0\nv 8 0 0\nv 8 5 0\nv 0 5 0\nf 1 2 3 4\n").document;
    sheet.vertices.atRank(2).at.z = 1e-13;
    const auto [outline, notes] = readAs("a.dxf", writtenAs("a.dxf", sheet));
    EXPECT_EQ(outline.edges.size(), 4);
    EXPECT_TRUE(outline.faces.empty());
    EXPECT_TRUE(notes.repaired.empty()) << "it is written exactly flat";
    EXPECT_TRUE(says(writtenAs("a.dxf", model::makeBox({1000, 1000, 0.001})), "3DFACE"));
}

TEST(DxfSpline, AClosedOneThroughFitPointsIsASmoothRing) {
    const std::string corners = " 11 8 21 0 11 0 21 8 11 -8 21 0 11 0 21 -8";
    for (const std::string& spline : {"70 1" + corners, "70 3" + corners + " 11 8 21 0"}) {
        const Document ring = readEntities("0 SPLINE 71 3 " + spline).document;
        EXPECT_EQ(ring.edges.size(), ring.vertices.size());
        EXPECT_EQ(ring.edges.size(), 48);
        EXPECT_TRUE(passesThrough(ring, {0, -8, 0}));
        // The periodic cubic has control points at (8, 4) and (4, 8), so its middle is (8 + 3 * 8 + 3 * 4) / 8.
        EXPECT_TRUE(passesThrough(ring, {5.5, -5.5, 0}));
    }
}

TEST(DxfSpline, AnOpenOneStaysOpenAndLeavesAlongItsTangent) {
    const Document free = readEntities("0 SPLINE 71 3 11 0 21 0 11 4 21 3 11 8 21 0").document;
    EXPECT_EQ(free.edges.size() + 1, free.vertices.size());
    EXPECT_TRUE(isNear(extentOf(free), {8, 3, 0}));
    // Both control points stand 2 from the chord, on the same side.
    const Document arch = readEntities("0 SPLINE 71 3 12 0 22 1 13 0 23 -1 11 0 21 0 11 6 21 0").document;
    EXPECT_TRUE(passesThrough(arch, {3, 1.5, 0}));
}

TEST(DxfSpline, UnevenFitPointsOnACircleGiveThatCircle) {
    FitPoints fit{.closed = true};
    for (const double degrees : {0, 20, 55, 70, 110, 140, 180, 195, 230, 270, 300, 335}) {
        const double angle = degrees * geometry::radiansPerDegree;
        fit.points.push_back({std::cos(angle), std::sin(angle), 0});
    }
    for (const Vec3& point : fittedCurve(fit)) {
        EXPECT_NEAR(norm(point), 1, 3e-3) << "a cubic over 40 degrees sags by about 0.25%";
    }
}

TEST(DxfSpline, OneThatCannotBeDrawnIsCounted) {
    const auto [document, notes] = readEntities("0 LINE 11 5 0 SPLINE 71 3 10 0 20 0 10 4 20 4");
    EXPECT_EQ(document.edges.size(), 1);
    EXPECT_EQ(notes.skipped.size(), 1);
}

TEST(SvgPaint, AShapeThatNothingPaintsIsSkipped) {
    for (const std::string frame :
         {"<rect width='20' height='20' fill='none'/>", "<g fill='none'><rect width='20' height='20'/></g>",
          "<style>.f{fill:none}</style><rect class='f' width='20' height='20'/>",
          "<rect width='20' height='20' style='fill-opacity:0'/>", "<rect width='20' height='20' fill='#FFFFFF00'/>",
          "<rect width='20' height='20' fill='transparent' stroke='rgba(9, 9, 9, 0)'/>",
          "<rect width='20' height='20' fill='currentColor' color='transparent'/>", "<line x2='20' y2='20'/>"}) {
        const auto [document, notes] = readIcon(frame + "<path d='M4 4h9v6z'/>");
        EXPECT_TRUE(isNear(extentOf(document), {9, 6, 0})) << frame;
        EXPECT_EQ(notes.skipped, (std::map<std::string, std::size_t>{{"shape with neither stroke nor fill", 1}}));
    }
}

TEST(SvgPaint, BlackIsPaintAndAChildMayPaintItself) {
    for (const std::string fill : {"#000", "#000000", "rgb(0,0,0)", "rgba(0,0,0,0.5)", "currentColor", "initial"}) {
        EXPECT_EQ(readIcon("<g fill='none'><path fill='" + fill + "' d='M4 4h9v6z'/></g>").document.edges.size(), 3)
            << fill;
    }
}

TEST(SvgPaint, APictureThatShowsNothingIsRefused) {
    EXPECT_TRUE(isRefused("a.svg", "<svg><rect width='9' height='9' fill='none'/></svg>", "a stroke or a fill"));
}

} // namespace knarr::io
