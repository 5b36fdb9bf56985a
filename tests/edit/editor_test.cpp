#include "edit/editor.hpp"

#include "model/editing.hpp"
#include "pointing/snapping.hpp"
#include "support/checks.hpp"
#include "support/shapes.hpp"
#include "tools/tools.hpp"

#include <latch>

namespace knarr::edit {

using namespace test;

TEST(Camera, RaysAndPixelsAgreeInParallelAndPerspective) {
    forSeeds(20, [](Random& random) {
        scene::Camera camera;
        camera.lookFrom(random.direction(), random.direction());
        camera.setPerspective(random.chance(0.5) ? 0.4 : 0);
        const Vec3 point = random.point(50);
        EXPECT_TRUE(isNear(camera.atDepthOf(point, camera.toScreen(point)), point));
        const Vec3 direction = unit(camera.right() + 0.5 * random.direction());
        EXPECT_TRUE(
            isNear(camera.nearestOnLine(point - 9 * direction, direction, camera.toScreen(point)).value(), point));
    });
}

TEST(History, ANewStepDropsTheRedoStepsAndKnowsWhatIsSaved) {
    History history(lBlock());
    history.record({}, "Clear");
    EXPECT_TRUE(history.isModified());
    history.undo();
    EXPECT_FALSE(history.isModified());
    EXPECT_EQ(history.redoName(), "Clear");
    history.record(withoutFaces(lBlock()), "Strip");
    EXPECT_EQ(history.redoName(), "");
    EXPECT_EQ(history.undoName(), "Strip");
}

TEST(Directions, FromAnEdgeTheyRunAlongItAndAcrossEachFace) {
    const geometry::Rotation turn = geometry::Rotation::about({1, 2, 3}, 1);
    const Document box = moved(model::makeBox({1, 1, 1}), {}, turn);
    const std::vector<actions::Guide> guides = actions::guidesFrom(box, {}, *findEdge(box, v(1), v(2)));
    ASSERT_EQ(guides.size(), 6) << "its own three, then the axes";
    EXPECT_NEAR(std::abs(dot(guides[0].direction, turn({1, 0, 0}))), 1, 1e-9);
    EXPECT_NEAR(std::abs(dot(guides[1].direction, turn({0, 1, 0}))), 1, 1e-9);
    EXPECT_NEAR(std::abs(dot(guides[2].direction, turn({0, 0, 1}))), 1, 1e-9);
}

TEST(Directions, ALoneEdgeIsMadeUpToThreeAtRightAngles) {
    const std::vector<actions::Guide> guides = actions::guidesFrom(wires({{0, 0, 0}, {1, 2, 3}}, {{1, 2}}), {}, v(2));
    EXPECT_NEAR(std::abs(dot(guides[0].direction, cross(guides[1].direction, guides[2].direction))), 1, 1e-9);
    EXPECT_TRUE(actions::guidesFrom(lBlock(), {.directions = actions::Directions::off}, v(1)).empty());
}

TEST(Editor, AnEditCancelsAJobWithoutWaitingAndDropsItsResult) {
    std::latch release(1);
    std::latch ended(1);
    bool wasToldToStop = false;
    bool delivered = false;
    Editor editor{tools::makeLineTool};
    editor.job().start("Waiting", [&](const std::stop_token& stop) {
        release.wait();
        wasToldToStop = stop.stop_requested();
        ended.count_down();
        return [&] { delivered = true; };
    });
    EXPECT_TRUE(editor.job().isRunning());
    editor.commit(lBlock(), "Edit");
    EXPECT_FALSE(editor.job().isRunning());
    release.count_down();
    ended.wait();
    // The edit has started an analysis, which ends when it will.
    while (editor.isWorking()) {
        editor.poll();
        std::this_thread::yield();
    }
    EXPECT_FALSE(editor.poll());
    EXPECT_TRUE(wasToldToStop);
    EXPECT_FALSE(delivered);
}

TEST(Editor, AfterEditsInQuickSuccessionOnlyTheLastIsAnalysed) {
    Editor editor{tools::makeLineTool};
    Document warped = lBlock();
    warped.vertices.atRank(0).at.z -= 1;
    for (int round = 0; round < 20; ++round) {
        editor.commit(lBlock(), "Sound");
        editor.commit(warped, "Warped");
    }
    editor.undo();
    while (editor.isWorking()) {
        editor.poll();
        std::this_thread::yield();
    }
    EXPECT_TRUE(editor.analysis()->defects.empty());
}

TEST(Overlay, LabelsDoNotOverlap) {
    const scene::Camera camera;
    scene::Overlay overlay(camera);
    EXPECT_TRUE(overlay.label({100, 100}, "first", scene::Ink::text));
    EXPECT_FALSE(overlay.label({110, 105}, "second", scene::Ink::text));
    EXPECT_TRUE(overlay.labelNear({100, 100}, "second", scene::Ink::text));
}

} // namespace knarr::edit
