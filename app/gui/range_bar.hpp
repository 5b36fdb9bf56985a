#pragma once

#include "gui/workspace.hpp"

#include <QStyledItemDelegate>

namespace knarr::gui {

/// Paints a row's range: a bar between its limits, with their values and a diamond at the present one.
/// An open end has an arrow; a stale range is dashed and grey.
class RangeBar : public QStyledItemDelegate {
public:
    RangeBar(const Workspace& workspace, QObject* parent) : QStyledItemDelegate(parent), workspace_(&workspace) {}

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override;

private:
    const Workspace* workspace_;
};

} // namespace knarr::gui
