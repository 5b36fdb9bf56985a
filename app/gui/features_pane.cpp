#include "gui/features_pane.hpp"

#include "actions/features.hpp"
#include "changes/feature_changes.hpp"
#include "gui/look.hpp"
#include "model/names.hpp"
#include "present/value_rows.hpp"

#include <QHeaderView>
#include <QTimer>
#include <QTreeWidget>
#include <QVBoxLayout>

#include <set>

namespace knarr::gui {
namespace {

model::StepId featureOfItem(const QTreeWidgetItem& item) {
    return model::StepId{(item.parent() != nullptr ? *item.parent() : item).data(0, Qt::UserRole).toUInt()};
}

} // namespace

FeaturesPane::FeaturesPane(Workspace& workspace) : workspace_(&workspace), tree_(new QTreeWidget) {
    tree_->setObjectName("features");
    tree_->setHeaderLabels({"Feature", "Value"});
    tree_->setFocusPolicy(Qt::NoFocus);
    tree_->setExpandsOnDoubleClick(false);
    tree_->setIndentation(14);
    tree_->setSelectionMode(QAbstractItemView::ExtendedSelection);
    tree_->header()->setStretchLastSection(false);
    tree_->header()->setSectionResizeMode(0, QHeaderView::Stretch);
    tree_->header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);
    tree_->setToolTip("Untick a feature to switch it off. Double-click a name or a value to change it.");
    connect(tree_, &QTreeWidget::itemDoubleClicked, this, [this] { editCurrent(); });
    connect(tree_, &QTreeWidget::itemClicked, this, [this] {
        actions::Items steps;
        std::ranges::for_each(tree_->selectedItems(),
                              [&](const QTreeWidgetItem* item) { steps.emplace_back(featureOfItem(*item)); });
        model::makeSet(steps);
        workspace_->act([&] { workspace_->editor.select(steps); });
    });
    connect(tree_, &QTreeWidget::itemChanged, this, [this](const QTreeWidgetItem* item) {
        // Later, since the change rebuilds the list, and with it the item that is still handling the click.
        QTimer::singleShot(0, this, [this, step = featureOfItem(*item), isOn = item->checkState(0) == Qt::Checked] {
            workspace_->act([&] { changes::switchFeature(workspace_->editor, step, isOn); });
        });
    });
    auto* buttons = new QHBoxLayout;
    addButton(*buttons, "Rename", "Give the selected feature another name.",
              [this] { withCurrent(changes::askFeatureName); });
    addButton(*buttons, "Delete", "Delete the selected feature, with its sketch.", [this] {
        withCurrent([](edit::Editor& editor, model::StepId step) { changes::deleteItems(editor, {step}); });
    });
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(4, 0, 4, 4);
    layout->setSpacing(3);
    layout->addWidget(tree_);
    layout->addLayout(buttons);
    workspace.onRefresh([this] { refresh(); });
}

void FeaturesPane::withCurrent(const std::function<void(edit::Editor&, model::StepId)>& act) {
    const model::StepId step = tree_->currentItem() != nullptr ? featureOfItem(*tree_->currentItem()) : model::StepId{};
    edit::Editor& editor = workspace_->editor;
    workspace_->act([&] {
        editor.document().recipe.steps.contains(step) ? act(editor, step)
                                                      : editor.tell({.text = "First click a feature in the list."});
    });
}

void FeaturesPane::editCurrent() {
    const QTreeWidgetItem* item = tree_->currentItem();
    const std::string name =
        item != nullptr && item->parent() != nullptr ? item->data(0, Qt::UserRole).toString().toStdString() : "";
    withCurrent([&](edit::Editor& editor, model::StepId step) {
        name.empty() ? changes::askFeatureName(editor, step) : changes::askForValue(editor, name);
    });
}

void FeaturesPane::addFeature(const model::Step& step, bool isOpen) {
    const edit::Editor& editor = workspace_->editor;
    const model::Document& document = editor.document();
    auto* item = new QTreeWidgetItem(tree_, {toQt(step.name)});
    item->setData(0, Qt::UserRole, model::number(step.id));
    item->setCheckState(0, step.isOff ? Qt::Unchecked : Qt::Checked);
    const std::vector<construct::Problem>& problems = editor.solid().problems;
    if (const auto problem = std::ranges::find(problems, step.id, &construct::Problem::step);
        problem != problems.end()) {
        item->setText(1, "fails");
        item->setToolTip(1, "<p>" + toQt(problem->text).toHtmlEscaped());
        item->setForeground(1, inkColour(scene::Ink::fault, workspace_->theme));
    }
    for (const std::string& name : actions::dimensionsOf(document, step)) {
        const model::Constraint* dimension = findConstraint(document, name);
        const present::ValueRow row =
            dimension != nullptr
                ? present::ValueRow{dimension->id}
                : present::ValueRow{
                      {}, static_cast<std::size_t>(findParameter(document, name) - document.parameters.data())};
        const present::RowText text = present::textOf(editor, row);
        auto* child = new QTreeWidgetItem(item, {toQt(text.caption), toQt(text.value)});
        child->setData(0, Qt::UserRole, toQt(name));
    }
    item->setExpanded(isOpen);
}

void FeaturesPane::refresh() {
    const edit::Editor& editor = workspace_->editor;
    if (std::exchange(shown_, editor.history().current()) == editor.history().current()) {
        return;
    }
    const QSignalBlocker quiet(tree_);
    std::set<model::StepId> closed;
    for (int row = 0; row < tree_->topLevelItemCount(); ++row) {
        if (!tree_->topLevelItem(row)->isExpanded()) {
            closed.insert(featureOfItem(*tree_->topLevelItem(row)));
        }
    }
    const model::StepId current =
        tree_->currentItem() != nullptr ? featureOfItem(*tree_->currentItem()) : model::StepId{};
    tree_->clear();
    for (const model::Step& step : shown_->recipe.steps) {
        if (actions::isFeature(shown_->recipe, step)) {
            addFeature(step, !closed.contains(step.id));
        }
        if (step.id == current) {
            tree_->setCurrentItem(tree_->topLevelItem(tree_->topLevelItemCount() - 1));
        }
    }
}

} // namespace knarr::gui
