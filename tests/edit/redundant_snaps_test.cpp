#include "actions/push_pull.hpp"
#include "solve/solve.hpp"
#include "support/checks.hpp"
#include "support/shapes.hpp"

namespace knarr::test {

TEST(RedundantSnaps, PushesOnASlopeAddNoneAndStillHoldTheirWalls) {
    Document roof = moved(model::makeBox({100, 60, 40}), {}, geometry::Rotation::about({1, 0, 0}, 0.5));
    for (model::Vertex& vertex : roof.vertices) {
        vertex.at.x += 0.2 * vertex.at.z;
    }
    const auto freedomOf = [](Document document) { return solve::solve(document).diagnosis.degreesOfFreedom; };
    for (std::size_t push = 0; push < 4; ++push) {
        const std::size_t before = freedomOf(roof);
        roof = actions::pushPull(roof, roof.faces.atRank(push).id, 10);
        EXPECT_LE(freedomOf(roof), before) << push;
    }
    ASSERT_TRUE(std::ranges::any_of(roof.constraints, &model::Constraint::isAutomatic));
    for (const model::Constraint& constraint : roof.constraints) {
        if (constraint.isAutomatic && constraint.type != model::ConstraintType::along) {
            Document without = roof;
            without.constraints.remove(constraint.id);
            EXPECT_GT(freedomOf(without), freedomOf(roof)) << constraint.name;
        }
    }
}

} // namespace knarr::test
