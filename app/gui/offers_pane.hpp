#pragma once

#include "gui/workspace.hpp"

#include <QWidget>
#include <map>

class QGridLayout;
class QLabel;
class QToolButton;

namespace knarr::gui {

/// A button for each command that fits the selection. Resting on one previews it.
/// A button keeps its place while it is offered, and comes back to it if that is free.
class OffersPane : public QWidget {
public:
    explicit OffersPane(Workspace& workspace);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void refresh();
    void arrange(const std::vector<QToolButton*>& fitting);

    Workspace* workspace_;
    QLabel* heading_;
    QGridLayout* grid_;
    std::vector<std::pair<const commands::Command*, QToolButton*>> buttons_;
    std::vector<QToolButton*> shown_;
    std::map<QToolButton*, int> places_; ///< Where each was last, counted along the rows.
    bool previewing_ = false;
};

} // namespace knarr::gui
