#include "drawing/hidden_lines.hpp"
#include "drawing/segments.hpp"
#include "model/face_shape.hpp"
#include "support/checks.hpp"
#include "support/shapes.hpp"

namespace knarr::drawing {

using namespace test;

namespace {

bool isHiddenByRay(const Document& document, const model::View& view, const model::Edge& edge, const Vec3& point) {
    const Vec3 toEye = view.eye ? *view.eye - point : view.towardEye;
    return std::ranges::any_of(document.faces, [&](const model::Face& face) {
        const model::FaceShape shape(document, face);
        const std::optional<Vec3> hit = shape.plane.meet(point, toEye);
        return !(face.has(edge.ends[0]) && face.has(edge.ends[1])) && hit && dot(*hit - point, toEye) > 1e-6 &&
               shape.covers(*hit);
    });
}

} // namespace

TEST(HiddenLines, AgreeWithRayCastingInParallelAndPerspective) {
    forSeeds(24, [](Random& random) {
        const Document solid = randomSolid(random);
        model::View view{random.direction(), random.direction()};
        if (random.chance(0.5)) {
            view.eye = boundsOf(solid).centre() + 150 * view.towardEye;
        }
        const std::vector<model::Stretch> hidden = hiddenLines(solid, view);
        for (const model::Edge& edge : solid.edges) {
            const double fraction = random.between(0.01, 0.99);
            EXPECT_EQ(isHiddenAt(hidden, edge.id, fraction),
                      isHiddenByRay(solid, view, edge, pointOn(solid, edge.id, fraction)));
        }
    });
}

TEST(HiddenLines, ACubeHidesThreeWholeEdges) {
    const std::vector<model::Stretch> hidden = hiddenLines(model::makeBox({1, 1, 1}), generalView());
    ASSERT_EQ(hidden.size(), 3);
    for (const model::Stretch& stretch : hidden) {
        EXPECT_EQ(stretch, (model::Stretch{stretch.edge, 0, 1}));
    }
}

TEST(HiddenLines, AWireIsHiddenFromWhereItPiercesAFace) {
    const Document scene = together(model::makeBox({10, 10, 10}), wires({{2, 5, 20}, {6, 5, 0}}, {{1, 2}}));
    const std::vector<model::Stretch> hidden = hiddenLines(scene, {});
    ASSERT_EQ(marksOn(hidden, e(13)).size(), 1);
    EXPECT_NEAR(marksOn(hidden, e(13))[0].from, 0.5, 1e-6);
}

TEST(Projection, PerspectiveKeepsPlanesPlanarAndInverts) {
    const Document box = model::makeBox({10, 20, 30});
    const Projection projection({{1, 1, 1}, {0, 0, 1}, Vec3{50, 60, 70}}, box);
    Document image = box;
    for (model::Vertex& vertex : image.vertices) {
        vertex.at = projection.toImage(vertex.at);
        EXPECT_TRUE(isNear(projection.toModel(vertex.at), box.at(vertex.id)));
    }
    EXPECT_TRUE(findDefects(image).empty());
    EXPECT_TRUE(refuses([&] { Projection({{1, 1, 1}, {0, 0, 1}, Vec3{5, 5, 5}}, box); }, "behind the eye"));
}

TEST(Segments, RunBetweenCrossingsAndAreMarkedOneByOne) {
    const Document cross = wires({{0, 0, 0}, {4, 0, 0}, {1, -1, 1}, {1, 3, 1}}, {{1, 2}, {3, 4}});
    const std::vector<Crossing> crossings = findCrossings(cross, Projection({}, cross));
    ASSERT_EQ(crossings.size(), 1);
    EXPECT_NEAR(crossings[0].fractions[0], 0.25, 1e-12);
    std::vector<model::Stretch> hidden{{e(1)}};
    setHidden(hidden, findSegments(cross, crossings, hidden)[0].stretch, false);
    const std::vector<Segment> segments = findSegments(cross, crossings, hidden);
    ASSERT_EQ(segments.size(), 4);
    EXPECT_FALSE(segments[0].hidden);
    EXPECT_TRUE(segments[1].hidden);
    EXPECT_FALSE(segments[2].hidden);
}

} // namespace knarr::drawing
