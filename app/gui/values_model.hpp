#pragma once

#include "changes/row_changes.hpp"
#include "gui/workspace.hpp"

#include <QAbstractTableModel>

namespace knarr::gui {

/// The document's parameters and constraints as a table. Only the rows on screen are ever worded.
class ValuesModel : public QAbstractTableModel {
public:
    enum Column { nameColumn, valueColumn, rangeColumn, columnTotal };

    ValuesModel(Workspace& workspace, QObject* parent) : QAbstractTableModel(parent), workspace_(&workspace) {}

    void refresh();
    /// Null for a heading, or if the document has changed since the last refresh.
    [[nodiscard]] const present::ValueRow* rowAt(const QModelIndex& index) const;

    /// Opens or closes the list of the constraints without a value, if this is its heading.
    void toggle(const QModelIndex& index);

    [[nodiscard]] int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(rows_.size());
    }
    [[nodiscard]] int columnCount(const QModelIndex& /*parent*/) const override { return columnTotal; }
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

private:
    /// A heading or a value.
    using Line = std::variant<std::string, present::ValueRow>;

    void list();
    [[nodiscard]] QVariant headingData(const std::string& title, int column, int role) const;

    Workspace* workspace_;
    edit::Snapshot listed_;
    bool listsEvery_ = false, isOpen_ = false;
    int folder_ = -1; ///< The row that opens and closes.
    std::vector<Line> rows_;
};

} // namespace knarr::gui
