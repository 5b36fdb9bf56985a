#include "gui/document_file.hpp"

#include "actions/paper.hpp"
#include "commands/lifting.hpp"
#include "construct/authoring.hpp"
#include "exact/imports.hpp"
#include "exports/exporting.hpp"
#include "gui/image_area.hpp"
#include "gui/preferences.hpp"
#include "gui/sheet_dialog.hpp"
#include "gui/viewport.hpp"
#include "gui/workshop_exports.hpp"
#include "io/formats.hpp"
#include "io/native/knarr_format.hpp"
#include "tools/tools.hpp"

#include <QBuffer>
#include <QDir>
#include <QMainWindow>
#include <QMenu>
#include <QMessageBox>

namespace knarr::gui {
namespace {

FileKind fileKindOf(const io::Format& format) {
    FileKind kind{toQt(format.name)};
    for (const std::string_view extension : format.extensions) {
        kind.extensions << toQt(extension);
    }
    return kind;
}

/// Turns to a flat drawing, and says what to do with a model that has no faces yet.
edit::Notice greet(edit::Editor& editor) {
    const model::Document& document = editor.document();
    if (actions::isFlatSketch(document)) {
        editor.camera().adopt(actions::paperViewOf(document, actions::sketchedEdgesOf(document), editor.camera()));
        editor.camera().fit(document);
        if (document.picture) {
            editor.useTool(tools::makeFreehandTool(editor));
            return {.text = "These lines were traced from the picture. Mend them with the pens or Erase, if need be. ",
                    .choices = {{"Lift it", [&editor] { commands::liftSketch(editor, false); }}}};
        }
        return {
            .text =
                "This is a flat drawing: press Lift if it is a picture of a solid, or Interpret to fill its outlines. ",
            .choices = {{"Lift it", [&editor] { commands::liftSketch(editor, false); }}}};
    }
    return {.text = document.faces.empty() && !document.edges.empty()
                        ? "These are only lines so far: press Interpret to find the faces. "
                        : ""};
}

} // namespace

void DocumentFile::addCommands() {
    commands::Commands own{
        {"new", "File", "New", "Ctrl+N", "Start with an empty drawing.",
         [this](edit::Editor& editor) {
             if (mayDiscard()) {
                 adopt({}, {});
                 editor.tell({.text = "Sketch what you see of an object, as on a napkin, and Knarr makes the solid. Or "
                                      "start from a rectangle or a circle.",
                              .choices = {{"Sketch it", [this, &editor] {
                                               commands::run(editor, workspace_->command("freehand"));
                                           }}}});
             }
         }},
        {"open", "File", "Open…", "Ctrl+O", "Open a document, or import a mesh or a drawing.",
         [this](edit::Editor&) { chooseAndOpen(); }},
        {"save", "File", "-Save", "Ctrl+S", "Save the document, with its constraints.",
         [this](edit::Editor&) { save(); }},
        {"save-as", "File", "Save as…", "Ctrl+Shift+S", "Save the document under another name.",
         [this](edit::Editor&) { saveAs(); }},
        {"export", "File", "Export…", "Ctrl+E", "Write the model for a printer or another program, or as a drawing.",
         [this](edit::Editor&) { exportAs(std::nullopt); }},
        {"export-view", "File", "Export this view…", "",
         "Write a hidden-line drawing of the present view, to scale, as SVG, PDF or DXF.",
         [this](edit::Editor& editor) { exportAs(editor.camera().view()); }},
        {"export-picture", "File", "Export picture…", "", "Write the image as it is shown, as PNG.",
         [this](edit::Editor&) { exportPicture(); }},
        {"recover", "File", "-Recover unsaved work", "", "Look for work that a crash left behind.",
         [this](edit::Editor& editor) {
             editor.tell({.text = "There is no unsaved work to recover."});
             offerRecovery();
         }},
        {"load-parts", "File", "Load parts…", "", "Add the parts of another document to this one.",
         [this](edit::Editor&) { loadParts(); }},
        {"quit", "File", "-Quit", "Ctrl+Q", "Close Knarr.", [this](edit::Editor&) { window_->close(); }}};
    const commands::Commands products =
        workshopExports(*window_, [this](const QString& title, const auto& kinds) { return askWhere(title, kinds); });
    own.insert(std::ranges::find(own, "recover", &commands::Command::id), products.begin(), products.end());
    const commands::Commands examples = exampleCommands();
    workspace_->commands.insert(workspace_->commands.begin(), own.begin(), own.end());
    workspace_->commands.insert(workspace_->commands.begin() + 2, examples.begin(), examples.end());
}

commands::Commands DocumentFile::exampleCommands() {
    commands::Commands commands;
    for (const QFileInfo& example : QDir(":/examples").entryInfoList({"*.knarr"}, QDir::Files, QDir::Name)) {
        const QString stem = example.baseName();
        const QString words = stem.left(2) + stem.mid(2).replace('-', ' ');
        commands.push_back({"example-" + stem.toStdString(), "File/Examples",
                            (words[0].toUpper() + words.mid(1)).toStdString(), "",
                            "Open this example. Rest on a dimension to see its range.",
                            [this, path = example.filePath()](edit::Editor& editor) {
                                if (QFile file(path); file.open(QIODevice::ReadOnly) && mayDiscard()) {
                                    adopt(io::readKnarr(file.readAll().toStdString(), {}).document, {});
                                    commands::run(editor, workspace_->command("select"));
                                }
                            }});
    }
    return commands;
}

void DocumentFile::addRecentMenu() {
    auto* menu = new QMenu("Open recent", window_);
    menu->setObjectName("recent");
    window_->findChild<QMenu*>("File")->insertMenu(window_->findChild<QMenu*>("File/Examples")->menuAction(), menu);
    QObject::connect(menu, &QMenu::aboutToShow, menu, [this, menu] {
        menu->clear();
        for (const QString& name : recentFiles()) {
            menu->addAction(QString(name).replace("&", "&&"), menu, [this, name] {
                workspace_->act([&] {
                    if (mayDiscard()) {
                        open(toPath(name));
                    }
                });
            });
        }
        if (menu->isEmpty()) {
            menu->addAction("Nothing yet")->setEnabled(false);
        }
    });
}

void DocumentFile::loadParts() {
    if (const std::optional<std::filesystem::path> path =
            askFileToOpen(*window_, "Load parts", source_.path.parent_path(), {fileKindOf(io::allFormats().front())})) {
        model::Document document = workspace_->editor.document();
        const std::size_t count = construct::importParts(document, construct::drawnPartOf(io::load(*path).document));
        workspace_->editor.commit(std::move(document), "Load parts");
        workspace_->editor.tell({edit::Notice::Tone::success,
                                 "Loaded " + model::counted(count, "part") + ". Construct › Place part puts them in."});
    }
}

void DocumentFile::openFirstModel() {
    adopt({}, {});
    commands::openStartingModel(workspace_->editor);
    commands::run(workspace_->editor, workspace_->command("line"));
    workspace_->guide.emplace();
}

QString DocumentFile::title() const {
    return source_.path.empty() ? "Untitled" : fromPath(source_.path.filename());
}

void DocumentFile::adopt(model::Document document, const Source& source) {
    workspace_->editor.open(std::move(document));
    workspace_->guide.reset();
    if (!source.path.empty()) {
        noteRecentFile(fromPath(source.path));
    }
    source_ = source;
}

void DocumentFile::open(const std::filesystem::path& path) {
    edit::Editor& editor = workspace_->editor;
    editor.abandonGesture();
    editor.job().start("Opening " + path.filename().string(), [this, path, progress = editor.job().progress()](
                                                                  const std::stop_token& stop) {
        // Taken first, so that a change during the reading is not mistaken for what was read.
        const Source source{std::filesystem::absolute(path),
                            io::isNative(path) ? io::fingerprintOf(path) : std::nullopt};
        const auto import = std::make_shared<io::Import>(io::load(
            path, {.stop = stop, .onProgress = [&](double share) { *progress = share; }, .keepsSurfaces = true}));
        if (import->document.picture && !io::isNative(path)) {
            actions::fairTracedStrokes(import->document);
        }
        // So that the facets of imported surfaces are ready before the window needs them.
        for (const model::Step& step : import->document.recipe.steps) {
            if (step.operation == "imported" && step.data.text && !stop.stop_requested()) {
                exact::importedShape({}, step.data.text, 1).mesh(solid::roughly);
            }
        }
        return [this, source, import] {
            adopt(std::move(import->document), source);
            edit::Notice notice = greet(workspace_->editor);
            for (const std::string& line : import->notes.lines()) {
                notice.text += line + ". ";
            }
            if (!notice.text.empty()) {
                workspace_->editor.tell(std::move(notice));
            }
            offerRecovery();
        };
    });
}

void DocumentFile::chooseAndOpen() {
    std::vector<FileKind> kinds{{"Models and drawings"}};
    for (const io::Format& format : io::allFormats()) {
        if (format.read != nullptr) {
            kinds.push_back(fileKindOf(format));
            kinds.front().extensions << kinds.back().extensions;
        }
    }
    if (!mayDiscard()) {
        return;
    }
    if (const std::optional<std::filesystem::path> path =
            askFileToOpen(*window_, "Open", source_.path.parent_path(), kinds)) {
        open(*path);
    }
}

std::optional<std::filesystem::path> DocumentFile::askWhere(const QString& title, const std::vector<FileKind>& kinds) {
    return askFileToWrite(*window_, title,
                          source_.path.empty() ? "model" : source_.path.parent_path() / source_.path.stem(), kinds);
}

bool DocumentFile::save() {
    if (!io::isNative(source_.path)) {
        return saveAs();
    }
    const Overwrite choice =
        source_.hasChangedOnDisk() ? askAboutChangedFile(*window_, source_.path) : Overwrite::replace;
    if (choice == Overwrite::replace) {
        saveTo(source_.path);
        return true;
    }
    return choice == Overwrite::saveElsewhere && saveAs();
}

bool DocumentFile::saveAs() {
    const std::optional<std::filesystem::path> path = askWhere("Save as", {fileKindOf(io::allFormats().front())});
    if (path) {
        saveTo(*path);
        noteRecentFile(fromPath(*path));
    }
    return path.has_value();
}

void DocumentFile::saveTo(const std::filesystem::path& path) {
    edit::Editor& editor = workspace_->editor;
    io::save(construct::realised(editor.document()), path);
    editor.markSaved(editor.history().current());
    source_ = {path, io::fingerprintOf(path)};
}

void DocumentFile::exportPicture() {
    if (const std::optional<std::filesystem::path> path = askWhere("Export picture", {{"PNG picture", {"png"}}})) {
        QBuffer png;
        dynamic_cast<ImageArea&>(*dynamic_cast<QMainWindow&>(*window_).centralWidget())
            .activeViewport()
            .grabFramebuffer()
            .save(&png, "PNG");
        io::writeAtomically(*path, png.data().toStdString());
        workspace_->editor.tell({edit::Notice::Tone::success, "Exported " + path->filename().string() + '.'});
    }
}

void DocumentFile::offerRecovery() {
    const std::optional<Recovery::Orphan> orphan = recovery_.findOrphan();
    if (!orphan) {
        return;
    }
    edit::Editor& editor = workspace_->editor;
    const auto recover = [this, &editor, orphan] {
        if (mayDiscard()) {
            adopt(io::load(orphan->copy).document, orphan->source);
            editor.markSaved(nullptr);
            if (recovery_.flush()) {
                orphan->discard();
            }
        }
    };
    editor.tell({edit::Notice::Tone::problem,
                 "Knarr did not close properly, and left unsaved work" +
                     (orphan->source.path.empty() ? "" : " on " + orphan->source.path.filename().string()) + '.',
                 {{"Recover it", recover}, {"Delete it", [&editor, orphan] {
                                                orphan->discard();
                                                editor.messages.dismissNotice();
                                            }}}});
}

void DocumentFile::exportAs(const std::optional<model::View>& view) {
    std::vector<FileKind> kinds;
    for (const io::Format& format : std::span(io::allFormats()).subspan(1)) {
        if (format.print != nullptr || (format.write != nullptr && !view)) {
            kinds.push_back(fileKindOf(format));
        }
    }
    // A view is most often wanted as a page, so that comes before DXF.
    std::ranges::rotate(kinds, kinds.begin() + (view ? 1 : 0));
    if (const std::optional<std::filesystem::path> path = askWhere("Export", kinds)) {
        edit::Editor& editor = workspace_->editor;
        editor.abandonGesture();
        tellExported(editor, *path, exports::save(editor.document(), *path, view, rememberedSheetOptions()));
    }
}

bool DocumentFile::mayDiscard() {
    if (!workspace_->editor.history().isModified()) {
        return true;
    }
    QMessageBox box(QMessageBox::Warning, "Unsaved work", "Save the changes to " + title() + '?',
                    QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, window_);
    box.setTextFormat(Qt::PlainText);
    const int answer = box.exec();
    bool saved = false;
    if (answer == QMessageBox::Save) {
        workspace_->act([&] { saved = save(); });
    }
    return saved || answer == QMessageBox::Discard;
}

} // namespace knarr::gui
