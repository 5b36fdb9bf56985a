#include "drawing/hidden_lines.hpp"
#include "drawing/segments.hpp"
#include "interpret/readings.hpp"
#include "model/editing.hpp"
#include "model/names.hpp"

namespace knarr::interpret {

using namespace test;

namespace {

/// The thesis's figure 3-1: abcd with both diagonals, ac hidden from the crossing to c.
Document quadrilateral(double depthOfC) {
    Document drawing = wires({{0, 0, 0}, {0, 10, 0}, {10, 10, depthOfC}, {10, 0, 0}},
                             {{1, 2}, {2, 3}, {3, 4}, {4, 1}, {1, 3}, {2, 4}});
    drawing.drawing = model::Drawing{{}, {{e(5), 0.5, 1}}};
    return drawing;
}

} // namespace

TEST(Interpret, TheThesisExampleHasFourReadingsWithItsCosts) {
    for (const double depth : {-6.0, 0.0}) {
        const std::vector<Reading> readings = readingsOf(quadrilateral(depth), 10);
        ASSERT_EQ(readings.size(), 4);
        const std::array<std::pair<double, std::size_t>, 4> expected{{{54, 3}, {108, 2}, {108, 2}, {162, 1}}};
        for (std::size_t i = 0; i < 4; ++i) {
            EXPECT_EQ(std::pair(readings[i].cost, readings[i].document.faces.size()), expected[i]);
            EXPECT_TRUE(faceSets(readings[i].document).contains({v(2), v(3), v(4)}));
        }
    }
}

TEST(Interpret, DepthsThatContradictTheMarksAreMovedUntilItLooksAsDrawn) {
    const Document drawing = quadrilateral(1);
    const Document solid = firstReading(drawing);
    EXPECT_EQ(solid.faces.size(), 3);
    const std::vector<model::Stretch> hidden = drawing::hiddenLines(solid, {});
    ASSERT_EQ(hidden.size(), 1);
    EXPECT_EQ(hidden[0].edge, e(5));
    EXPECT_NEAR(hidden[0].from, 0.5, 1e-3);
}

TEST(Interpret, BlindIgnoresTheMarks) {
    EXPECT_TRUE(isSolid(firstReading(quadrilateral(-6), {.blind = true}), 4, 100));
}

TEST(Interpret, SheathingKeepsAnEdgesFacesAndRejectingChangesThem) {
    const Document drawing = quadrilateral(-6);
    const Document rejected = firstReading(drawing, {.rules = {{EdgeRule::Kind::reject, e(1), 1}}});
    EXPECT_EQ(faceSets(rejected), (std::set<std::set<model::VertexId>>{{v(2), v(3), v(4)}, {v(1), v(3), v(4)}}));
    EXPECT_EQ(readingsOf(drawing, 10, {.rules = {{EdgeRule::Kind::sheath, e(5), 1}}}).size(), 2);
    EXPECT_TRUE(says(faultOf(drawing, {.rules = {{EdgeRule::Kind::sheath, e(6), 3}}}).message, "kept and rejected"));
}

TEST(Interpret, BiasDecidesWhetherAnOpenBoxIsClosed) {
    Document open = model::makeBox({10, 10, 10});
    open.faces.remove(model::FaceId{2});
    EXPECT_EQ(firstReading(open).faces.size(), 6);
    EXPECT_EQ(firstReading(open, {.bias = Bias::shell}).faces.size(), 5);
    open.faces.removeIf([](const model::Face& face) { return face.id != model::FaceId{1}; });
    EXPECT_EQ(firstReading(open, {.bias = Bias::neutral}).faces.size(), 1);
    EXPECT_GT(firstReading(open, {.bias = Bias::shell}).faces.size(), 3);
}

TEST(Interpret, ExposingWhatAFaceHidesOpensTheBox) {
    const Document box = model::makeBox({10, 10, 10});
    Document open = box;
    open.faces.remove(model::FaceId{2});
    Document drawing = box;
    drawing.drawing = drawingOf(open, drawing::generalView()).drawing;
    EXPECT_EQ(faceSets(firstReading(drawing)), faceSets(open));
}

TEST(Interpret, ALineAcrossAFaceSplitsItAndNoReadingShowsWhatIsDrawnHidden) {
    // Thesis 3.4.1 and 3.5.1.
    Document box = model::makeBox({10, 10, 10});
    const model::VertexId low = splitEdge(box, *findEdge(box, v(1), v(2)), 0.5);
    connect(box, low, splitEdge(box, *findEdge(box, v(5), v(6)), 0.5));
    const model::View view = drawing::generalView();
    box.drawing = model::Drawing{view, drawing::hiddenLines(box, view)};
    const std::vector<Reading> readings = readingsOf(box, 50);
    ASSERT_GT(readings.size(), 3);
    EXPECT_TRUE(isSolid(readings[0].document, 7, 1000));
    const auto crossings = drawing::findCrossings(box, drawing::Projection(view, box));
    for (const Reading& reading : readings) {
        EXPECT_EQ(drawing::findSegments(box, crossings, drawing::hiddenLines(reading.document, view)),
                  drawing::findSegments(box, crossings, box.drawing->hidden));
    }
}

TEST(Interpret, EdgesThatCrossInFullViewDoNotBothGetFaces) {
    Document drawing = quadrilateral(-6);
    drawing.drawing->hidden.clear();
    const std::vector<Reading> readings = readingsOf(drawing, 20);
    ASSERT_FALSE(readings.empty());
    for (const Reading& reading : readings) {
        const model::Topology topology(reading.document);
        EXPECT_TRUE(topology.usesOf(e(5)).empty() || topology.usesOf(e(6)).empty());
    }
}

TEST(Interpret, RoughDrawingsComeBackPlanarAndAsDrawn) {
    forSeeds(40, [](Random& random) {
        const Document solid = randomSolid(random);
        model::View view{random.direction(), random.direction()};
        if (random.chance(0.3)) {
            view.eye = boundsOf(solid).centre() + 300 * view.towardEye;
        }
        Document drawing = drawingOf(solid, view);
        roughen(drawing, random, 0.03);
        const Document result = firstReading(drawing);
        EXPECT_EQ(faceSets(result), faceSets(solid));
        EXPECT_TRUE(isSolid(result, solid.faces.size(), massPropertiesOf(solid).volume, 0.1));
        const drawing::Projection projection(view, solid);
        for (const model::Vertex& vertex : result.vertices) {
            EXPECT_LT(distance(projection.toImage(vertex.at).xy(), projection.toImage(solid.at(vertex.id)).xy()), 0.1);
        }
    });
}

TEST(Interpret, ANeckThatRoughDepthsCloseIsStillAFace) {
    const Document solid = prism({{0, 0}, {60, 0}, {60, 30}, {30, 0.2}, {0, 30}}, 20);
    Document drawing = drawingOf(solid, {{0.2, -0.7, 0.7}, {0, 0, 1}});
    for (const std::size_t vertex : {4U, 9U}) {
        drawing.vertices[v(vertex)].at += 0.5 * unit(drawing.drawing->view.towardEye);
    }
    EXPECT_EQ(faceSets(firstReading(drawing)), faceSets(solid));
}

TEST(Interpret, AFreehandCubeIsFlattenedAndKeepsItsLocksAndDimensions) {
    forSeeds(10, [](Random& random) {
        Document sketch = withoutFaces(model::makeBox({10, 10, 10}));
        for (model::Vertex& vertex : sketch.vertices) {
            vertex.at += random.point(1.5);
        }
        sketch.vertices[v(1)].locked = true;
        addConstraint(sketch, {.vertices = {v(2), v(3)}, .value = "11"});
        const Document solid = firstReading(sketch);
        EXPECT_TRUE(isSolid(solid, 6, 1000, 0.5));
        EXPECT_EQ(solid.at(v(1)), sketch.at(v(1)));
        EXPECT_NEAR(distance(solid.at(v(2)), solid.at(v(3))), 11, 1e-6);
    });
}

TEST(Interpret, AFaultPointsAtTheMarkThatCannotBe) {
    Document drawing = drawingOf(model::makeBox({10, 10, 10}), drawing::generalView());
    const model::EdgeId outline = *findEdge(drawing, v(1), v(2));
    drawing::setHidden(drawing.drawing->hidden, {outline}, true);
    const Fault fault = faultOf(drawing);
    EXPECT_EQ(fault.kind, Fault::Kind::contradiction);
    EXPECT_EQ(fault.stretches, (std::vector<model::Stretch>{{outline}}));
    EXPECT_TRUE(says(fault.message, "expose 1 dashed segment"));
}

TEST(Interpret, AFaultPointsAtLooseEnds) {
    const Fault fault = faultOf(wires({{0, 0, 0}, {1, 0, 0}, {1, 1, 0}}, {{1, 2}, {2, 3}}));
    EXPECT_EQ(fault.kind, Fault::Kind::noLoops);
    EXPECT_EQ(fault.vertices, (std::vector{v(1), v(3)}));
    EXPECT_EQ(faultOf({}).kind, Fault::Kind::noLoops);
}

} // namespace knarr::interpret
