#include "gui/figure_sources.hpp"

#include "edit/quantities.hpp"
#include "gui/file_dialogs.hpp"
#include "io/drawings/curves.hpp"
#include "io/formats.hpp"
#include "model/error.hpp"
#include "model/validity.hpp"

#include <QCheckBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFontComboBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QPainterPath>
#include <QSettings>

namespace knarr::gui {
namespace {

constexpr int facetsOfAShortCurve = 4;

/// Its size is the height of a capital.
actions::Figure letteringOf(const QString& text, QFont font) {
    font.setPixelSize(1000);
    font.setHintingPreference(QFont::PreferNoHinting);
    const QFontMetricsF metrics(font);
    for (const char32_t letter : text.toUcs4()) {
        if (!metrics.inFontUcs4(letter)) {
            throw model::InputError("no font here has the letter " + QString::fromUcs4(&letter, 1).toStdString());
        }
    }
    QPainterPath outline;
    outline.addText(0, 0, font, text);
    const auto at = [&](int place) { return Vec3{outline.elementAt(place).x, -outline.elementAt(place).y, 0}; };
    std::vector<std::vector<Vec2>> paths;
    for (int i = 0; i < outline.elementCount(); ++i) {
        paths.resize(paths.size() + (outline.elementAt(i).isMoveTo() ? 1 : 0));
        std::vector<Vec3> points{at(i)};
        if (outline.elementAt(i).isCurveTo()) {
            points = io::bezierCurve(std::array{at(i - 1), at(i), at(i + 1), at(i + 2)}, facetsOfAShortCurve);
            i += 2;
        }
        std::ranges::transform(points, std::back_inserter(paths.back()), &Vec3::xy);
    }
    if (paths.empty()) {
        throw model::InputError("the text has no letters to show");
    }
    return actions::figureFrom(std::move(paths), metrics.capHeight() > 0 ? metrics.capHeight() : 700);
}

void askForText(edit::Editor& editor, QWidget& window) {
    QSettings remembered;
    QDialog dialog(&window);
    dialog.setWindowTitle("Text");
    auto* text = new QLineEdit;
    text->setObjectName("lettering");
    text->setMaxLength(120);
    auto* fonts = new QFontComboBox;
    fonts->setFontFilters(QFontComboBox::ScalableFonts);
    fonts->setCurrentFont(QFont(remembered.value("font", "DejaVu Sans").toString()));
    auto* bold = new QCheckBox("Bold");
    bold->setChecked(remembered.value("bold", true).toBool());
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    auto* form = new QFormLayout(&dialog);
    form->addRow("Text", text);
    form->addRow("Font", fonts);
    form->addRow("", bold);
    form->addRow(buttons);
    if (dialog.exec() != QDialog::Accepted) {
        return;
    }
    QFont font = fonts->currentFont();
    font.setBold(bold->isChecked());
    remembered.setValue("font", font.family());
    remembered.setValue("bold", font.bold());
    actions::Figure figure = letteringOf(text->text(), font);
    figure.stem = "text";
    figure.size = edit::usualLength(editor, 8);
    editor.useTool(tools::makeFigureTool(editor, std::move(figure)));
}

/// Its size is its width.
void askForOutline(edit::Editor& editor, QWidget& window) {
    const std::optional<std::filesystem::path> path =
        askFileToOpen(window, "Place an outline", {}, {{"Flat drawings", {"svg", "dxf"}}});
    if (!path) {
        return;
    }
    const io::Import import = io::load(*path, {.mendsLines = false, .leastFacets = facetsOfAShortCurve});
    const geometry::Box bounds = boundsOf(import.document);
    if (bounds.high.z - bounds.low.z > planarToleranceOf(import.document) || !(bounds.high.x > bounds.low.x)) {
        throw model::InputError(path->filename().string() + " is not a flat drawing with a width");
    }
    actions::Figure figure = actions::figureFrom(actions::pathsOf(import.document), bounds.high.x - bounds.low.x);
    figure.stem = "outline";
    figure.size = converted(figure.size, import.document.units, editor.document().units);
    io::Notes notes{.skipped = import.notes.skipped};
    if (figure.openPaths > 0) {
        notes.skipped["line that encloses nothing"] = figure.openPaths;
    }
    editor.useTool(tools::makeFigureTool(editor, std::move(figure)));
    std::string words;
    std::ranges::for_each(notes.lines(), [&](const std::string& line) { words += line + ". "; });
    if (!words.empty()) {
        editor.tell({.text = words});
    }
}

} // namespace

void addFigureCommands(Workspace& workspace, QWidget& window) {
    workspace.commands.push_back({"text", "Shape", "-Text…", "Shift+L", "Raise or sink lettering on a face.",
                                  [&window](edit::Editor& editor) { askForText(editor, window); }});
    workspace.commands.push_back({"place-outline", "Shape", "Outline from SVG or DXF…", "",
                                  "Raise, sink or cut through the closed outlines of a drawing. Its arcs stay true.",
                                  [&window](edit::Editor& editor) { askForOutline(editor, window); }});
}

} // namespace knarr::gui
