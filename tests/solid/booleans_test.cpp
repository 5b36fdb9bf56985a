#include "construct/authoring.hpp"
#include "model/shaping/primitives.hpp"
#include "solid/solids.hpp"

#include <bitset>

namespace knarr::test {
namespace {

/// A box or a rod with whole sizes in a small space, so that most pairs are flush or tangent somewhere.
std::function<std::string(Steps&)> anyPrimitive(Random& random) {
    const auto whole = [&](std::size_t count) { return static_cast<double>(random.below(count)); };
    const Vec3 at{whole(3), whole(3), whole(3)};
    const Vec3 size{2 + whole(3), 2 + whole(3), 2 + whole(3)};
    const Vec3 axis = random.chance(0.2) ? random.direction() : geometry::axisVector(random.below(3));
    if (random.chance(0.35)) {
        return [=](Steps& steps) { return steps.box(at - Vec3{1, 1, 1}, at + size); };
    }
    return [=](Steps& steps) { return steps.rod(at - 2 * axis, axis, size.x - 1, size.y + 2); };
}

} // namespace

TEST(Booleans, BoxesOnAGridMatchACountOfCells) {
    forSeeds(60, [](Random& random) {
        constexpr std::size_t side = 5;
        std::bitset<side * side * side> cells;
        Steps steps;
        std::string body;
        for (int piece = 0; piece < 6; ++piece) {
            Vec3 low;
            Vec3 high;
            for (std::size_t axis = 0; axis < 3; ++axis) {
                const std::size_t first = random.below(side - 1);
                low[axis] = static_cast<double>(first);
                high[axis] = static_cast<double>(first + 1 + random.below(side - first));
            }
            decltype(cells) inside;
            for (std::size_t cell = 0; cell < inside.size(); ++cell) {
                const std::array place{cell % side, cell / side % side, cell / side / side};
                inside[cell] = std::ranges::all_of(std::array<std::size_t, 3>{0, 1, 2}, [&](std::size_t axis) {
                    return low[axis] <= static_cast<double>(place[axis]) &&
                           static_cast<double>(place[axis]) < high[axis];
                });
            }
            const bool cuts = (cells & ~inside).any() && random.chance(0.5);
            cells = cuts ? cells & ~inside : cells | inside;
            body = body.empty() ? steps.box(low, high)
                                : steps.add(cuts ? "subtract" : "unite", body, steps.box(low, high));
        }
        EXPECT_TRUE(hasTrueVolume(steps.document(), static_cast<double>(cells.count()), 1e-12));
    });
}

TEST(Booleans, VolumesAddUpWhereFacesAreFlushOrTangent) {
    forSeeds(40, [](Random& random) {
        const std::array pair{anyPrimitive(random), anyPrimitive(random)};
        const auto combined = [&](const char* operation) {
            Steps steps;
            steps.add(operation, pair[0](steps), pair[1](steps));
            return steps.document();
        };
        const auto alone = [&](std::size_t which) {
            Steps steps;
            pair.at(which)(steps);
            return builtForExport(steps.document()).volume();
        };
        const double shared = builtForExport(combined("intersect")).volume();
        EXPECT_TRUE(hasTrueVolume(combined("unite"), alone(0) + alone(1) - shared, 5e-4));
        if (alone(0) - shared > 0.05 * alone(0)) {
            EXPECT_TRUE(hasTrueVolume(combined("subtract"), alone(0) - shared, 2e-3));
        }
    });
}

TEST(Booleans, CrossingRodsShareSteinmetzsSolid) {
    Steps steps;
    steps.add("intersect", steps.rod({-9, 0, 0}, {1, 0, 0}, 5, 18), steps.rod({0, -9, 0}, {0, 1, 0}, 5, 18));
    EXPECT_TRUE(hasTrueVolume(steps.document(), 16 * 125 / 3.0, 1e-4));
}

TEST(Booleans, FacesOnOneSurfaceAreJoined) {
    Steps steps;
    steps.add("unite", steps.rod({}, {0, 0, 1}, 5, 10), steps.rod({0, 0, 16}, {0, 0, -1}, 5, 6));
    EXPECT_EQ(builtForExport(steps.document()).faceCount(), 3);
}

TEST(Booleans, AStepThatFailsSaysWhyAndLeavesTheRest) {
    Steps steps;
    steps.add("push_in", steps.circle({10, 10, 10}, {0, 0, 1}, 2), 4);
    steps.add("push_in", steps.circle({90, 10, 10}, {0, 0, 1}, 2), 4);
    const construct::Built built = builtForExport(steps.document({}, model::makeBox({20, 20, 10})));
    ASSERT_EQ(built.problems.size(), 1);
    EXPECT_TRUE(says(built.problems[0].text, "no material"));
    EXPECT_NEAR(built.problems[0].place.value().x, 90, 2.1);
    EXPECT_NEAR(built.volume(), 4000 - 16 * pi, 1e-3);
}

TEST(LastingNames, SurviveAChangeOfDimensions) {
    const model::Document enclosure = example("enclosure");
    const auto namesOf = [](const model::Document& drawn) {
        const construct::Built built = builtForExport(drawn);
        std::set<std::pair<std::string, model::FaceId>> names;
        for (const model::Face& face : built.solid.faces) {
            names.emplace(built.surfaceOf(face.id).name, built.surfaceOf(face.id).drawnFace);
        }
        return names;
    };
    const auto names = namesOf(enclosure);
    EXPECT_GT(names.size(), 30);
    forSeeds(8, [&](Random& random) {
        model::Document changed = enclosure;
        for (const auto& [name, low, high] : {std::tuple{"length", 40, 150}, {"width", 30, 90}, {"height", 28, 60}}) {
            changed = withValue(changed, name, random.between(low, high));
        }
        EXPECT_EQ(namesOf(withValue(changed, "corner", random.between(3.8, 4.5))), names);
    });
}

TEST(TrueCurves, VersionOneKeepsItsFacetsUntilItIsTold) {
    model::Document flange = example("flange");
    const double faceted = builtForExport(flange).volume();
    EXPECT_GT(makeCurvesTrue(flange.recipe), 0);
    const double depth = boundsOf(flange).high.z - boundsOf(flange).low.z;
    EXPECT_NEAR(faceted - builtForExport(flange).volume(), 6 * depth * 9 * (pi - 12 * std::sin(pi / 12)), 1e-3);
}

} // namespace knarr::test
