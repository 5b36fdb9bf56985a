#pragma once

#include "gui/workspace.hpp"

#include <QWidget>

class QTreeWidget;
class QTreeWidgetItem;

namespace knarr::gui {

/// The features in the order in which they are carried out, each with a switch and its own dimensions.
class FeaturesPane : public QWidget {
public:
    explicit FeaturesPane(Workspace& workspace);

private:
    void refresh();
    void addFeature(const model::Step& step, bool isOpen);
    /// For the feature of the current row; without one, it says so.
    void withCurrent(const std::function<void(edit::Editor&, model::StepId)>& act);
    void editCurrent();

    Workspace* workspace_;
    QTreeWidget* tree_;
    edit::Snapshot shown_;
};

} // namespace knarr::gui
