#include "geometry/plane.hpp"
#include "geometry/segment.hpp"
#include "geometry/triangulate.hpp"
#include "model/shaping/primitives.hpp"
#include "support/checks.hpp"

namespace knarr::geometry {

using test::forSeeds;
using test::Random;

TEST(BoxTree, FindsWhatAScanFinds) {
    forSeeds(20, [](Random& random) {
        std::vector<Box> boxes(random.below(200));
        for (Box& box : boxes) {
            box = boxAround({random.point(10)}).grown(random.between(0, 2));
        }
        const Box query = boxAround({random.point(10), random.point(10)});
        std::vector<bool> found(boxes.size());
        BoxTree(boxes).forEachOverlap(query, [&](std::size_t i) { found[i] = true; });
        for (std::size_t i = 0; i < boxes.size(); ++i) {
            EXPECT_EQ(found[i], boxes[i].overlaps(query));
        }
    });
}

TEST(Segments, DistanceIsNeverBeatenBySampling) {
    forSeeds(100, [](Random& random) {
        const std::array p{random.point(1), random.point(1), random.point(1), random.point(1)};
        double sampled = infinity;
        for (int i = 0; i <= 200; ++i) {
            sampled = std::min(sampled, distanceToSegment(mix(p[0], p[1], i / 200.0), p[2], p[3]));
        }
        const double exact = distanceBetweenSegments(p[0], p[1], p[2], p[3]);
        EXPECT_LE(exact, sampled + 1e-12);
        EXPECT_GE(exact, sampled - 0.01);
    });
}

TEST(PlaneFit, IsSurerAmongItsPointsThanFarFromThem) {
    PlaneFit fit;
    for (const Vec2 corner : model::regularPolygon(4, 1)) {
        fit.add({corner.x + 1e6, corner.y, 7}, 0.1);
    }
    fit.update({0, 1, -1});
    EXPECT_TRUE(test::isNear(fit.plane().normal, {0, 0, -1}));
    EXPECT_NEAR(fit.slackAt({1e6, 0, 7}), 0.05, 1e-9);
    EXPECT_NEAR(fit.slackAt({1e6 + 10, 0, 7}), 0.1 * std::sqrt(0.25 + 50), 1e-6);
}

TEST(Region, LeavesOutItsHolesWhetherIndexedOrNot) {
    for (const std::size_t sides : {6U, 200U}) {
        const Region ring(std::array{model::regularPolygon(sides, 10), model::regularPolygon(sides, 4)});
        EXPECT_TRUE(ring.contains({6, 0.1}));
        EXPECT_FALSE(ring.contains({1, 0}));
        EXPECT_FALSE(ring.contains({-11, 0}));
        EXPECT_FALSE(ring.touchesItself(1e-6));
    }
    EXPECT_TRUE(Region(Polygon{{0, 0}, {1, 1}, {1, 0}, {0, 1}}).touchesItself(1e-6));
}

TEST(Triangulate, TilesConcavePolygonsWithHolesInTheirOwnWinding) {
    forSeeds(30, [](Random& random) {
        std::vector<Polygon> loops{model::regularPolygon(5 + random.below(40), 10),
                                   model::regularPolygon(3 + random.below(9), 2)};
        for (Vec2& corner : loops[0]) {
            corner = random.between(0.5, 1) * corner;
        }
        std::ranges::reverse(loops[random.below(2)]);
        Polygon all = loops[0];
        all.insert(all.end(), loops[1].begin(), loops[1].end());
        double area = 0;
        const auto triangles = triangulate(loops);
        for (const auto& [a, b, c] : triangles) {
            area += signedArea(Polygon{all[a], all[b], all[c]});
        }
        EXPECT_EQ(triangles.size(), all.size());
        EXPECT_NEAR(area, signedArea(loops[0]) + signedArea(loops[1]), 1e-9);
    });
}

} // namespace knarr::geometry
