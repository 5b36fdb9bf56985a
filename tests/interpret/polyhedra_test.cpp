#include "drawing/projection.hpp"
#include "interpret/readings.hpp"
#include "model/editing.hpp"
#include "model/face_shape.hpp"

namespace knarr::interpret {

using namespace test;

namespace {

Document tesseract() {
    Document frame = withoutFaces(together(model::makeBox({9, 9, 9}), moved(model::makeBox({3, 3, 3}), {3, 3, 3})));
    for (std::size_t corner = 1; corner <= 8; ++corner) {
        connect(frame, v(corner), v(corner + 8));
    }
    return frame;
}

/// The costs of all valid sets of the given faces, found by trying each.
std::vector<double> exhaustiveCosts(const Document& allFaces) {
    std::vector<double> costs;
    for (std::size_t set = 1; set < std::size_t{1} << allFaces.faces.size(); ++set) {
        Document some = allFaces;
        some.faces.removeIf([&](const model::Face& face) { return ((set >> (model::number(face.id) - 1)) & 1U) == 0; });
        if (std::ranges::all_of(findDefects(some), [](const model::Defect& defect) {
                return defect.kind == model::DefectKind::misoriented;
            })) {
            const model::Topology topology(some);
            double& cost = costs.emplace_back();
            for (const model::Edge& edge : some.edges) {
                cost += 18 * std::abs(static_cast<double>(topology.usesOf(edge.id).size()) - 2);
            }
        }
    }
    std::ranges::sort(costs);
    return costs;
}

} // namespace

TEST(Polyhedra, WireframesOfRandomSolidsComeBackUnmoved) {
    forSeeds(60, [](Random& random) {
        const Document solid = randomSolid(random);
        const Document result = firstReading(withoutFaces(solid));
        EXPECT_EQ(faceSets(result), faceSets(solid));
        EXPECT_EQ(result.vertices, solid.vertices);
        EXPECT_TRUE(isSolid(result, solid.faces.size(), massPropertiesOf(solid).volume));
    });
}

TEST(Polyhedra, ReadingsComeInTheOrderOfExhaustiveSearch) {
    // An octahedron's edges also carry three squares, which cut through each other.
    Document octahedron =
        model::makePolyhedron(std::vector<Vec3>{{4, 0, 0}, {0, 5, 0}, {-3, 0, 0}, {0, -4, 0}, {0, 0, 5}, {0, 0, -6}},
                              {{v(1), v(2), v(3), v(4)}, {v(1), v(5), v(3), v(6)}, {v(2), v(5), v(4), v(6)}});
    for (std::size_t i = 0; i < 8; ++i) {
        octahedron.faces.add({.loops = {{v(1 + i % 4), v(1 + (i + 1) % 4), v(5 + i / 4)}}});
    }
    for (const Document& allFaces : {octahedron, prism({{0, 0}, {5, 0}, {1, 4}}, 3)}) {
        std::vector<double> expected = exhaustiveCosts(allFaces);
        expected.resize(std::min<std::size_t>(expected.size(), 60));
        std::vector<double> found;
        std::set<std::set<std::set<model::VertexId>>> distinct;
        for (const Reading& reading : readingsOf(withoutFaces(allFaces), 60)) {
            found.push_back(reading.cost);
            distinct.insert(faceSets(reading.document));
        }
        EXPECT_EQ(found, expected);
        EXPECT_EQ(distinct.size(), found.size());
    }
}

TEST(Polyhedra, TheTesseractGivesItsThreeSolidsFirst) {
    const std::vector<Reading> readings = readingsOf(tesseract(), 4);
    ASSERT_EQ(readings.size(), 4);
    std::set<std::set<std::set<model::VertexId>>> distinct;
    for (std::size_t i = 0; i < 3; ++i) {
        EXPECT_TRUE(isSolid(readings[i].document, 16, (729 - 27) * 4 / 6.0));
        distinct.insert(faceSets(readings[i].document));
    }
    EXPECT_EQ(distinct.size(), 3);
    EXPECT_GT(readings[3].cost, 0);
}

TEST(Polyhedra, HiddenLinesPickEachOfTheTesseractsSolids) {
    for (const Reading& reading : readingsOf(tesseract(), 3)) {
        EXPECT_EQ(faceSets(firstReading(drawingOf(reading.document, drawing::generalView()))),
                  faceSets(reading.document));
    }
}

TEST(Polyhedra, AnApexMayHaveHundredsOfEdges) {
    const Document cone = model::makePyramid(model::regularPolygon(300, 50), {0, 0, 80});
    EXPECT_EQ(faceSets(firstReading(withoutFaces(cone))), faceSets(cone));
}

TEST(Polyhedra, BodiesAndCavitiesAreToldApart) {
    const Document box = model::makeBox({9, 9, 9});
    const Document scene = together(together(box, moved(model::makeBox({2, 2, 2}), {3, 3, 3})), moved(box, {20, 0, 0}));
    EXPECT_TRUE(isSolid(firstReading(withoutFaces(scene)), 18, 2 * 729 - 8));
}

TEST(Polyhedra, AnIslandInAHoleBelongsToTheInnerFace) {
    Document plate = model::makeBox({30, 30, 10});
    for (const double inset : {5.0, 10.0}) {
        const double far = 30 - inset;
        plate = together(plate, wires({{inset, inset, 10}, {far, inset, 10}, {far, far, 10}, {inset, far, 10}},
                                      {{1, 2}, {2, 3}, {3, 4}, {4, 1}}));
    }
    EXPECT_TRUE(isSolid(firstReading(plate), 8, 9000));
}

TEST(Polyhedra, AWindmillHasFourSheetsOnOneEdge) {
    std::vector<Vec3> points{{0, 0, 0}, {0, 0, 5}};
    std::vector<model::Loop> sails;
    for (const Vec2 tip : {Vec2{4, 0}, Vec2{1, 4}, Vec2{-4, 1}, Vec2{0, -4}}) {
        points.insert(points.end(), {{tip.x, tip.y, 5}, {tip.x, tip.y, 0}});
        sails.push_back({v(1), v(2), v(points.size() - 1), v(points.size())});
    }
    const Document windmill = model::makePolyhedron(points, sails);
    for (const Bias bias : {Bias::solid, Bias::shell}) {
        EXPECT_EQ(faceSets(firstReading(withoutFaces(windmill), {.bias = bias})), faceSets(windmill));
    }
    EXPECT_EQ(faceSets(firstReading(drawingOf(windmill, drawing::generalView()))), faceSets(windmill));
}

TEST(Polyhedra, TwoBodiesMayShareAnEdge) {
    Document pair = together(model::makeBox({2, 2, 2}), moved(model::makeBox({2, 2, 2}), {2, 2, 0}));
    mergeVertices(pair, std::vector<model::Merge>{{v(9), v(3)}, {v(13), v(7)}});
    EXPECT_TRUE(isSolid(firstReading(withoutFaces(pair)), 12, 16));
}

TEST(Polyhedra, AccidentalViewsAreRead) {
    Document pocketed = model::makeBox({20, 20, 20});
    addFeature(pocketed, Feature::pocket, {{5, 5}, {15, 5}, {15, 15}, {5, 15}}, 10);
    for (const Document& solid :
         {model::makeBox({10, 10, 10}), lBlock(), pocketed, perforatedPlate(2), model::makeSphere(4, 8, 10)}) {
        for (const Vec3& eye : {Vec3{1, 1, 1}, Vec3{1, 1, 0}, Vec3{1, 0, 0}, Vec3{0, -1, 1}, Vec3{0, 0, 1}}) {
            SCOPED_TRACE(::testing::Message() << solid.faces.size() << " faces from " << eye.x << eye.y << eye.z);
            Document drawing = drawingOf(solid, {eye, perpendicularTo(eye)});
            EXPECT_EQ(faceSets(firstReading(drawing)), faceSets(solid));
            Random random(1);
            roughen(drawing, random, 0.01);
            EXPECT_EQ(faceSets(firstReading(drawing)), faceSets(solid));
        }
    }
}

TEST(Polyhedra, AFaceThatFoldsInThePictureIsStillFound) {
    // Thesis 3.5.2: the top is nearly edge-on, and one corner is low enough to make its outline cross itself.
    const model::View view{{0.5, -0.8, 0.02}, {0, 0, 1}};
    Document warped = model::makeBox({10, 10, 10});
    warped.vertices[v(8)].at.z -= 0.25;
    const Document drawing = drawingOf(warped, view);
    EXPECT_TRUE(isSolid(firstReading(drawing), 6, 1000, 0.05));
}

TEST(Polyhedra, ALocalEditSearchesLittleAndKeepsOtherFaces) {
    const Document sphere = model::makeSphere(20, 20, 50);
    Document edited = sphere;
    const model::Face raised = sphere.faces.atRank(200);
    const geometry::Plane plane = planeOf(sphere, raised);
    const model::VertexId tip = edited.vertices.add({.at = plane.origin + 3 * plane.normal});
    for (const model::VertexId corner : raised.loops[0]) {
        connect(edited, corner, tip);
    }
    const Reading reading = readingsOf(edited, 1).at(0);
    EXPECT_LT(reading.searchedEdges, 80);
    EXPECT_TRUE(
        isSolid(reading.document, sphere.faces.size() + 3, massPropertiesOf(sphere).volume + areaOf(sphere, raised)));
    for (const model::Face& face : sphere.faces) {
        EXPECT_TRUE(face.id == raised.id ? !reading.document.faces.contains(face.id)
                                         : reading.document.faces[face.id] == face);
    }
}

TEST(Polyhedra, ALocalReadingIsTheOneThatAFullSearchFindsAndIsNotGivenTwice) {
    Document plate = perforatedPlate(3);
    plate = together(plate, moved(withoutFaces(model::makeBox({2, 2, 2})), {1, 1, 3}));
    const std::vector<Reading> readings = readingsOf(plate, 2);
    ASSERT_EQ(readings.size(), 2);
    EXPECT_LT(readings[0].searchedEdges, readings[1].searchedEdges);
    EXPECT_EQ(faceSets(readings[0].document), faceSets(firstReading(withoutFaces(plate))));
    EXPECT_LT(readings[0].cost, readings[1].cost);
}

TEST(Polyhedra, ASearchReportsProgressAndCanBeCancelledAndResumed) {
    std::stop_source source;
    std::vector<double> progress;
    Interpreter interpreter(withoutFaces(model::makeSphere(30, 30, 50)), {.onProgress = [&](double share) {
                                progress.push_back(share);
                                if (progress.size() == 3) {
                                    source.request_stop();
                                }
                            }});
    EXPECT_FALSE(interpreter.next(source.get_token()));
    EXPECT_EQ(interpreter.fault().kind, Fault::Kind::cancelled);
    EXPECT_LT(progress.at(0), progress.at(2));
    EXPECT_EQ(interpreter.next().value().document.faces.size(), 872);
}

TEST(Polyhedra, PastItsLimitASearchSaysWhereItIsStuck) {
    const Fault fault = faultOf(withoutFaces(model::makeSphere(30, 30, 50)), {.workLimit = 2000});
    EXPECT_EQ(fault.kind, Fault::Kind::tooHard);
    EXPECT_FALSE(fault.stretches.empty());
}

TEST(Polyhedra, TanglesOfRandomEdgesEndInASoundReadingOrAFault) {
    forSeeds(12, [](Random& random) {
        Document tangle;
        for (int i = 0; i < 9; ++i) {
            tangle.vertices.add({.at = random.point(10)});
        }
        for (int i = 0; i < 18; ++i) {
            const std::size_t from = random.below(9);
            connect(tangle, v(1 + from), v(1 + (from + 1 + random.below(8)) % 9));
        }
        Interpreter interpreter(tangle, {});
        const std::optional<Reading> reading = interpreter.next();
        EXPECT_TRUE(reading || !interpreter.fault().message.empty());
        for (const model::Defect& defect : findDefects(reading ? reading->document : tangle)) {
            EXPECT_EQ(defect.kind, model::DefectKind::misoriented) << describe(defect);
        }
    });
}

} // namespace knarr::interpret
