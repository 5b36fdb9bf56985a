#pragma once

#include "gui/workspace.hpp"

#include <QFrame>

class QLineEdit;
class QListWidget;

namespace knarr::gui {

/// A field over the image that finds a command by words of its title or its help, and runs it.
class CommandSearch : public QFrame {
public:
    CommandSearch(Workspace& workspace, QWidget* parent);

    void open();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void list();
    void dismiss();
    void runCurrent();

    Workspace* workspace_;
    QLineEdit* field_;
    QListWidget* matches_;
    QWidget* returnFocusTo_ = nullptr;
};

} // namespace knarr::gui
