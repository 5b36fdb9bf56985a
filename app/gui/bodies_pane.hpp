#pragma once

#include "actions/joinery/body_handles.hpp"
#include "gui/workspace.hpp"

#include <QWidget>

class QTreeWidget;
class QTreeWidgetItem;

namespace knarr::gui {

/// The bodies with their names, colours, materials and visibility, and the cut list that they come to.
class BodiesPane : public QWidget {
public:
    explicit BodiesPane(Workspace& workspace);

private:
    void paintEvent(QPaintEvent* event) override;
    void refresh();
    void listBodies();
    void listCuts();
    void showSelection();
    void selectChosen();
    void askColour();
    [[nodiscard]] std::vector<actions::BodyHandle> chosen() const;

    Workspace* workspace_;
    QTreeWidget* bodies_;
    QTreeWidget* cuts_;
    edit::Snapshot shown_;
    actions::Items selection_;
    std::vector<actions::BodyHandle> handles_; ///< One for each row.
};

} // namespace knarr::gui
