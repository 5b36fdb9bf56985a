#pragma once

#include "gui/workspace.hpp"

#include <QWidget>

class QSplitter;
class QTimer;

namespace knarr::gui {

class NoticeBar;
class PromptBox;
class Viewport;

/// The viewports side by side, with the notice and the prompt over them.
class ImageArea : public QWidget {
public:
    explicit ImageArea(Workspace& workspace);

    [[nodiscard]] Viewport& activeViewport() const;

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void refresh();

    Workspace* workspace_;
    QSplitter* splitter_;
    std::vector<Viewport*> viewports_;
    NoticeBar* notice_;
    PromptBox* prompt_;
    QTimer* poller_;
};

} // namespace knarr::gui
