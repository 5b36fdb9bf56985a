#include "gui/image_area.hpp"

#include "gui/notice_bar.hpp"
#include "gui/prompt_box.hpp"
#include "gui/view_pane.hpp"
#include "gui/viewport.hpp"

#include <QEvent>
#include <QSplitter>
#include <QTimer>
#include <QVBoxLayout>

namespace knarr::gui {

ImageArea::ImageArea(Workspace& workspace)
    : workspace_(&workspace), splitter_(new QSplitter(this)), notice_(new NoticeBar(workspace, this)),
      prompt_(new PromptBox(workspace, this)), controls_(makeViewPane(workspace, this)), poller_(new QTimer(this)) {
    keepClearOf(*notice_);
    keepClearOf(*controls_);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(splitter_);
    splitter_->setChildrenCollapsible(false);
    poller_->setInterval(10);
    connect(poller_, &QTimer::timeout, this, [this] {
        if (workspace_->editor.poll()) {
            workspace_->refresh();
        } else {
            notice_->refresh();
        }
    });
    workspace.onRefresh([this] { refresh(); });
    refresh();
}

Viewport& ImageArea::activeViewport() const {
    return *viewports_.at(workspace_->editor.panes.active());
}

void ImageArea::resizeEvent(QResizeEvent* /*event*/) {
    controls_->adjustSize();
    controls_->move(width() - controls_->width(), height() - controls_->height());
    notice_->refresh();
    prompt_->refresh(activeViewport());
}

void ImageArea::keepClearOf(QWidget& cover) {
    covers_.push_back(&cover);
    cover.installEventFilter(this);
}

bool ImageArea::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (model::includes(std::array{QEvent::Move, QEvent::Resize, QEvent::ShowToParent, QEvent::HideToParent},
                        event->type())) {
        noteCovers();
    }
    return false;
}

void ImageArea::noteCovers() {
    std::vector<std::vector<geometry::Box>>& covered = workspace_->editor.covered;
    covered.assign(viewports_.size(), {});
    for (std::size_t pane = 0; pane < viewports_.size(); ++pane) {
        for (const QWidget* cover : covers_) {
            if (const QRectF place = cover->geometry().translated(-viewports_[pane]->pos()); !cover->isHidden()) {
                covered[pane].push_back({{place.left(), place.top(), 0}, {place.right(), place.bottom(), 0}});
            }
        }
        viewports_[pane]->update();
    }
}

void ImageArea::refresh() {
    const edit::Editor& editor = workspace_->editor;
    while (viewports_.size() < editor.panes.count()) {
        viewports_.push_back(new Viewport(*workspace_, viewports_.size(), splitter_));
        viewports_.back()->installEventFilter(this);
    }
    bool rearranged = false;
    for (std::size_t pane = 0; pane < viewports_.size(); ++pane) {
        rearranged = rearranged || viewports_[pane]->isHidden() == (pane < editor.panes.count());
        viewports_[pane]->setVisible(pane < editor.panes.count());
        viewports_[pane]->refresh();
    }
    if (rearranged) {
        splitter_->setSizes(QList<int>(splitter_->count(), width()));
    }
    notice_->refresh();
    prompt_->refresh(activeViewport());
    if (!editor.isWorking()) {
        poller_->stop();
    } else if (!poller_->isActive()) {
        poller_->start();
    }
}

} // namespace knarr::gui
