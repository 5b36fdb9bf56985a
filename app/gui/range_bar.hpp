#pragma once

#include "gui/workspace.hpp"
#include "gui/wrapping_text.hpp"

namespace knarr::gui {

/// Paints a row's range: a bar between its limits, with their values and a diamond at the present one.
/// An open end has an arrow; a stale range is dashed and grey.
class RangeBar : public WrappingText {
public:
    RangeBar(const Workspace& workspace, QObject* parent) : WrappingText(parent), workspace_(&workspace) {}

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override;

    /// Where the diamond stands, from 0 to 1. Toward an open end, each tenfold distance is one equal step on.
    [[nodiscard]] static double shareOf(const ranges::Interval& valid, double value);

private:
    const Workspace* workspace_;
};

} // namespace knarr::gui
