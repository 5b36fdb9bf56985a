#include "scenarios/scenario.hpp"
#include "support/checks.hpp"

#include <QComboBox>
#include <QLabel>
#include <QTest>

namespace knarr::test {
namespace {

class Printing : public Scenario {
protected:
    /// Sets the lists of the dialog, by name, and goes on.
    void answerOptions(const std::map<QString, QString>& choices) {
        onDialog([choices](QWidget& dialog) {
            for (const auto& [name, choice] : choices) {
                auto* box = dialog.findChild<QComboBox*>(name);
                box->isEditable() ? box->setEditText(choice)
                                  : box->setCurrentIndex(box->findText(choice, Qt::MatchStartsWith));
            }
            if (const QString pictures = qEnvironmentVariable("KNARR_PICTURES"); !pictures.isEmpty()) {
                dialog.grab().save(pictures + '/' + dialog.windowTitle().toLower().replace(' ', '-') + ".png");
            }
            QTest::keyClick(&dialog, Qt::Key_Return);
        });
    }
    void searchFor(const std::string& words) {
        choose("search");
        enter(words);
    }
};

TEST_F(Printing, EachExportIsFoundByItsEverydayWordAndWritesItsFile) {
    startWith(together(lBlock(), moved(prism({{0, 0}, {90, 0}, {90, 30}, {0, 30}}, 6), {0, 0, 10})));
    answerFileDialog(folder / "list");
    searchFor("cut list");
    EXPECT_TRUE(says(folder.read("list.csv"), "\"Body 2\",1,90,30,6,"));

    answerFileDialog(folder / "flats.svg");
    searchFor("laser");
    EXPECT_TRUE(says(folder.read("flats.svg"), "6 mm thick"));

    answerOptions({{"sheetPaper", "A3"}, {"sheetProjection", "First"}, {"sheetScale", "1:2"}});
    answerFileDialog(folder / "plans.svg");
    searchFor("plans");
    for (const char* words : {"width=\"420mm\"", "First angle", "Scale 1:2", "Sheet 4 of 4"}) {
        EXPECT_TRUE(says(folder.read("plans.svg"), words));
    }

    answerOptions({{"sheetScale", "1:1"}});
    answerFileDialog(folder / "net.svg");
    searchFor("unfold");
    for (const char* words : {"width=\"420mm\"", "Scale 1:1", "id=\"mountain\"", "id=\"valley\""}) {
        EXPECT_TRUE(says(folder.read("net.svg"), words));
    }
}

TEST_F(Printing, WhatCannotBeMadeIsRefusedBeforeAnyFileIsAskedFor) {
    choose("example-pulley");
    choose("export-flats");
    EXPECT_TRUE(says(textOf("noticeText"), "faces that slope or curve"));
    onDialog([](QWidget& dialog) {
        dialog.findChild<QComboBox*>("sheetScale")->setEditText("big");
        EXPECT_TRUE(says(dialog.findChild<QLabel*>("sheetHint")->text().toStdString(), "is written as 1:5"));
        QTest::keyClick(&dialog, Qt::Key_Return);
        EXPECT_TRUE(dialog.isVisible());
        QTest::keyClick(&dialog, Qt::Key_Escape);
    });
    choose("export-drawing");
}

} // namespace
} // namespace knarr::test
