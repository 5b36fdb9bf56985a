#pragma once

#include "gui/document_file.hpp"

#include <QMainWindow>

class QDockWidget;

namespace knarr::gui {

class CommandSearch;
class RegionMap;
class ImageArea;

class MainWindow : public QMainWindow {
public:
    MainWindow();
    ~MainWindow() override;

    [[nodiscard]] Workspace& workspace() { return workspace_; }
    /// Shows the window with this file, or with something to try.
    void start(const std::optional<std::filesystem::path>& file = std::nullopt);

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    /// The Help pane makes way for the image when the guide ends.
    void followGuide();
    void addLayoutCommands();
    void addHelpCommands();
    QDockWidget* addPane(const QString& title, Qt::DockWidgetArea area, QWidget* content);
    void addStatusLine();

    Workspace workspace_;
    DocumentFile file_;
    ImageArea* image_ = nullptr;
    CommandSearch* search_ = nullptr;
    RegionMap* map_ = nullptr;
    QByteArray firstLayout_;
    bool wasGuided_ = false, helpStoodAside_ = false;
};

/// What must be set before the application exists, and after.
void prepareApplication();
void styleApplication();

} // namespace knarr::gui
