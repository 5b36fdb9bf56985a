#include "gui/values_pane.hpp"

#include "changes/typed_values.hpp"
#include "gui/look.hpp"
#include "gui/menus.hpp"
#include "gui/range_bar.hpp"
#include "gui/values_model.hpp"
#include "gui/wrapping_text.hpp"

#include <QBoxLayout>
#include <QEvent>
#include <QHeaderView>
#include <QMenu>
#include <QTableView>
#include <QToolButton>

namespace knarr::gui {

ValuesPane::ValuesPane(Workspace& workspace)
    : workspace_(&workspace), model_(new ValuesModel(workspace, this)), table_(new QTableView) {
    table_->setObjectName("values");
    table_->setModel(model_);
    table_->setSelectionBehavior(QAbstractItemView::SelectRows);
    table_->setEditTriggers(QAbstractItemView::DoubleClicked | QAbstractItemView::EditKeyPressed);
    table_->setShowGrid(false);
    table_->setItemDelegate(new WrappingText(this));
    table_->setMouseTracking(true);
    table_->verticalHeader()->hide();
    table_->verticalHeader()->setMinimumSectionSize(fontMetrics().height());
    table_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 12);
    table_->setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
    table_->horizontalHeader()->setStretchLastSection(true);
    table_->horizontalHeader()->setHighlightSections(false);
    table_->horizontalHeader()->setMinimumSectionSize(60);
    table_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    table_->setItemDelegateForColumn(ValuesModel::rangeColumn, new RangeBar(workspace, this));
    table_->viewport()->installEventFilter(this);
    table_->setContextMenuPolicy(Qt::CustomContextMenu);
    connect(table_, &QTableView::customContextMenuRequested, this, [this](const QPoint& at) { offerKinds(at); });
    connect(table_, &QTableView::clicked, this,
            [this](const QModelIndex& index) { workspace_->act([&] { model_->toggle(index); }); });
    connect(table_->itemDelegate(), &QAbstractItemDelegate::closeEditor, this, [this] {
        const present::ValueRow* row = model_->rowAt(table_->currentIndex());
        justTyped_ = row == nullptr ? "" : present::textOf(workspace_->editor, *row).name;
    });
    connect(model_, &ValuesModel::modelReset, this, [this] { fitted_.reset(); });
    connect(table_, &QTableView::entered, this, [this](const QModelIndex& index) { pointAt(index); });
    connect(table_->selectionModel(), &QItemSelectionModel::selectionChanged, this, [this] { selectInImage(); });

    auto* buttons = new QHBoxLayout;
    addButton(*buttons, "+ Parameter", toolTipOf(workspace.command("parameter")),
              [this] { workspace_->run("parameter"); });
    addButton(*buttons, "+ Equation", toolTipOf(workspace.command("equation")),
              [this] { workspace_->run("equation"); });
    remove_ = addButton(*buttons, "Remove", "Remove the selected rows.", [this] { removeSelected(); });
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(4, 0, 4, 4);
    layout->setSpacing(3);
    layout->addWidget(table_);
    layout->addLayout(buttons);
    workspace.onRefresh([this] { refresh(); });
}

