#include "actions/offers.hpp"
#include "actions/push_pull.hpp"
#include "actions/sketching.hpp"
#include "model/face_shape.hpp"
#include "model/names.hpp"
#include "model/shaping/extrusion.hpp"
#include "model/shaping/facing.hpp"
#include "model/shaping/placement.hpp"
#include "model/shaping/primitives.hpp"
#include "solve/solve.hpp"
#include "support/checks.hpp"
#include "support/shapes.hpp"

#include <random>

namespace knarr::test {
namespace {

Document squareCube() {
    return actions::squaredUp(model::makeBox({10, 10, 10}));
}

void drawChain(Document& document, const std::vector<Vec3>& points) {
    for (std::size_t i = 1; i < points.size(); ++i) {
        const model::VertexId from = actions::placeVertex(document, {points[i - 1]});
        const model::VertexId to = actions::placeVertex(document, {points[i]});
        actions::addFacesAtOnce(document, actions::drawEdge(document, from, to), {});
    }
}

void drawLevelRectangle(Document& document, Vec2 low, Vec2 high, double z) {
    drawChain(document,
              {{low.x, low.y, z}, {high.x, low.y, z}, {high.x, high.y, z}, {low.x, high.y, z}, {low.x, low.y, z}});
}

model::FaceId faceThrough(const Document& document, const Vec3& point) {
    for (const model::Face& face : document.faces) {
        if (const model::FaceShape shape(document, face);
            std::abs(shape.plane.heightOf(point)) < 1e-9 && shape.covers(point)) {
            return face.id;
        }
    }
    throw std::runtime_error("no face is there");
}

/// The cube with a rectangle on its top, pushed or pulled.
Document shapedCube(Vec2 low, Vec2 high, double distance) {
    Document document = squareCube();
    drawLevelRectangle(document, low, high, 10);
    return actions::pushPull(document, faceThrough(document, {(low.x + high.x) / 2, (low.y + high.y) / 2, 10}),
                             distance);
}

} // namespace

TEST(FacesAtOnce, ALineAcrossAFaceDividesItAndErasingTheLineHealsIt) {
    Document document = squareCube();
    drawChain(document, {{3, 0, 10}, {5, 5, 10}});
    EXPECT_EQ(document.faces.size(), 6) << "a line that ends inside divides nothing";
    drawChain(document, {{5, 5, 10}, {4, 10, 10}});
    EXPECT_TRUE(isSolid(document, 7, 1000));
    actions::erase(document, {v(10)}, {});
    EXPECT_TRUE(isSolid(document, 6, 1000));
    EXPECT_EQ(document.vertices.size(), 8);
    EXPECT_EQ(solve::solve(document).diagnosis.degreesOfFreedom, 6) << "the edges are held as before";
}

TEST(FacesAtOnce, NestedLoopsOnAFaceBecomeHolesWithFacesInThem) {
    Document document = squareCube();
    drawLevelRectangle(document, {4, 4}, {6, 6}, 10);
    drawLevelRectangle(document, {2, 2}, {8, 8}, 10);
    EXPECT_TRUE(isSolid(document, 8, 1000));
    EXPECT_NEAR(areaOf(document, document.faces[faceThrough(document, {1, 1, 10})]), 64, 1e-9);
    EXPECT_NEAR(areaOf(document, document.faces[faceThrough(document, {3, 3, 10})]), 32, 1e-9);
}

TEST(FacesAtOnce, OnlyFlatLoopsOutsideTheSolidAreFilled) {
    Document document;
    drawChain(document, {{0, 0, 0}, {5, 0, 0}, {5, 5, 2}, {0, 5, 0}, {0, 0, 0}});
    EXPECT_TRUE(document.faces.empty());
    drawChain(document, {{0, 0, 0}, {5, 5, 2}});
    EXPECT_EQ(document.faces.size(), 2);
    Document cube = squareCube();
    drawChain(cube, {{7, 0, 10}, {10, 3, 10}, {10, 0, 7}, {7, 0, 10}});
    EXPECT_TRUE(isSolid(cube, 9, 1000)) << "no wall inside";
    Document open = squareCube();
    actions::erase(open, {model::FaceId{2}, *findEdge(open, v(5), v(6))}, {});
    drawChain(open, {{0, 0, 10}, {10, 0, 10}});
    EXPECT_TRUE(isSolid(open, 6, 1000));
}

TEST(PushPull, GivesTheFacesOfEachKindOfFeature) {
    EXPECT_TRUE(isSolid(shapedCube({2, 2}, {6, 7}, 3), 11, 1060)) << "boss";
    EXPECT_TRUE(isSolid(shapedCube({2, 2}, {6, 7}, -3), 11, 940)) << "pocket";
    EXPECT_TRUE(isSolid(shapedCube({2, 2}, {6, 7}, -10), 10, 800)) << "through hole";
    EXPECT_TRUE(isSolid(shapedCube({0, 0}, {4, 5}, -3), 9, 940)) << "corner notch";
    EXPECT_TRUE(isSolid(shapedCube({0, 0}, {4, 5}, -10), 8, 800)) << "corner cut off";
    EXPECT_TRUE(isSolid(shapedCube({3, 0}, {6, 10}, -4), 10, 880)) << "groove";
    EXPECT_TRUE(isSolid(shapedCube({3, 0}, {6, 10}, -10), 12, 700)) << "cut in two";
    const Document step = shapedCube({0, 0}, {4, 10}, 5);
    EXPECT_TRUE(isSolid(step, 8, 1200));
    EXPECT_EQ(step.vertices.size(), 12);
    EXPECT_TRUE(isSolid(actions::pushPull(step, faceThrough(step, {7, 5, 10}), 5), 7, 1500)) << "the step filled up";
}

TEST(PushPull, TheSidesOfAGrooveStayLevelUntilOneIsPushed) {
    Document document = shapedCube({3, 0}, {6, 10}, -4);
    addConstraint(document, {.type = model::ConstraintType::distance, .vertices = {v(1), v(5)}, .value = "20"});
    ASSERT_EQ(solve::solve(document).status, solve::Status::solved);
    EXPECT_TRUE(isSolid(document, 10, 1880));
    document = actions::pushPull(document, faceThrough(document, {8, 5, document.at(v(5)).z}), 1);
    ASSERT_EQ(solve::solve(document).status, solve::Status::solved);
    EXPECT_TRUE(isSolid(document, 10, 1920));
}

TEST(PushPull, RefusesToPassThroughTheFarSide) {
    EXPECT_TRUE(refuses([] { shapedCube({2, 2}, {6, 7}, -12); }, "cut through itself"));
    for (const double distance : {-10.0, -12.0}) {
        EXPECT_TRUE(
            refuses([&] { (void)actions::pushPull(squareCube(), model::FaceId{2}, distance); }, "cut through itself"));
    }
}

TEST(PushPull, ASheetBecomesAPrismEitherWayAndASecondPullChangesTheSameDimension) {
    for (const double distance : {4.0, -4.0}) {
        Document document;
        drawChain(document, {{0, 0, 0}, {6, 1, 0}, {2, 5, 0}, {0, 0, 0}});
        document = actions::pushPull(document, model::FaceId{1}, distance);
        EXPECT_TRUE(isSolid(document, 5, 56));
        document = actions::pushPull(document, model::FaceId{1}, 1);
        ASSERT_EQ(std::ranges::count_if(document.constraints, model::isDimension), 1);
        const model::Constraint& dimension = *std::ranges::find_if(document.constraints, model::isDimension);
        EXPECT_EQ(dimension.value, "5");
        setValue(document, dimension.name, "2");
        ASSERT_EQ(solve::solve(document).status, solve::Status::solved);
        EXPECT_TRUE(isSolid(document, 5, 28));
    }
}

TEST(PushPull, RandomPushesChangeTheVolumeByAreaTimesDistanceAndKeepTheConstraintsMet) {
    int done = 0;
    for (unsigned seed = 1; seed <= 40; ++seed) {
        std::mt19937 random(seed);
        const auto whole = [&](int low, int high) { return 1.0 * std::uniform_int_distribution(low, high)(random); };
        const Vec2 low{whole(0, 4), whole(0, 4)};
        Document document =
            shapedCube(low, {whole(5, 9), whole(5, 10)}, whole(0, 1) == 0 ? whole(1, 4) : whole(-10, -1));
        for (int step = 0; step < 5; ++step) {
            const model::Face face = document.faces.atRank(random() % document.faces.size());
            const double distance = whole(1, 4) * (whole(0, 1) == 0 ? 1 : -1);
            const double volume = massPropertiesOf(document).volume + distance * areaOf(document, face);
            try {
                document = actions::pushPull(document, face.id, distance);
            } catch (const model::InputError&) {
                continue;
            }
            ++done;
            ASSERT_TRUE(isSolid(document, document.faces.size(), volume)) << "seed " << seed << ", step " << step;
            Document solved = document;
            ASSERT_EQ(solve::solve(solved).status, solve::Status::solved) << "seed " << seed;
            ASSERT_TRUE(isSolid(solved, document.faces.size(), volume)) << "seed " << seed << ", step " << step;
        }
    }
    EXPECT_GT(done, 100);
}

TEST(Placement, CopiesTurnAndMirrorWithTheirConstraints) {
    Document document = shapedCube({0, 0}, {4, 5}, -3);
    const Document original = document;
    const std::vector<model::VertexId> copy = addCopy(document, original, allVerticesOf(original));
    applyMotion(document, copy, {{30, 0, 0}, {}, geometry::Rotation::about({1, 2, 3}, 1), Vec3{0, 0, 1}});
    EXPECT_EQ(document.constraints.size(), 2 * original.constraints.size());
    const Document placed = document;
    ASSERT_EQ(solve::solve(document).status, solve::Status::solved);
    EXPECT_TRUE(isNear(document.at(copy[3]), placed.at(copy[3])));
    EXPECT_TRUE(isSolid(document, 18, 2 * 940));
}

} // namespace knarr::test
