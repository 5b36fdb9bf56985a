#include "gui/workshop_exports.hpp"

#include "exports/for_workshop.hpp"
#include "gui/sheet_dialog.hpp"

namespace knarr::gui {
namespace {

const FileKind pdfKind{"PDF", {"pdf"}};
const FileKind svgKind{"SVG drawing", {"svg"}};

/// It is worked out before anything is asked, so that a refusal comes first.
template <class Product>
Product productOf(edit::Editor& editor, const solid::Fineness& fineness) {
    editor.abandonGesture();
    construct::Evaluator evaluator;
    return Product(editor.document(), build(editor.document(), evaluator, fineness));
}

void exportDrawing(edit::Editor& editor, QWidget& window, const AskWhere& askWhere) {
    editor.abandonGesture();
    const std::optional<sheet::Options> options = askSheetOptions(window, SheetKind::drawing);
    if (const auto path = options ? askWhere("Export drawing", {pdfKind, svgKind}) : std::nullopt) {
        tellExported(editor, *path, exports::save(editor.document(), *path, std::nullopt, *options));
    }
}

void exportCutList(edit::Editor& editor, const AskWhere& askWhere) {
    const auto list = productOf<exports::CutList>(editor, construct::finenessForExport(editor.document()));
    if (const auto path = askWhere("Export cut list", {{"Spreadsheet", {"csv"}}, pdfKind})) {
        list.save(*path, rememberedSheetOptions().paper);
        tellExported(editor, *path, list.warnings);
    }
}

void exportFlats(edit::Editor& editor, const AskWhere& askWhere) {
    const auto flats = productOf<exports::Flats>(editor, construct::finenessForExport(editor.document()));
    if (const auto path = askWhere("Export flat parts", {{"DXF", {"dxf"}}, svgKind})) {
        flats.save(*path);
        tellExported(editor, *path, flats.warnings);
    }
}

void exportNet(edit::Editor& editor, QWidget& window, const AskWhere& askWhere) {
    auto net = productOf<exports::Net>(editor, exports::Net::fineness);
    const std::optional<sheet::Options> options = askSheetOptions(window, SheetKind::net);
    if (const auto path = options ? askWhere("Export net", {pdfKind, svgKind}) : std::nullopt) {
        net.save(*path, options->paper, options->scale);
        tellExported(editor, *path, net.warnings);
    }
}

} // namespace

commands::Commands workshopExports(QWidget& window, const AskWhere& askWhere) {
    return {
        {"export-drawing", "File", "-Export drawing…", "",
         "Write plans to print and build from, as PDF or SVG: dimensioned views, a section, and a sheet for each part.",
         [&window, askWhere](edit::Editor& editor) { exportDrawing(editor, window, askWhere); }},
        {"export-cut-list", "File", "Export cut list…", "",
         "Write a bill of materials with the count and stock size of the boards, as CSV for a spreadsheet or as PDF.",
         [askWhere](edit::Editor& editor) { exportCutList(editor, askWhere); }},
        {"export-flats", "File", "Export flat parts…", "",
         "Lay out the flat bodies at full size for a laser cutter or a CNC router, as DXF or SVG.",
         [askWhere](edit::Editor& editor) { exportFlats(editor, askWhere); }},
        {"export-net", "File", "Export net…", "",
         "Unfold the faces into a paper pattern to print, cut out, fold and glue, as PDF or SVG.",
         [&window, askWhere](edit::Editor& editor) { exportNet(editor, window, askWhere); }}};
}

void tellExported(edit::Editor& editor, const std::filesystem::path& path, const io::Warnings& warnings) {
    std::string text = "Exported " + path.filename().string() + '.';
    std::ranges::for_each(warnings, [&](const std::string& sentence) { text += ' ' + sentence; });
    editor.tell({warnings.empty() ? edit::Notice::Tone::success : edit::Notice::Tone::problem, text});
}

} // namespace knarr::gui
