#include "gui/values_model.hpp"

#include "gui/look.hpp"

#include <QTimer>

namespace knarr::gui {

void ValuesModel::refresh() {
    const edit::Editor& editor = workspace_->editor;
    if (listed_ == editor.history().current() && withAxes_ == editor.settings.everyConstraint) {
        return;
    }
    listed_ = editor.history().current();
    withAxes_ = editor.settings.everyConstraint;
    if (std::vector<present::ValueRow> rows = present::valueRowsOf(*listed_, withAxes_); rows != rows_) {
        beginResetModel();
        rows_ = std::move(rows);
        endResetModel();
    }
}

const present::ValueRow* ValuesModel::rowAt(const QModelIndex& index) const {
    return index.isValid() && listed_ == workspace_->editor.history().current()
               ? &rows_.at(static_cast<std::size_t>(index.row()))
               : nullptr;
}

QVariant ValuesModel::headerData(int section, Qt::Orientation orientation, int role) const {
    return orientation == Qt::Horizontal && role == Qt::DisplayRole
               ? QStringList{"Name", "Value", "Valid range"}.value(section)
               : QVariant();
}

QVariant ValuesModel::data(const QModelIndex& index, int role) const {
    const present::ValueRow* row = rowAt(index);
    if (row == nullptr ||
        (role != Qt::DisplayRole && role != Qt::EditRole && role != Qt::ToolTipRole && role != Qt::ForegroundRole)) {
        return {};
    }
    const present::RowText text = present::textOf(workspace_->editor, *row);
    if (role == Qt::ForegroundRole) {
        return inkColour(text.ink, workspace_->theme);
    }
    if (role == Qt::ToolTipRole) {
        return "<p>" + toQt(text.name + ": " + text.value + ". " + text.note + '.').toHtmlEscaped();
    }
    if (index.column() == rangeColumn) {
        return {};
    }
    return toQt(index.column() == nameColumn ? text.name : role == Qt::EditRole ? text.editable : text.value);
}

Qt::ItemFlags ValuesModel::flags(const QModelIndex& index) const {
    const present::ValueRow* row = rowAt(index);
    const bool editable =
        row != nullptr && (index.column() == nameColumn ||
                           (index.column() == valueColumn && present::textOf(workspace_->editor, *row).hasValue));
    return QAbstractTableModel::flags(index).setFlag(Qt::ItemIsEditable, editable);
}

bool ValuesModel::setData(const QModelIndex& index, const QVariant& value, int /*role*/) {
    const present::ValueRow* row = rowAt(index);
    if (row == nullptr || value == data(index, Qt::EditRole)) {
        return false;
    }
    // Once the view has closed its editor: the change may reset this model.
    QTimer::singleShot(0, this,
                       [this, row = *row, renames = index.column() == nameColumn,
                        text = value.toString().trimmed().toStdString(), seen = listed_] {
                           if (seen == workspace_->editor.history().current()) {
                               workspace_->act([&] {
                                   (renames ? changes::renameRow : changes::setRowValue)(workspace_->editor, row, text);
                               });
                           }
                       });
    return true;
}

} // namespace knarr::gui
