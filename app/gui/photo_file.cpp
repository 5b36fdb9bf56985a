#include "gui/photo_file.hpp"

#include "gui/file_dialogs.hpp"
#include "model/error.hpp"
#include "tools/tools.hpp"

#include <QFileInfo>
#include <QImageReader>

namespace knarr::gui {
namespace {

QImage readPhoto(const QString& name) {
    // OpenGL 3.3 promises textures of 1024 pixels, and every card that runs it has twice that.
    constexpr QSize largest(2048, 2048);
    QImageReader reader(name);
    reader.setDecideFormatFromContent(true);
    reader.setAutoTransform(true);
    if (const QSize size = reader.size(); size.boundedTo(largest) != size) {
        reader.setScaledSize(size.scaled(largest, Qt::KeepAspectRatio).expandedTo({1, 1}));
    }
    const QImage image = reader.read();
    if (image.isNull()) {
        throw model::InputError(
            (name + ": it cannot be read as a picture: " + reader.errorString().toLower()).toStdString());
    }
    return image.convertToFormat(QImage::Format_RGBA8888);
}

} // namespace

bool isPhotoFile(const QString& name) {
    const QByteArray suffix = QFileInfo(name).suffix().toLower().toUtf8();
    return !suffix.startsWith("svg") && suffix != "pdf" && QImageReader::supportedImageFormats().contains(suffix);
}

void hangPhoto(edit::Editor& editor, const QString& name) {
    const QImage image = readPhoto(name);
    scene::Camera& camera = editor.camera();
    camera.setPerspective(0);
    const double scale = 0.9 * camera.unitsPerPixel() *
                         std::min(camera.paneSize().x / image.width(), camera.paneSize().y / image.height());
    const Vec3 across = scale * image.width() * camera.right();
    const Vec3 down = -scale * image.height() * camera.up();
    editor.settings.photo =
        std::make_shared<const scene::Photo>(scene::Photo{image.width(),
                                                          image.height(),
                                                          {image.constBits(), image.constBits() + image.sizeInBytes()},
                                                          camera.target() - 0.5 * (across + down),
                                                          across,
                                                          down});
    editor.useTool(tools::makeFreehandTool(editor));
    editor.tell({.text = "Trace the object's edges; hold Shift for the hidden ones. Then press Lift."});
}

void addPhotoCommands(Workspace& workspace, QWidget& window) {
    workspace.commands.push_back(
        {"photo", "Sketch", "-Trace a photograph…", "",
         "Show a picture under the drawing. It is not saved with the document.", [&window](edit::Editor& editor) {
             if (const std::optional<std::filesystem::path> path =
                     askFileToOpen(window, "Trace a photograph", {},
                                   {{"Pictures", {"jpg", "jpeg", "png", "bmp", "gif"}}, {"All files"}})) {
                 hangPhoto(editor, fromPath(*path));
             }
         }});
    workspace.commands.push_back({"remove-photo", "Sketch", "Remove the photograph", "", "Take the picture away.",
                                  [](edit::Editor& editor) { editor.settings.photo.reset(); },
                                  [](const edit::Editor& editor) { return editor.settings.photo != nullptr; }});
}

} // namespace knarr::gui
