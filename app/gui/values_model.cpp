#include "gui/values_model.hpp"

#include "gui/look.hpp"

#include <QFont>
#include <QTimer>

namespace knarr::gui {

void ValuesModel::refresh() {
    const edit::Editor& editor = workspace_->editor;
    if (listed_ != editor.history().current() || listsEvery_ != editor.settings.everyConstraint) {
        listed_ = editor.history().current();
        if (std::exchange(listsEvery_, editor.settings.everyConstraint) != editor.settings.everyConstraint) {
            isOpen_ = listsEvery_;
        }
        list();
    }
}

void ValuesModel::toggle(const QModelIndex& index) {
    if (index.isValid() && index.row() == folder_) {
        isOpen_ = !isOpen_;
        list();
    }
}

void ValuesModel::list() {
    std::vector<Line> lines;
    const std::vector<present::RowGroup> groups = present::valueGroupsOf(*listed_);
    for (const present::RowGroup& group : groups) {
        lines.insert(lines.end(), groups.size() > 1 ? 1 : 0, group.title);
        lines.insert(lines.end(), group.rows.begin(), group.rows.end());
    }
    const std::vector<present::ValueRow> relations = present::relationRowsOf(*listed_, listsEvery_);
    folder_ = relations.empty() ? -1 : static_cast<int>(lines.size());
    if (!relations.empty()) {
        lines.emplace_back((isOpen_ ? "▾ " : "▸ ") + model::counted(relations.size(), "constraint") +
                           " without a value");
        lines.insert(lines.end(), relations.begin(), isOpen_ ? relations.end() : relations.begin());
    }
    if (lines != rows_) {
        beginResetModel();
        rows_ = std::move(lines);
        endResetModel();
    }
}

const present::ValueRow* ValuesModel::rowAt(const QModelIndex& index) const {
    return index.isValid() && listed_ == workspace_->editor.history().current()
               ? std::get_if<present::ValueRow>(&rows_.at(static_cast<std::size_t>(index.row())))
               : nullptr;
}

QVariant ValuesModel::headerData(int section, Qt::Orientation orientation, int role) const {
    return orientation == Qt::Horizontal && role == Qt::DisplayRole
               ? QStringList{"Name", "Value", "Valid range"}.value(section)
               : QVariant();
}

QVariant ValuesModel::headingData(const std::string& title, int column, int role) const {
    QFont bold;
    bold.setBold(true);
    switch (role) {
    case Qt::DisplayRole: return column == nameColumn ? toQt(title) : QVariant();
    case Qt::FontRole: return bold;
    case Qt::BackgroundRole: return inkColour(scene::Ink::background, workspace_->theme);
    default: return {};
    }
}

QVariant ValuesModel::data(const QModelIndex& index, int role) const {
    if (const auto* title =
            index.isValid() ? std::get_if<std::string>(&rows_.at(static_cast<std::size_t>(index.row()))) : nullptr) {
        return headingData(*title, index.column(), role);
    }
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
        return "<p>" + toQt(text.caption + (text.hasValue ? ": " + text.editable : "") + ". " + text.note + '.')
                           .toHtmlEscaped();
    }
    const std::array shown{text.caption, text.value, text.remark};
    const std::array typed{text.name, text.editable, std::string()};
    return toQt((role == Qt::EditRole ? typed : shown).at(static_cast<std::size_t>(index.column())));
}

Qt::ItemFlags ValuesModel::flags(const QModelIndex& index) const {
    const present::ValueRow* row = rowAt(index);
    if (index.isValid() && std::holds_alternative<std::string>(rows_.at(static_cast<std::size_t>(index.row())))) {
        return Qt::ItemIsEnabled;
    }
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