void ValuesPane::refresh() {
    followingImage_ = true;
    model_->refresh();
    if (const actions::Items& selection = workspace_->editor.selection();
        selection_ != selection || parameters_ != workspace_->editor.chosenParameters) {
        selection_ = selection;
        workspace_->editor.chosenParameters.clear();
        parameters_.clear();
        std::vector<model::ConstraintId> chosen = actions::idsIn<model::ConstraintId>(selection);
        std::ranges::sort(chosen);
        QItemSelection rows;
        for (int row = 0; row < model_->rowCount({}) && !chosen.empty(); ++row) {
            if (const QModelIndex index = model_->index(row, 0);
                model_->rowAt(index) != nullptr &&
                std::ranges::binary_search(chosen, model_->rowAt(index)->constraint.value_or(model::ConstraintId{}))) {
                rows.select(index, index);
                table_->scrollTo(rows.indexes().front());
            }
        }
        table_->selectionModel()->select(rows, QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
    }
    followingImage_ = false;
    if (const std::pair state{workspace_->editor.history().current(), workspace_->editor.analysis()};
        fitted_ != state) {
        fitted_ = state;
        fit();
    }
    remove_->setEnabled(table_->selectionModel()->hasSelection());
    table_->viewport()->update();
}

void ValuesPane::fit() {
    // Further rows are of a model that is too large to be read through.
    constexpr int mostMeasured = 300;
    const int rows = std::min(model_->rowCount({}), mostMeasured);
    std::array widths{60, 60};
    for (int row = 0; row < rows; ++row) {
        for (std::size_t column = 0; column < widths.size(); ++column) {
            const QModelIndex cell = model_->index(row, static_cast<int>(column));
            const int width = fontMetrics().horizontalAdvance(cell.data().toString()) + 10;
            widths.at(column) = std::max(widths.at(column), model_->rowAt(cell) != nullptr ? width : 0);
        }
    }
    constexpr int leastForRange = 84;
    const int room =
        table_->maximumViewportSize().width() - style()->pixelMetric(QStyle::PM_ScrollBarExtent) - leastForRange;
    const int name = std::min(widths[0], std::max(room - widths[1], room * 55 / 100));
    table_->setColumnWidth(ValuesModel::nameColumn, name);
    table_->setColumnWidth(ValuesModel::valueColumn, std::min(widths[1], room - name));
    table_->setColumnWidth(ValuesModel::rangeColumn, leastForRange);
    table_->clearSpans();
    for (int row = 0; row < model_->rowCount({}); ++row) {
        const bool isHeading = model_->rowAt(model_->index(row, 0)) == nullptr;
        if (isHeading) {
            table_->setSpan(row, 0, 1, ValuesModel::columnTotal);
        }
        int height = fontMetrics().height() + (isHeading ? 5 : 12);
        for (int column = 0; !isHeading && row < rows && column < ValuesModel::columnTotal; ++column) {
            const QString text = WrappingText::breakable(model_->index(row, column).data().toString());
            const int width = column == ValuesModel::rangeColumn ? leastForRange : table_->columnWidth(column);
            height =
                std::max(height, fontMetrics().boundingRect(0, 0, width - 8, 0, Qt::TextWordWrap, text).height() + 2);
        }
        table_->setRowHeight(row, height);
    }
}

void ValuesPane::resizeEvent(QResizeEvent* /*event*/) {
    fit();
}

void ValuesPane::selectInImage() {
    if (followingImage_) {
        return;
    }
    selection_.clear();
    parameters_.clear();
    for (const QModelIndex& index : table_->selectionModel()->selectedRows()) {
        if (const present::ValueRow* row = model_->rowAt(index); row != nullptr && row->constraint) {
            selection_.emplace_back(*row->constraint);
        } else if (row != nullptr) {
            parameters_.push_back(present::nameOf(workspace_->editor.document(), *row));
        }
    }
    workspace_->editor.chosenParameters = parameters_;
    workspace_->act([&] { workspace_->editor.select(selection_); });
}

void ValuesPane::removeSelected() {
    std::vector<present::ValueRow> rows;
    for (const QModelIndex& index : table_->selectionModel()->selectedRows()) {
        if (const present::ValueRow* row = model_->rowAt(index)) {
            rows.push_back(*row);
        }
    }
    workspace_->act([&] { changes::removeRows(workspace_->editor, rows); });
}

void ValuesPane::offerKinds(const QPoint& at) {
    const present::ValueRow* row = model_->rowAt(table_->indexAt(at));
    if (row == nullptr || row->constraint) {
        return;
    }
    edit::Editor& editor = workspace_->editor;
    const std::string name = editor.document().parameters.at(row->place).name;
    const model::Kind kind = editor.kinds().of(name);
    auto* menu = new QMenu(this);
    menu->setObjectName("kinds");
    menu->setAttribute(Qt::WA_DeleteOnClose);
    for (const model::Quantity quantity :
         {model::Quantity::length, model::Quantity::angle, model::Quantity::count, model::Quantity::number}) {
        QAction* action =
            menu->addAction(toQt(name + " is ") + toQt(phraseFor(quantity)), this, [this, &editor, name, quantity] {
                workspace_->act([&] { changes::setParameterKind(editor, name, quantity); });
            });
        action->setCheckable(true);
        action->setChecked(kind.isCertain && kind.quantity() == quantity);
    }
    menu->popup(table_->viewport()->mapToGlobal(at));
}

void ValuesPane::pointAt(const QModelIndex& index) {
    const present::ValueRow* row = model_->rowAt(index);
    workspace_->act([&] {
        workspace_->editor.spotlight = row != nullptr ? present::itemsOf(workspace_->editor, *row) : actions::Items{};
        const std::string name = row != nullptr            ? present::textOf(workspace_->editor, *row).name
                                 : parameters_.size() == 1 ? parameters_[0]
                                                           : "";
        justTyped_ = name == justTyped_ ? name : "";
        workspace_->editor.ranges().focusOn(name == justTyped_ ? "" : name);
    });
}

bool ValuesPane::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Leave) {
        pointAt({});
    }
    return false;
}

} // namespace knarr::gui
