#include "gui/photo_file.hpp"

#include "gui/file_dialogs.hpp"
#include "model/error.hpp"
#include "tools/tools.hpp"

#include <QBuffer>
#include <QImageReader>

namespace knarr::gui {
namespace {

/// OpenGL 3.3 promises textures of 1024 pixels, and every card that runs it has twice that.
constexpr QSize largest(2048, 2048);

QImage readPhoto(const QString& name) {
    QImageReader reader(name);
    reader.setDecideFormatFromContent(true);
    reader.setAutoTransform(true);
    if (const QSize size = reader.size(); size.boundedTo(largest) != size) {
        reader.setScaledSize(size.scaled(largest, Qt::KeepAspectRatio).expandedTo({1, 1}));
    }
    QImage image = reader.read();
    if (image.isNull()) {
        throw model::InputError(
            (name + ": it cannot be read as a picture: " + reader.errorString().toLower()).toStdString());
    }
    return image;
}

/// Hangs the picture in the view, to be traced by hand.
void hangPhoto(edit::Editor& editor, const QString& name) {
    const QImage image = readPhoto(name);
    scene::Camera& camera = editor.camera();
    camera.setPerspective(0);
    const double scale = 0.9 * camera.unitsPerPixel() *
                         std::min(camera.paneSize().x / image.width(), camera.paneSize().y / image.height());
    const Vec3 across = scale * image.width() * camera.right();
    const Vec3 down = -scale * image.height() * camera.up();
    QBuffer jpeg;
    image.save(&jpeg, "JPEG");
    model::Document document = editor.document();
    document.picture = {{std::make_shared<const std::string>(jpeg.data().toBase64().toStdString())},
                        camera.target() - 0.5 * (across + down),
                        across,
                        down};
    editor.commit(std::move(document), "Add a picture");
    editor.useTool(tools::makeFreehandTool(editor));
    editor.tell({.text = "Trace the edges that you see. Then press Lift."});
}

std::shared_ptr<const scene::Photo> photoOf(const model::Picture& picture) {
    QByteArray bytes = QByteArray::fromBase64(QByteArray::fromStdString(*picture.jpeg.text));
    QBuffer jpeg(&bytes);
    QImageReader reader(&jpeg, "JPEG");
    const QImage image = reader.size().boundedTo(largest) == reader.size()
                             ? reader.read().convertToFormat(QImage::Format_RGBA8888)
                             : QImage();
    return image.isNull() ? nullptr
                          : std::make_shared<const scene::Photo>(
                                scene::Photo{image.width(),
                                             image.height(),
                                             {image.constBits(), image.constBits() + image.sizeInBytes()},
                                             picture.corner,
                                             picture.across,
                                             picture.down});
}

bool hasPicture(const edit::Editor& editor) {
    return editor.document().picture.has_value();
}

} // namespace

void addPhotoCommands(Workspace& workspace, QWidget& window) {
    workspace.onRefresh([&editor = workspace.editor, decoded = std::optional<model::Picture>()]() mutable {
        if (decoded != editor.document().picture) {
            decoded = editor.document().picture;
            editor.settings.photo = decoded && decoded->isShown ? photoOf(*decoded) : nullptr;
        }
    });
    workspace.commands.push_back(
        {"photo", "Sketch", "-Trace a photograph by hand…", "",
         "Show a picture of an object under the drawing. A picture of a sketch is traced for you when you open it.",
         [&window](edit::Editor& editor) {
             if (const std::optional<std::filesystem::path> path =
                     askFileToOpen(window, "Trace a photograph", {},
                                   {{"Pictures", {"jpg", "jpeg", "png", "bmp", "gif"}}, {"All files"}})) {
                 hangPhoto(editor, fromPath(*path));
             }
         }});
    workspace.commands.push_back({"show-photo", "Sketch", "Show or hide the photograph", "",
                                  "The picture is saved with the document, and hidden once its sketch is lifted.",
                                  [](edit::Editor& editor) {
                                      model::Document document = editor.document();
                                      document.picture->isShown = !document.picture->isShown;
                                      editor.commit(std::move(document), "Show or hide the picture");
                                  },
                                  hasPicture});
    workspace.commands.push_back({"remove-photo", "Sketch", "Remove the photograph", "",
                                  "Take the picture out of the document.",
                                  [](edit::Editor& editor) {
                                      model::Document document = editor.document();
                                      document.picture.reset();
                                      editor.commit(std::move(document), "Remove the picture");
                                  },
                                  hasPicture});
}

} // namespace knarr::gui
