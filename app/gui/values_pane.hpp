#pragma once

#include "gui/workspace.hpp"

#include <QWidget>

class QTableView;
class QToolButton;

namespace knarr::gui {

class ValuesModel;

/// Lists parameters and constraints, edits them, and points them out in the image.
class ValuesPane : public QWidget {
public:
    explicit ValuesPane(Workspace& workspace);

protected:
    void resizeEvent(QResizeEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void refresh();
    /// Sizes the columns and the rows so that no text is cut off.
    void fit();
    void selectInImage();
    void removeSelected();
    void offerKinds(const QPoint& at);
    void pointAt(const QModelIndex& index);

    Workspace* workspace_;
    ValuesModel* model_;
    QTableView* table_;
    QToolButton* remove_ = nullptr;
    std::vector<std::string> parameters_;
    std::string justTyped_; ///< Its red limits would look like a refusal, so they wait until it is pointed at anew.
    actions::Items selection_;
    std::optional<std::pair<edit::Snapshot, std::shared_ptr<const edit::Analysis>>> fitted_;
    bool followingImage_ = false;
};

} // namespace knarr::gui
