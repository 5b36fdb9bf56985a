#pragma once

#include "gui/workspace.hpp"

#include <QWidget>

class QSplitter;
class QTimer;

namespace knarr::gui {

class NoticeBar;
class PromptBox;
class Viewport;

/// The viewports side by side, with the notice, the prompt and the view's controls over them.
class ImageArea : public QWidget {
public:
    explicit ImageArea(Workspace& workspace);

    [[nodiscard]] Viewport& activeViewport() const;
    /// Keeps labels out from under a widget that floats over the image.
    void keepClearOf(QWidget& cover);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void refresh();
    void noteCovers();

    Workspace* workspace_;
    QSplitter* splitter_;
    std::vector<Viewport*> viewports_;
    NoticeBar* notice_;
    PromptBox* prompt_;
    QWidget* controls_;
    std::vector<QWidget*> covers_;
    QTimer* poller_;
};

} // namespace knarr::gui
