#pragma once

#include "gui/recovery.hpp"
#include "gui/workspace.hpp"

#include <filesystem>

class QWidget;

namespace knarr::gui {

/// Which file the document belongs to, and opening, saving and exporting with their dialogs.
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
    void adopt(model::Document document, const std::filesystem::path& source);
    void chooseAndOpen();
    void loadParts();
    [[nodiscard]] edit::Commands exampleCommands();
    bool save();
    bool saveAs();
    /// With a view, only as a drawing.
    void exportAs(const std::optional<model::View>& view);
    void exportPicture();
    [[nodiscard]] std::optional<std::filesystem::path> askWhere(const QString& title, const QStringList& filters);

    Workspace* workspace_;
    QWidget* window_;
    std::filesystem::path path_;   ///< Empty until it is saved as a Knarr document.
    std::filesystem::path source_; ///< What it was opened from, which suggests names and folders.
    Recovery recovery_;
};

[[nodiscard]] std::filesystem::path toPath(const QString& name);
[[nodiscard]] QString fromPath(const std::filesystem::path& path);

} // namespace knarr::gui
