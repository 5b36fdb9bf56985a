#include "io/formats.hpp"
#include "lift/lifted.hpp"
#include "model/face_shape.hpp"
#include "support/scratch_folder.hpp"

namespace knarr::test {
namespace {

Document block() {
    return seenFrom(prism({{0, 0}, {90, 0}, {90, 30}, {40, 30}, {40, 70}, {0, 70}}, 45), usualEye);
}

std::pair<std::size_t, std::size_t> countsOf(const Strokes& strokes) {
    const Document solid = lifted(strokes).document;
    return {solid.vertices.size(), solid.faces.size()};
}

/// Each line stops short or runs on by up to `miss`, and lies a little to the side.
Strokes careless(Strokes strokes, Random& random, double miss) {
    for (lift::Stroke& stroke : strokes) {
        const Vec2 span = stroke.points[1] - stroke.points[0];
        for (Vec2& end : stroke.points) {
            end = end + random.between(-miss, miss) / norm(span) * span +
                  miss / 3 * Vec2{random.between(-1, 1), random.between(-1, 1)};
        }
    }
    return strokes;
}

} // namespace

TEST(CarelessHand, GapsOfATwentiethOfTheDrawingClose) {
    forSeeds(6, [](Random& random) {
        EXPECT_EQ(countsOf(careless(pictureOf(block(), false), random, 7)), std::pair(12UL, 8UL));
    });
}

TEST(CarelessHand, AForgottenLineIsSuppliedAndCountedAsGuessed) {
    forSeeds(6, [](Random& random) {
        Strokes strokes = careless(pictureOf(block(), false), random, 1.5);
        strokes.erase(strokes.begin() + static_cast<std::ptrdiff_t>(random.between(0, 17.9)));
        const lift::Reading reading = lifted(strokes);
        EXPECT_EQ(reading.document.faces.size(), 8);
        EXPECT_GE(reading.guessedEdges.size(), 1);
    });
}

TEST(CarelessHand, ACornerMayLieAlongALineDrawnInOneStroke) {
    // A block with a wedge cut out of its front, down to the middle of the bottom edge.
    const Document wire = wires({{0, 0, 0},
                                 {80, 0, 0},
                                 {80, 60, 0},
                                 {0, 60, 0},
                                 {0, 0, 60},
                                 {80, 0, 60},
                                 {80, 60, 60},
                                 {0, 60, 60},
                                 {40, 0, 0}},
                                {{1, 2},
                                 {2, 3},
                                 {3, 4},
                                 {4, 1},
                                 {1, 5},
                                 {2, 6},
                                 {3, 7},
                                 {4, 8},
                                 {6, 7},
                                 {7, 8},
                                 {8, 5},
                                 {9, 5},
                                 {9, 6},
                                 {9, 7},
                                 {9, 8}});
    Random random(1);
    EXPECT_EQ(countsOf(careless(pictureOf(seenFrom(wire, usualEye), false), random, 1.5)), std::pair(9UL, 9UL));
}

TEST(CarelessHand, DenseTremblingPointsAreNoLimit) {
    Random random(2);
    Strokes strokes;
    for (const lift::Stroke& line : pictureOf(block(), false)) {
        std::vector<Vec2>& points = strokes.emplace_back().points;
        for (int step = 0; step <= 400; ++step) {
            points.push_back(mix(line.points[0], line.points[1], step / 400.0) +
                             0.2 * Vec2{random.between(-1, 1), random.between(-1, 1)});
        }
    }
    EXPECT_EQ(countsOf(strokes), std::pair(12UL, 8UL));
}

TEST(CarelessHand, ArrowsHatchingAndLetteringAreLeftOut) {
    const Document box = seenFrom(model::makeBox({90, 60, 50}), usualEye);
    Strokes strokes = visibleEdgesOf(box);
    const model::Loop side =
        std::ranges::max(box.faces, {}, [&](const model::Face& face) { return planeOf(box, face).normal.z; }).loops[0];
    const auto on = [&](double s, double t) {
        return (box.at(side[0]) + s * (box.at(side[1]) - box.at(side[0])) + t * (box.at(side[3]) - box.at(side[0])))
            .xy();
    };
    for (int line = 0; line < 6; ++line) {
        strokes.push_back({{on(0.15 + 0.06 * line, 0), on(0.4 + 0.06 * line, 1)}});
    }
    const Vec2 tip = boundsOf(box).high.xy() - Vec2{30, 20};
    strokes.insert(strokes.end(), {{{tip, tip + Vec2{45, 0}}},
                                   {{tip, tip + Vec2{5, 2}}},
                                   {{tip, tip + Vec2{5, -2}}},
                                   {{tip + Vec2{50, 5}, tip + Vec2{50, 0}, tip + Vec2{53, 0}}}});
    const lift::Reading reading = lifted(strokes);
    EXPECT_TRUE(isSameSolid(reading.document, box));
    EXPECT_EQ(reading.strayLines, 10);
}

TEST(CarelessHand, WhiteStrokesAreHalosUnlessThereAreNoOthers) {
    const ScratchFolder folder;
    const std::string white = R"(<path d="M1 1L9 1L9 9" stroke="#FFF" fill="none"/>)";
    const auto edgesIn = [&](const std::string& shapes) {
        return io::load(folder.write("a.svg", "<svg>" + shapes + "</svg>")).document.edges.size();
    };
    EXPECT_EQ(edgesIn(white + R"(<path d="M0 0L5 5" stroke="black"/>)"), 1);
    EXPECT_EQ(edgesIn(white), 2);
}

TEST(CarelessHand, ASlightlyNoisyCabinetBoxIsOblique) {
    forSeeds(20, [](Random& random) {
        Document box = seenFrom(model::makeBox({80, 60, 80}), {0, -1, 0});
        for (model::Vertex& vertex : box.vertices) {
            vertex.at +=
                Vec3{random.between(-0.1, 0.1), random.between(-0.1, 0.1), 0} - vertex.at.z * Vec3{0.5, 0.5, 0};
        }
        EXPECT_TRUE(isNear(boundsOf(upright(lifted(pictureOf(box)).document)).high, {80, 60, 80}, 1));
    });
}

TEST(CarelessHand, AnIcosahedronIsRegular) {
    const double golden = (1 + std::sqrt(5.0)) / 2;
    std::vector<Vec3> corners;
    for (const double a : {-30, 30}) {
        for (const double b : {-30 * golden, 30 * golden}) {
            corners.insert(corners.end(), {{0, a, b}, {a, b, 0}, {b, 0, a}});
        }
    }
    std::vector<std::pair<std::size_t, std::size_t>> edges;
    for (std::size_t i = 0; i < 144; ++i) {
        edges.insert(edges.end(), i / 12 < i % 12 && distance(corners[i / 12], corners[i % 12]) < 61 ? 1 : 0,
                     {i / 12 + 1, i % 12 + 1});
    }
    const Document solid = lifted(pictureOf(seenFrom(wires(corners, edges), usualEye), false)).document;
    ASSERT_EQ(solid.edges.size(), 30);
    std::ranges::for_each(solid.edges,
                          [&](const model::Edge& edge) { EXPECT_NEAR(lengthOf(solid, edge.id), 60, 1e-3); });
}

} // namespace knarr::test
