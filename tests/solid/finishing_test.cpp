#include "solid/solids.hpp"
#include "support/closed_forms.hpp"

namespace knarr::test {

TEST(Fillets, AllEdgesOfABoxGiveItsOffset) {
    forSeeds(4, [](Random& random) {
        const Vec3 size{random.between(20, 40), random.between(20, 40), random.between(20, 40)};
        const double radius = random.between(1, 9);
        Steps steps;
        std::string edges;
        const std::string box = steps.box({}, size);
        for (std::size_t edge = 0; edge < 12; ++edge) {
            Vec3 at = 0.5 * size;
            at[(edge + 1) % 3] *= edge / 3 % 2 == 0 ? 0 : 2;
            at[(edge + 2) % 3] *= edge < 6 ? 0 : 2;
            edges += (edges.empty() ? "" : ", ") + steps.point(at);
        }
        steps.add("fillet", box, radius, edges);
        const auto [a, b, c] = size - 2 * radius * Vec3{1, 1, 1};
        EXPECT_TRUE(hasTrueVolume(steps.document(), a * b * c + 2 * radius * (a * b + b * c + c * a) +
                                                        pi * radius * radius * (a + b + c + 4 * radius / 3)));
    });
}

TEST(Fillets, TheRootOfABossIsFilledByPappusRule) {
    Steps steps;
    const std::string body =
        steps.add("unite", steps.box({-20, -20, -5}, {20, 20, 0}), steps.rod({}, {0, 0, 1}, 6, 10));
    steps.add("fillet", body, 2, steps.point({6, 0, 0}));
    const double centroid = 6 + 2 * (10 - 3 * pi) / (12 - 3 * pi);
    EXPECT_TRUE(hasTrueVolume(steps.document(), 8000 + 360 * pi + 2 * pi * centroid * (4 - pi)));
}

TEST(Fillets, TwoMayUseUpTheFaceBetweenThem) {
    Steps steps;
    steps.add("fillet", steps.box({}, {30, 10, 5}), 5, steps.point({30, 0, 2}), steps.point({30, 10, 2}));
    EXPECT_TRUE(hasTrueVolume(steps.document(), 5 * (250 + 12.5 * pi)));
    EXPECT_EQ(builtForExport(steps.document()).faceCount(), 6);
}

TEST(Chamfers, RunOnAlongTangentEdges) {
    Steps steps;
    const std::string rounded = steps.add("fillet", steps.box({}, {30, 20, 10}), 5, steps.point({30, 0, 2}),
                                          steps.point({30, 20, 2}), steps.point({0, 0, 2}), steps.point({0, 20, 2}));
    steps.add("chamfer", rounded, 2, steps.point({15, 0, 10}));
    EXPECT_TRUE(hasTrueVolume(steps.document(), 10 * (500 + 25 * pi) - 2 * (60 + 2 * pi * (5 - 2.0 / 3))));
}

TEST(Shells, ACupIsOpenAndAClosedOneHasACavity) {
    Steps cup;
    cup.add("shell", cup.rod({}, {0, 0, 1}, 10, 20), 2, cup.point({0, 0, 20}));
    EXPECT_TRUE(hasTrueVolume(cup.document(), pi * (2000 - 64 * 18)));
    Steps closed;
    closed.add("shell", closed.box({}, {10, 10, 10}), 1);
    EXPECT_TRUE(hasTrueVolume(closed.document(), 1000 - 512));
}

TEST(Shells, AWallThatLeavesNoRoomIsRefused) {
    Steps steps;
    steps.add("shell", steps.box({}, {10, 10, 10}), 6, steps.point({5, 5, 10}));
    EXPECT_TRUE(says(builtForExport(steps.document()).problems.at(0).text, "too thick"));
}

TEST(Turning, ACircleGivesPartOfATorus) {
    forSeeds(4, [](Random& random) {
        const double degrees = random.between(20, 350);
        Steps steps;
        steps.add("revolve", steps.circle({10, 0, 0}, {0, 1, 0}, 3),
                  steps.add("line", "origin", steps.point({0, 0, 1})), degrees);
        EXPECT_TRUE(hasTrueVolume(steps.document(), 180 * pi * pi * degrees / 360, 1e-4));
    });
}

TEST(Drafts, ARectangleGivesAFrustum) {
    Steps steps;
    steps.add("extrude", steps.add("rectangle", "origin", 20, 20), 5, 0, 45);
    EXPECT_TRUE(hasTrueVolume(steps.document(), 5 * (400 + 200 + 100) / 3.0));
}

TEST(FinishedExamples, MatchTheirClosedForms) {
    for (const double factor : {1.0, 1.37}) {
        EXPECT_TRUE(
            hasTrueVolume(withValue(example("enclosure"), "length", 80 * factor), enclosureVolume(80 * factor)));
        EXPECT_TRUE(hasTrueVolume(withValue(example("pulley"), "diameter", 50 * factor), pulleyVolume(50 * factor)));
        EXPECT_TRUE(hasTrueVolume(withValue(example("bracket"), "width", 40 * factor), bracketVolume(40 * factor)));
    }
}

TEST(FinishedExamples, TheSampleOfVersionTwoOpensWhole) {
    const model::Document sample = io::load(KNARR_SOURCE_DIR "/tests/samples/version-2-enclosure.knarr").document;
    EXPECT_TRUE(hasTrueVolume(construct::drawnPartOf(sample), enclosureVolume(80)));
}

} // namespace knarr::test
