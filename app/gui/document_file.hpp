#pragma once

#include "gui/file_dialogs.hpp"
#include "gui/recovery.hpp"
#include "gui/workspace.hpp"

#include <filesystem>

class QWidget;

namespace knarr::gui {

/// Which file the document belongs to, and opening, saving and exporting.
class DocumentFile {
public:
    DocumentFile(Workspace& workspace, QWidget& window)
        : workspace_(&workspace), window_(&window), recovery_(workspace, [this] { return source_; }) {}

    void addCommands();
    /// Once the menus exist.
    void addRecentMenu();

    /// Reads in the background. The present document stays if it fails.
    void open(const std::filesystem::path& path);
    /// If a crash has left unsaved work behind.
    void offerRecovery();
    /// The cube, with the guide.
    void openFirstModel();
    /// Asks about unsaved work, and saves it if wanted. False if the user would rather stay.
    [[nodiscard]] bool mayDiscard();

    [[nodiscard]] QString title() const;

private:
    void adopt(model::Document document, const Source& source);
    void chooseAndOpen();
    void loadParts();
    [[nodiscard]] commands::Commands exampleCommands();
    bool save();
    bool saveAs();
    void saveTo(const std::filesystem::path& path);
    /// With a view, only as a drawing.
    void exportAs(const std::optional<model::View>& view);
    void exportPicture();
    [[nodiscard]] std::optional<std::filesystem::path> askWhere(const QString& title,
                                                                const std::vector<FileKind>& kinds);

    Workspace* workspace_;
    QWidget* window_;
    Source source_;
    Recovery recovery_;
};

} // namespace knarr::gui
