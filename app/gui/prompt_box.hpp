#pragma once

#include "gui/workspace.hpp"

#include <QFrame>

class QLabel;
class QLineEdit;

namespace knarr::gui {

/// The editor's prompt, as a small field right where the user is working.
class PromptBox : public QFrame {
public:
    PromptBox(Workspace& workspace, QWidget* parent);

    void refresh(QWidget& pane);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void submit();
    void place();

    Workspace* workspace_;
    QLabel* label_;
    QLineEdit* field_;
    QLabel* problem_;
    std::shared_ptr<const edit::Prompt> shown_;
    QPoint anchor_;
};

} // namespace knarr::gui
