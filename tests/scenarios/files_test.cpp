#include "io/formats.hpp"
#include "scenarios/scenario.hpp"

#include <QCoreApplication>
#include <QDir>
#include <QProcess>
#include <QStandardPaths>
#include <QTest>

#include <csignal>

namespace knarr::test {
namespace {

using Keeping = Scenario;

qsizetype recoveryCopies() {
    return QDir(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/recovery")
        .entryList({"*.knarr"})
        .size();
}

} // namespace

TEST(Starting, WithoutOpenGlItSaysSoAndExits) {
    QProcess program;
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.insert("LIBGL_ALWAYS_SOFTWARE", "1");
    environment.insert("MESA_GL_VERSION_OVERRIDE", "2.1");
    program.setProcessEnvironment(environment);
    program.start(KNARR_PROGRAM, {});
    ASSERT_TRUE(program.waitForFinished(120'000));
    EXPECT_EQ(program.exitCode(), 2);
    EXPECT_TRUE(says(program.readAllStandardError().toStdString(), "needs OpenGL 3.3"));
}

// Not a test by itself: the next one runs it in a process of its own.
TEST_F(Keeping, DISABLED_DrawsAndIsKilled) {
    drawThrough({{0, 0, 100}, {100, 100, 100}});
    ASSERT_TRUE(QTest::qWaitFor([] { return recoveryCopies() == 1; }, 60'000));
    std::raise(SIGKILL);
}

TEST_F(Keeping, WorkThatWasNeverSavedIsRecoveredAfterAKill) {
    QProcess other;
    other.start(QCoreApplication::applicationFilePath(),
                {"--gtest_also_run_disabled_tests", "--gtest_filter=*DrawsAndIsKilled"});
    ASSERT_TRUE(other.waitForFinished(120'000));
    ASSERT_EQ(other.exitStatus(), QProcess::CrashExit);
    restart();
    EXPECT_TRUE(says(textOf("noticeText"), "unsaved work"));
    picture("recovery");
    clickButton("Recover");
    EXPECT_TRUE(isSolid(document(), 7, 1e6));
    EXPECT_TRUE(window->isWindowModified());
    EXPECT_EQ(recoveryCopies(), 1) << "it is still covered";
    answerQuestion("Discard");
    ASSERT_TRUE(window->close());
    restart();
    EXPECT_EQ(recoveryCopies(), 0);
}

TEST_F(Keeping, AFailedSaveSaysSoAndTheWorkStaysUnsaved) {
    std::filesystem::create_directory(folder / "gone");
    io::save(document(), folder / "gone/a.knarr");
    restart(folder / "gone/a.knarr");
    drawThrough({{0, 0, 100}, {100, 100, 100}});
    std::filesystem::remove_all(folder / "gone");
    press(Qt::Key_S, Qt::ControlModifier);
    EXPECT_TRUE(says(textOf("noticeText"), "a.knarr"));
    EXPECT_TRUE(window->isWindowModified());
    EXPECT_TRUE(isSolid(document(), 7, 1e6));
}

TEST_F(Keeping, ExportsAPictureAndDrawings) {
    answerFileDialog(folder / "cube.png");
    choose("export-picture");
    EXPECT_EQ(QImage(gui::fromPath(folder / "cube.png")).size(), image().size());
    clickButton("Front");
    answerFileDialog(folder / "front.svg");
    choose("export-view");
    const geometry::Box front = boundsOf(io::load(folder / "front.svg").document);
    EXPECT_TRUE(isNear(front.high - front.low, {100, 100, 0}, 1e-3));
    answerFileDialog(folder / "sheet.pdf");
    choose("export");
    EXPECT_TRUE(folder.read("sheet.pdf").starts_with("%PDF"));
}

} // namespace knarr::test
