#pragma once

#include "gui/workspace.hpp"

#include <QWidget>

class QGridLayout;
class QLabel;
class QToolButton;

namespace knarr::gui {

/// A button for each command that fits the selection. Resting on one previews it.
class OffersPane : public QWidget {
public:
    explicit OffersPane(Workspace& workspace);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void refresh();

    Workspace* workspace_;
    QLabel* heading_;
    QGridLayout* grid_;
    std::vector<std::pair<const commands::Command*, QToolButton*>> buttons_;
    std::vector<QToolButton*> shown_;
    bool previewing_ = false;
};

} // namespace knarr::gui
