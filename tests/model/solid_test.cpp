#include "model/orientation.hpp"
#include "support/checks.hpp"
#include "support/shapes.hpp"

namespace knarr::model {

using namespace test;

namespace {

std::set<DefectKind> defectKinds(const Document& document) {
    std::set<DefectKind> kinds;
    for (const Defect& defect : findDefects(document)) {
        kinds.insert(defect.kind);
    }
    return kinds;
}

} // namespace

TEST(Table, FindsIdsAcrossGapsAndNeverReusesOne) {
    forSeeds(20, [](Random& random) {
        Table<Vertex> table;
        for (int i = 0; i < 60; ++i) {
            table.add({});
        }
        std::set<VertexId> removed;
        table.removeIf([&](const Vertex& vertex) { return random.chance(0.4) && removed.insert(vertex.id).second; });
        for (std::size_t id = 1; id <= 60; ++id) {
            EXPECT_EQ(table.contains(v(id)), !removed.contains(v(id)));
        }
        EXPECT_EQ(table.add({}), v(61));
    });
}

TEST(Mass, BoxMatchesTheClosedFormsFarFromTheOrigin) {
    const MassProperties mass = massPropertiesOf(moved(makeBox({2, 3, 4}), {1e6, 0, 0}));
    EXPECT_NEAR(mass.volume, 24, 1e-9);
    EXPECT_NEAR(mass.area, 52, 1e-9);
    EXPECT_TRUE(isNear(mass.centroid, {1e6 + 1, 1.5, 2}));
    EXPECT_TRUE(isNear(mass.inertia[0], {24 * (9 + 16) / 12.0, 0, 0}));
    EXPECT_TRUE(isNear(mass.inertia[2], {0, 0, 24 * (4 + 9) / 12.0}));
}

TEST(Mass, TetrahedronHasProductsOfInertia) {
    const MassProperties mass = massPropertiesOf(makePyramid(std::vector<Vec2>{{0, 0}, {1, 0}, {0, 1}}, {0, 0, 1}));
    EXPECT_TRUE(isNear(mass.centroid, {0.25, 0.25, 0.25}));
    EXPECT_TRUE(isNear(mass.inertia[0], {1.0 / 80, 1.0 / 480, 1.0 / 480}, 1e-12));
}

TEST(Mass, HolesAreTakenAway) {
    EXPECT_TRUE(isSolid(perforatedPlate(2), 22, 3 * (25 * 25 - 4 * 25)));
    EXPECT_NEAR(massPropertiesOf(perforatedPlate(1)).area, 2 * 200 + 3 * (60 + 20), 1e-9);
}

TEST(Validity, RandomSolidsHaveNoDefects) {
    forSeeds(40, [](Random& random) { EXPECT_TRUE(findDefects(randomSolid(random)).empty()); });
}

TEST(Validity, NamesEachKindOfDefect) {
    const Document box = makeBox({10, 10, 10});
    Document warped = box;
    warped.vertices[v(1)].at.z = -1;
    EXPECT_EQ(defectKinds(warped), std::set{DefectKind::warpedFace});
    Document turned = box;
    reverse(turned.faces.atRank(0));
    EXPECT_EQ(defectKinds(turned), std::set{DefectKind::misoriented});
    EXPECT_EQ(defectKinds(together(box, moved(box, {5, 5, 5}))), std::set{DefectKind::overlap});
    EXPECT_TRUE(defectKinds(together(box, moved(box, {10, 3, 3}))).empty()) << "bodies may touch";
    Document pierced = box;
    addFeature(pierced, Feature::pocket, {{2, 2}, {4, 2}, {4, 6}}, 12);
    EXPECT_EQ(defectKinds(pierced), std::set{DefectKind::intersection});
    EXPECT_TRUE(defectKinds(prism({{0, 0}, {9, 7}, {9, 0}, {0, 9}}, 1)).contains(DefectKind::faceTouchesItself));
    EXPECT_TRUE(defectKinds(makeBox({10, 10, 0})).contains(DefectKind::collapsedEdge));
    Document strayHole = box;
    addFeature(strayHole, Feature::through, {{20, 2}, {24, 2}, {24, 6}}, 0);
    EXPECT_TRUE(defectKinds(strayHole).contains(DefectKind::faceTouchesItself));
}

TEST(Validity, FacesThatCrossOnlyBetweenSharedVerticesIntersect) {
    const std::vector<Vec3> octahedron{{1, 0, 0}, {0, 1, 0}, {-1, 0, 0}, {0, -1, 0}, {0, 0, 1}, {0, 0, -1}};
    const Document squares = makePolyhedron(octahedron, {{v(1), v(2), v(3), v(4)}, {v(1), v(5), v(3), v(6)}});
    EXPECT_EQ(defectKinds(squares), std::set{DefectKind::intersection});
}

TEST(Orientation, BodiesFaceOutwardAndCavitiesInward) {
    forSeeds(10, [](Random& random) {
        Document nested = together(together(makeBox({9, 9, 9}), moved(makeBox({5, 5, 5}), {2, 2, 2})),
                                   moved(makeBox({1, 1, 1}), {4, 4, 4}));
        for (Face& face : nested.faces) {
            if (random.chance(0.5)) {
                reverse(face);
            }
        }
        orientFaces(nested);
        EXPECT_TRUE(isSolid(nested, 18, 729 - 125 + 1));
    });
}

} // namespace knarr::model
