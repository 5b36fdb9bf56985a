#include "io/formats.hpp"
#include "model/editing.hpp"
#include "scenarios/scenario.hpp"

#include <QApplication>
#include <QDial>
#include <QDropEvent>
#include <QMenu>
#include <QMimeData>
#include <QTest>

#include <random>

namespace knarr::test {

using Workbench = Scenario;

TEST_F(Workbench, TheCommandSearchFindsByTitleOrHelpAndRuns) {
    press(Qt::Key_K, Qt::ControlModifier);
    picture("search");
    enter("extrude");
    EXPECT_EQ(editor().tool().id(), "push-pull");
    press(Qt::Key_K, Qt::ControlModifier);
    enter("no such thing");
    EXPECT_TRUE(widget("commandSearch").isVisible());
    press(Qt::Key_Escape);
    press(Qt::Key_E);
    EXPECT_EQ(editor().tool().id(), "erase");
}

TEST_F(Workbench, NoTwoCommandsShareAnIdOrAKeyAndEachToolHasHelp) {
    std::set<std::string> seen;
    for (const commands::Command& command : window->workspace().commands) {
        EXPECT_TRUE(seen.insert(command.id).second) << command.id;
        for (const QString& keys : gui::toQt(command.shortcut).split("; ", Qt::SkipEmptyParts)) {
            EXPECT_TRUE(seen.insert("key " + keys.toStdString()).second) << command.id;
        }
        if (command.checked && !command.shortcut.empty() && command.id != "split" && command.id != "lock") {
            choose(command.id);
            EXPECT_TRUE(textOf("helpText").starts_with("▾")) << command.id;
        }
    }
}

TEST_F(Workbench, AnEdgeStartsInOnePaneOfASplitViewAndEndsInTheOther) {
    choose("split");
    editor().panes.activate(0);
    click(Vec3{100, 0, 0});
    editor().panes.activate(1);
    EXPECT_TRUE(isNear(editor().camera().towardEye(), {0, 0, 1}));
    click(Vec3{100, 100, 100});
    press(Qt::Key_Escape);
    EXPECT_TRUE(isSolid(document(), 7, 1e6));
    choose("shrink");
    choose("dark");
    picture("split");
    choose("split");
    EXPECT_FALSE(widget("image1").isVisible());
}

TEST_F(Workbench, QuarterTurnsAndDialsTurnTheView) {
    clickButton("Front");
    press(Qt::Key_Left, Qt::AltModifier);
    EXPECT_TRUE(isNear(editor().camera().towardEye(), {1, 0, 0}));
    press(Qt::Key_Down, Qt::AltModifier);
    EXPECT_TRUE(isNear(editor().camera().towardEye(), {0, 0, 1}));
    choose("pane-dials");
    const Vec3 up = editor().camera().up();
    clickOn(widget("dialRoll"), QPoint(5, 27));
    EXPECT_NEAR(angleBetween(up, editor().camera().up()), geometry::pi / 2, 0.05);
    clickOn(widget("dialShrinkfaces"), QPoint(27, 5));
    EXPECT_NEAR(editor().settings.faceShrink, 0.4, 0.02);
    picture("dials");
}

TEST_F(Workbench, OnX11AWheelGoesByItsAngleWhateverPixelsTheDriverClaims) {
    const auto panOf = [&](QPoint pixels, QPoint angle) {
        const Vec2 before = pixelOf({});
        const QPointF at = widget("image0").mapTo(window.get(), QPointF(100, 300));
        QWheelEvent event(at, window->mapToGlobal(at), pixels, angle, {}, Qt::ShiftModifier, Qt::NoScrollPhase, false);
        QApplication::sendEvent(window->windowHandle(), &event);
        return (pixelOf({}) - before).y;
    };
    EXPECT_NEAR(panOf({}, {0, 120}), 48, 1e-6);
    EXPECT_NEAR(panOf({0, 7}, {}), 7, 1e-6);
    EXPECT_NEAR(panOf({0, 7}, {0, 120}), QGuiApplication::platformName() == "xcb" ? 48 : 7, 1e-6);
}

TEST_F(Workbench, RemembersTheLayoutTheThemeAndRecentFiles) {
    io::save(prism({{0, 0}, {4, 0}, {0, 3}}, 2), folder / "wedge.obj");
    QMimeData data;
    data.setUrls({QUrl::fromLocalFile(gui::fromPath(folder / "wedge.obj"))});
    QDragEnterEvent enter({600, 400}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QDropEvent drop({600, 400}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(window->windowHandle(), &enter);
    QApplication::sendEvent(window->windowHandle(), &drop);
    waitUntil([&] { return window->windowTitle().startsWith("wedge.obj"); });
    settle();
    EXPECT_TRUE(isSolid(document(), 5, 12));
    choose("dark");
    choose("unit-in");
    choose("pane-help");
    EXPECT_TRUE(widget("HelpPane").isVisible()) << "it had made way for the model";
    choose("pane-help");
    answerQuestion("Discard");
    ASSERT_TRUE(window->close());
    restart();
    EXPECT_LT(image().pixelColor(5, image().height() - 5).lightness(), 90);
    EXPECT_EQ(document().units, model::Unit::inch);
    EXPECT_FALSE(widget("HelpPane").isVisible());
    choose("reset-layout");
    EXPECT_TRUE(widget("HelpPane").isVisible());
    auto& recent = widget<QMenu>("recent");
    recent.popup(window->mapToGlobal(QPoint()));
    QTest::mouseClick(&recent, Qt::LeftButton, {}, recent.actionGeometry(recent.actions().front()).center());
    settle();
    EXPECT_TRUE(isSolid(document(), 5, 12));
}

TEST_F(Workbench, EveryExampleOpensSolvedAndValid) {
    int examples = 0;
    for (const commands::Command& command : window->workspace().commands) {
        if (command.id.starts_with("example-")) {
            choose(command.id);
            EXPECT_TRUE(editor().analysis()->satisfied && editor().analysis()->defects.empty()) << command.id;
            EXPECT_FALSE(ranges::drivingNames(document()).empty()) << command.id;
            picture(command.id);
            ++examples;
        }
    }
    EXPECT_EQ(examples, 12);
}

// Runs at 100, 150 and 200% scaling.
TEST_F(Workbench, WhatIsDrawnUnderThePointerIsWhatIsPicked) {
    EXPECT_EQ(window->devicePixelRatioF(), qEnvironmentVariable("QT_SCALE_FACTOR", "1").toDouble());
    press(Qt::Key_Space);
    const QImage shown = image();
    const double ratio = window->devicePixelRatioF();
    // The edge is found in the picture, not through the camera.
    const int row = static_cast<int>(ratio * pixelOf({100, 100, 30}).y);
    int column = shown.width() - 1;
    while (column > 0 && shown.pixelColor(column, row).lightness() > 120) {
        --column;
    }
    const Vec2 seen{column / ratio, row / ratio};
    EXPECT_NEAR(seen.x, pixelOf({100, 100, 30}).x, 1.5);
    click(seen + Vec2{3, 0});
    EXPECT_EQ(editor().selection(), actions::Items{findEdge(document(), v(3), v(7)).value()});
    click(seen + Vec2{16, 0});
    EXPECT_TRUE(editor().selection().empty());
    picture("scaled");
}

TEST_F(Workbench, RandomActionsKeepTheDocumentSoundAndUndoToTheStart) {
    std::vector<std::string> ids;
    for (const commands::Command& command : window->workspace().commands) {
        if (!command.menu.starts_with("File") && command.menu != "Help" && command.menu != "View/Panes" &&
            command.id != "solid-faceted-sphere" && command.id != "photo" && command.id != "text" &&
            command.id != "place-outline") {
            ids.push_back(command.id);
        }
    }
    const std::vector<std::string> texts{"5", "30", "0", "-12", "20;10", "1;2;3", "1e9", "ref", "3/0", "2"};
    constexpr std::array keys{Qt::Key_L,      Qt::Key_R,      Qt::Key_P,    Qt::Key_A, Qt::Key_P,
                              Qt::Key_E,      Qt::Key_Space,  Qt::Key_D,    Qt::Key_I, Qt::Key_Up,
                              Qt::Key_Return, Qt::Key_Escape, Qt::Key_Right};
    const int seeds = std::max(2, qEnvironmentVariableIntValue("KNARR_SEEDS"));
    for (int seed = 1; seed <= seeds; ++seed) {
        restart();
        const Document start = document();
        std::mt19937 random(static_cast<unsigned>(seed));
        const auto place = [&] {
            const Vec2 size = editor().camera().paneSize();
            const auto anyVertex = [&] { return document().vertices.atRank(random() % document().vertices.size()).at; };
            const Vec2 at = document().vertices.empty() || random() % 5 == 0
                                ? Vec2{1.0 * (random() % 800), 1.0 * (random() % 800)}
                                : pixelOf(mix(anyVertex(), anyVertex(), (random() % 3) / 4.0));
            return Vec2{std::clamp(at.x, 5.0, size.x - 5), std::clamp(at.y, 110.0, size.y - 5)};
        };
        std::size_t edits = 0;
        for (int step = 0; step < 200; ++step) {
            const edit::Snapshot before = editor().history().current();
            switch (random() % 8) {
            case 0:
                window->workspace().run(ids[random() % ids.size()]);
                settle();
                break;
            case 1:
            case 2: press(keys.at(random() % keys.size())); break;
            case 3: drag(place(), place(), {}, Qt::LeftButton, 2); break;
            case 4:
                if (editor().messages.prompt() || !editor().tool().typedQuantity().empty()) {
                    enter(texts[random() % texts.size()]);
                }
                break;
            default: click(place(), random() % 6 == 0 ? Qt::ShiftModifier : Qt::NoModifier);
            }
            edits += before != editor().history().current() ? 1 : 0;
            SCOPED_TRACE("seed " + std::to_string(seed) + ", step " + std::to_string(step) + ", after " +
                         std::string(editor().history().undoName()));
            ASSERT_NO_THROW(checkStructure(document()));
            ASSERT_FALSE(says(textOf("noticeText"), "Internal error")) << textOf("noticeText");
        }
        EXPECT_GT(edits, 10);
        io::save(document(), folder / "random.knarr");
        EXPECT_EQ(io::load(folder / "random.knarr").document, document()) << "seed " << seed;
        while (!editor().history().undoName().empty()) {
            window->workspace().run("undo");
        }
        EXPECT_EQ(document(), start);
    }
}

} // namespace knarr::test
