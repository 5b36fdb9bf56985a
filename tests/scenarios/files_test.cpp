#include "io/formats.hpp"
#include "model/shaping/primitives.hpp"
#include "scenarios/scenario.hpp"

#include <QCoreApplication>
#include <QDir>
#include <QProcess>
#include <QStandardPaths>

#include <csignal>

namespace knarr::test {
namespace {

using Keeping = Scenario;

QFileInfoList recoveryFiles(const QString& pattern) {
    return QDir(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/recovery")
        .entryInfoList({pattern});
}

qsizetype recoveryCopies() {
    return recoveryFiles("*.knarr").size();
}

void drawAndCrashElsewhere(const std::string& file = "") {
    QProcess other;
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.insert("KNARR_CRASH_WITH", gui::toQt(file));
    other.setProcessEnvironment(environment);
    other.start(QCoreApplication::applicationFilePath(),
                {"--gtest_also_run_disabled_tests", "--gtest_filter=*DrawsAndIsKilled"});
    ASSERT_TRUE(other.waitForFinished(-1));
    ASSERT_EQ(other.exitStatus(), QProcess::CrashExit);
}

} // namespace

TEST(Starting, WithoutOpenGlItSaysSoAndExits) {
    QProcess program;
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.insert("LIBGL_ALWAYS_SOFTWARE", "1");
    environment.insert("MESA_GL_VERSION_OVERRIDE", "2.1");
    program.setProcessEnvironment(environment);
    program.start(KNARR_PROGRAM, {});
    ASSERT_TRUE(program.waitForFinished(-1));
    EXPECT_EQ(program.exitCode(), 2);
    EXPECT_TRUE(says(program.readAllStandardError().toStdString(), "needs OpenGL 3.3"));
}

// Not a test by itself: others run it in a process of its own.
TEST_F(Keeping, DISABLED_DrawsAndIsKilled) {
    if (const QString file = qEnvironmentVariable("KNARR_CRASH_WITH"); !file.isEmpty()) {
        restart(gui::toPath(file));
    }
    drawThrough({{0, 0, 100}, {100, 100, 100}});
    // The fingerprint is written last.
    waitUntil([&] {
        return !recoveryFiles("*.fingerprint").isEmpty() &&
               io::load(gui::toPath(recoveryFiles("*.knarr").front().filePath())).document == document();
    });
    std::raise(SIGKILL);
}

TEST_F(Keeping, WorkThatWasNeverSavedIsRecoveredAfterAKill) {
    drawAndCrashElsewhere();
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

TEST_F(Keeping, RecoveredWorkAsksOnlyIfItsFileChangedMeanwhile) {
    const Document cube = document();
    for (const bool changes : {false, true}) {
        io::save(cube, folder / "a.knarr");
        drawAndCrashElsewhere(folder / "a.knarr");
        if (changes) {
            io::save(lBlock(), folder / "a.knarr");
            answerQuestion("Replace");
        }
        restart();
        clickButton("Recover");
        choose("save");
        EXPECT_TRUE(isSolid(io::load(folder / "a.knarr").document, 7, 1e6));
    }
}

TEST_F(Keeping, SavingAsksBeforeItReplacesWhatAnotherProgramWrote) {
    startWith(document());
    const std::string path = folder / "model.knarr";
    drawThrough({{0, 0, 100}, {100, 100, 100}});
    // Of the same size and date, so that only its contents tell.
    const std::filesystem::file_time_type date = std::filesystem::last_write_time(path);
    std::string theirs = folder.read("model.knarr");
    theirs.replace(theirs.find("100"), 3, "101");
    folder.write("model.knarr", theirs);
    std::filesystem::last_write_time(path, date);

    answerQuestion("Cancel");
    choose("save");
    answerQuestion("Save");
    answerQuestion("Cancel");
    EXPECT_FALSE(window->close());
    EXPECT_EQ(folder.read("model.knarr"), theirs);
    EXPECT_TRUE(window->isWindowModified());

    answerQuestion("Replace");
    choose("save");
    EXPECT_TRUE(isSolid(io::load(path).document, 7, 1e6));
    EXPECT_FALSE(window->isWindowModified());

    folder.write("model.knarr", theirs);
    answerQuestion("Save as");
    answerFileDialog(folder / "mine");
    choose("save");
    EXPECT_EQ(folder.read("model.knarr"), theirs);
    EXPECT_TRUE(isSolid(io::load(folder / "mine.knarr").document, 7, 1e6));
}

TEST_F(Keeping, SavingDoesNotAskAboutItsOwnSaveATouchOrADeletion) {
    startWith(document());
    const std::string path = folder / "model.knarr";
    drawThrough({{0, 0, 100}, {100, 100, 100}});
    choose("save");
    std::filesystem::last_write_time(path, std::filesystem::last_write_time(path) + std::chrono::hours(1));
    choose("undo");
    choose("save");
    EXPECT_TRUE(isSolid(io::load(path).document, 6, 1e6));
    std::filesystem::remove(path);
    choose("save");
    EXPECT_TRUE(isSolid(io::load(path).document, 6, 1e6));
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

TEST_F(Keeping, ANamedBodyIsReportedAndExportedByItsName) {
    startWith(together(model::makeBox({40, 30, 10}), moved(model::makeBox({10, 10, 10}), {5, 5, 10})));
    press(Qt::Key_Space);
    click(Vec3{10, 10, 20});
    choose("name-body");
    enter("knob");
    choose("mass");
    enter("oak");
    EXPECT_TRUE(says(editor().messages.notice()->text, "Body 1: 12000 mm³. knob: 1000 mm³."));
    picture("named-body");
    answerFileDialog(folder / "both.obj");
    choose("export");
    EXPECT_TRUE(says(folder.read("both.obj"), "\no knob\n"));
    EXPECT_EQ(editor().messages.notice()->tone, edit::Notice::Tone::success);
}

} // namespace knarr::test
