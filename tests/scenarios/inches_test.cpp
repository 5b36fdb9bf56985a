#include "io/formats.hpp"
#include "scenarios/scenario.hpp"

#include <QDir>
#include <QMenu>
#include <QProcess>
#include <QStandardPaths>
#include <QTableView>
#include <QTest>

namespace knarr::test {
namespace {

class Inches : public Scenario {
protected:
    void addParameter(const std::string& text) {
        clickButton("+ Parameter");
        enter(text);
    }

    void dimensionEdge(std::size_t from, std::size_t to, const std::string& text) {
        press(Qt::Key_F);
        press(Qt::Key_Space);
        click(mix(document().at(v(from)), document().at(v(to)), 0.4));
        press(Qt::Key_D);
        enter(text);
    }

    QModelIndex cellOf(const QString& name) {
        const QAbstractItemModel& rows = *widget<QTableView>("values").model();
        return rows.match(rows.index(0, 0), Qt::DisplayRole, name, 1, Qt::MatchFixedString | Qt::MatchCaseSensitive)
            .at(0)
            .siblingAtColumn(1);
    }

    std::string shownFor(const QString& name) { return cellOf(name).data().toString().toStdString(); }

    void setInPane(const QString& name, const std::string& text) {
        auto& table = widget<QTableView>("values");
        clickOn(*table.viewport(), table.visualRect(cellOf(name)).center());
        press(Qt::Key_F2);
        enter(text);
    }

    double trueVolume() {
        construct::Evaluator evaluator;
        return build(document(), evaluator).volume();
    }

    const Document& solid() { return editor().built()->solid; }
};

} // namespace

TEST_F(Inches, ABoardWithFractionsAParameterAndAFormulaHasTheRightVolumeAndAnInchPdf) {
    choose("unit-in");
    choose("fractions");
    EXPECT_TRUE(isSolid(solid(), 6, std::pow(100 / 25.4, 3), 1e-12));
    addParameter("W = 1'-0\"");
    addParameter("t = 3/4");
    dimensionEdge(1, 2, "span = W-2*t+1/2");
    dimensionEdge(2, 3, "depth = 5-1/4\"");
    dimensionEdge(1, 5, "thick = t");
    ASSERT_TRUE(isSolid(solid(), 6, 11 * 5.25 * 0.75, 1e-9));

    press(Qt::Key_F);
    const Vec3 middle = document().at(v(5)) + Vec3{3, 2, 0};
    press(Qt::Key_A);
    click(middle);
    enter("30deg");
    EXPECT_TRUE(says(textOf("promptProblem"), "is an angle, where a length is needed"));
    picture("inches-refused");
    press(Qt::Key_A, Qt::ControlModifier);
    enter("1 1/2");
    press(Qt::Key_P);
    drag(middle + Vec3{0.3, 0, 0}, middle + Vec3{0.3, 0, -2});
    const double bore = 0.75 * 0.75 * geometry::pi;
    ASSERT_NEAR(trueVolume(), (11 * 5.25 - bore) * 0.75, 1e-5);
    EXPECT_EQ(shownFor("t"), "3/4 in");
    EXPECT_EQ(shownFor("diameter1"), "1 1/2 in");
    EXPECT_EQ(shownFor("from_front1"), "2 in");
    EXPECT_TRUE(labelWith("Ø 1 1/2"));
    press(Qt::Key_Space);
    picture("inches");

    setInPane("t", "5/8");
    const double volume = (11.25 * 5.25 - bore) * 0.625;
    ASSERT_NEAR(trueVolume(), volume, 1e-5);

    answerFileDialog(folder / "board.pdf");
    choose("export");
    QProcess reader;
    reader.start("pdftotext", {"-raw", gui::toQt(folder / "board.pdf"), "-"});
    ASSERT_TRUE(reader.waitForFinished(-1));
    const std::string sheet = reader.readAllStandardOutput().simplified().toStdString();
    for (const char* words : {"Dimensions in inches", "span = 11 1/4", "5 1/4", "t = 5/8 in", "Ø1 1/2 through"}) {
        EXPECT_TRUE(says(sheet, words));
    }

    answerFileDialog(folder / "board.knarr");
    choose("save");
    const Document saved = document();
    choose("unit-mm");
    EXPECT_NEAR(trueVolume() / std::pow(25.4, 3), volume, 1e-5);
    EXPECT_EQ(shownFor("span"), "ƒ 285.75 mm");
    EXPECT_EQ(cellOf("span").siblingAtColumn(2).data(), "W-2*t+12.7");
    picture("inches-converted");
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(document(), saved);
    restart(folder / "board.knarr");
    EXPECT_EQ(document(), saved);
}

TEST_F(Inches, AParameterOfUnknownKindIsPointedOutAndItsKindCanBeChosen) {
    addParameter("t = 19.05");
    addParameter("n = 4");
    auto& table = widget<QTableView>("values");
    Q_EMIT table.customContextMenuRequested(table.visualRect(cellOf("n")).center());
    auto& menu = widget<QMenu>("kinds");
    QTest::mouseClick(&menu, Qt::LeftButton, {}, menu.actionGeometry(menu.actions().at(2)).center());
    window->activateWindow();
    ASSERT_TRUE(QTest::qWaitForWindowActive(window.get()));
    EXPECT_EQ(document().parameters.at(1).quantity, model::Quantity::count);
    choose("unit-in");
    EXPECT_TRUE(says(textOf("noticeText"), "not converted: t."));
    picture("inches-guess");
    clickButton("t is a length");
    EXPECT_EQ(shownFor("t"), "0.75 in");
    EXPECT_EQ(shownFor("n"), "4");
}

TEST_F(Inches, UnsavedWorkIsRecoveredInItsUnit) {
    addParameter("t = 3/4in");
    choose("unit-in");
    choose("fractions");
    const Document unsaved = document();
    // A copy of the autosave under another name is what a crash leaves behind.
    const QDir autosaves(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/recovery");
    ASSERT_TRUE(QTest::qWaitFor(
        [&] {
            const QFileInfoList copies = autosaves.entryInfoList({"*.knarr"}, QDir::Files);
            return !copies.empty() && io::load(gui::toPath(copies[0].filePath())).document.fractions &&
                   QFile::copy(copies[0].filePath(), autosaves.filePath("crashed.knarr"));
        },
        120'000));
    restart();
    clickButton("Recover");
    EXPECT_EQ(document(), unsaved);
    EXPECT_EQ(shownFor("t"), "3/4 in");
}

} // namespace knarr::test
