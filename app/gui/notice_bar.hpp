#pragma once

#include "gui/workspace.hpp"

#include <QFrame>

#include <map>

class QLabel;
class QProgressBar;

namespace knarr::gui {

/// Floats over the top of the image with the editor's notice, or with the progress of its job.
class NoticeBar : public QFrame {
public:
    NoticeBar(Workspace& workspace, QWidget* parent);

    void refresh();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void rebuild(const edit::Notice& notice);
    /// The buttons go beside the text if that leaves it room, and else below it in as many rows as they need.
    void arrange();
    void addButton(const edit::Notice::Choice& choice);

    Workspace* workspace_;
    QLabel* text_;
    QProgressBar* progress_;
    std::vector<QWidget*> buttons_;
    std::map<QObject*, actions::Items> subjects_;
    std::shared_ptr<const edit::Notice> shown_;
    render::Theme theme_ = render::Theme::light;
    bool showsJob_ = false;
};

} // namespace knarr::gui
